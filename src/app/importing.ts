import { analyzeShader } from '../glsl/analysis';
import { STAGES, type Stage } from '../glsl/diagnostic';
import { detectDialect, DIALECTS, type DialectId } from '../glsl/dialects';
import { feeds, type ShaderPair } from '../io/import/pairing';
import { readFiles, readTexts, type Imported, type Shaders } from '../io/import/read';
import { setDialect, setShader, together, type Edit } from '../project/edits';
import { freeName } from '../project/names';
import { success, type Outcome } from '../project/outcome';
import { addProgram, setInclude } from '../project/program-edits';
import { dialectOf, shaderSource } from '../project/programs';
import { FORMAT_VERSION, type Program } from '../project/types';
import { backgroundFor } from '../scene/guess/background';
import { suitProgram } from '../scene/guess/suit';
import { openAsNew } from './documents';
import { edit } from './editing';
import { SHADERS } from './showing';
import { blankProject, currentProject, notify, store } from './store';

// Files and pasted text on their way into a project. This is fetched when first needed.

function projectFrom(imported: Imported): unknown {
  if (imported.kind === 'project') return imported.project;
  const { title, programs, includes } = imported;
  const background = backgroundFor(
    analyzeShader(programs.get('main')?.fragment ?? '', 'fragment', { includes }),
  );
  return {
    type: 'clipspace',
    version: FORMAT_VERSION,
    ...(title && { title }),
    ...(background && { background }),
    programs: Object.fromEntries(programs),
    ...(Object.keys(includes).length && { includes }),
  };
}

async function openNew(imported: Imported): Promise<Outcome<unknown>> {
  const opened = await openAsNew(projectFrom(imported));
  if (opened.ok && imported.notes.length) notify(imported.notes.join(' '));
  return opened;
}

/** On failure the current project stays. */
export async function openFilesAsNew(files: readonly File[]): Promise<Outcome<unknown>> {
  const read = await readFiles(files);
  return read.ok ? openNew(read.value) : read;
}

const dialectOfPair = (pair: ShaderPair): DialectId =>
  detectDialect(
    STAGES.flatMap((stage) => (pair[stage] === undefined ? [] : analyzeShader(pair[stage], stage))),
  );

/** The stage that did not come along, if what the program has there is of no use to what came. */
function misfit(program: Program, pair: ShaderPair): Stage | undefined {
  const other = STAGES.find((stage) => pair[stage] === undefined && program[stage] !== undefined);
  const isScreenOnly = other === 'vertex' && DIALECTS[dialectOfPair(pair)].isScreenOnly;
  return other && (isScreenOnly || !feeds(shaderSource(program, 'vertex'), shaderSource(program, 'fragment')))
    ? other
    : undefined;
}

/** After whole shaders have come into a program that was of another dialect, offers the scene that suits them. */
export function offerScene(name: string, pair: ShaderPair, before: Program, notes: readonly string[]): void {
  const project = currentProject();
  const stage = misfit(project.programs[name], pair);
  const dialect = stage ? dialectOfPair(pair) : project.programs[name].auto.dialect;
  const isGuessed = project.auto.length === 2 && before.dialect === 'auto';
  const isWanted = stage !== undefined || (dialect !== dialectOf(before) && !isGuessed);
  const run = (): void => {
    edit(together(setDialect(name, 'auto'), ...(stage ? [setShader(name, stage, undefined)] : [])), 'suit');
    edit(suitProgram(currentProject(), name), 'suit');
    store.setState({ temporaryCamera: undefined });
    notify(undefined);
  };
  const seen = `This looks like ${DIALECTS[dialect].label} code${stage ? `, and the ${stage} shader here does not go with it` : ''}.`;
  if (isWanted) notify([...notes, seen].join(' '), { label: 'Use the scene that suits it', run });
  else if (notes.length) notify(notes.join(' '));
}

/** `main` replaces the stages that it has of the program that is shown, and the rest are added. One undo step. */
function merge({ programs, includes }: Shaders, notes: readonly string[]): void {
  const { program: shown } = store.getState();
  const before = currentProject().programs;
  const taken = new Set(Object.keys(before));
  const edits: Edit[] = Object.entries(includes).map(([name, text]) => setInclude(name, text));
  for (const [wanted, pair] of programs) {
    const name = wanted === 'main' ? shown : freeName(wanted, (other) => taken.has(other), '');
    if (!taken.has(name)) edits.push(addProgram(name, blankProject().programs.main));
    taken.add(name);
    edits.push(
      ...STAGES.flatMap((stage) => (pair[stage] === undefined ? [] : setShader(name, stage, pair[stage]))),
    );
  }
  const [main, file] = [programs.get('main'), Object.keys(includes).at(0)];
  edit(together(...edits), undefined, {
    codeView: main || file === undefined ? SHADERS : { kind: 'file', name: file },
  });
  if (main) offerScene(shown, main, before[shown], notes);
  else notify([...notes, `“${file}” has no main, so it was added as a file for #include.`].join(' '));
}

/** Shaders go into the open project, where Undo takes them back. A project file opens as a project of its own. */
async function bringIn(read: Outcome<Imported>): Promise<void> {
  const outcome = !read.ok
    ? read
    : read.value.kind === 'project'
      ? await openNew(read.value)
      : success(merge(read.value, read.value.notes));
  if (!outcome.ok) notify(outcome.message);
}

export const importFiles = async (files: readonly File[]): Promise<void> => bringIn(await readFiles(files));

export const importText = (text: string): Promise<void> =>
  bringIn(readTexts([{ name: '', text: text.replace(/\r\n?/g, '\n') }]));
