import { fragmentOfLink } from '../../files/link';
import { analyzeShader } from '../../glsl/analysis';
import { STAGES, type Stage } from '../../glsl/diagnostic';
import { detectDialect, DIALECTS, type DialectId } from '../../glsl/dialects';
import { NO_MEDIA, type Media } from '../../import/media';
import { feeds, type ShaderPair } from '../../import/pairing';
import { readFiles, readTexts, type Imported, type Shaders } from '../../import/read';
import { together, type Edit } from '../../project/edits';
import { isEqual } from '../../project/equality';
import { textsOf } from '../../project/marked-lines';
import { freeName } from '../../project/names';
import { success, type Outcome } from '../../project/outcome';
import { passesOf } from '../../project/passes';
import { addProgram, setDialect, setInclude, setShader } from '../../project/program-edits';
import { defaultProgramName, dialectOf, shaderSource } from '../../project/programs';
import { FORMAT_VERSION, type Program } from '../../project/types';
import { drawnBy } from '../../scene/drawn';
import { backgroundFor } from '../../scene/guess/background';
import { isFilter } from '../../scene/guess/default-varyings';
import { suitProgram } from '../../scene/guess/suit';
import { holdContents } from '../../storage/asset-store';
import { restoreBackup } from '../../storage/backup';
import { addFilter } from '../actions/pass-actions';
import { openAsNew, openFragment } from '../documents/documents';
import { readProject } from '../documents/reading';
import { edit } from '../state/editing';
import { withProgress } from '../state/progress';
import { blankProject, currentProject, libraryChanged, notify, store, type Offer } from '../state/store';
import { SHADERS } from '../state/view-state';
import { withMedia, type Destination, type Placed } from './placing-media';

// Files and pasted text on their way into a project.

/** Shaders and the media that came with them are one undo step. */
const IMPORTING = 'importing';

type Openable = Exclude<Imported, { kind: 'backup' }>;

function projectFrom(imported: Openable): unknown {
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

/** The project with its models and pictures in place. */
async function furnished(
  imported: Openable,
): Promise<Outcome<Omit<Placed, 'project'> & { project: unknown }>> {
  const { media = NO_MEDIA } = imported;
  const project = projectFrom(imported);
  if (!media.models.length && !media.pictures.length)
    return success({ project, contents: new Map(), notes: [], node: undefined });
  const read = await readProject(success(project));
  if (!read.ok) return read;
  const placed = withMedia(read.value.project, media, {
    program: defaultProgramName(read.value.project.programs),
    isFresh: false,
  });
  return placed.ok
    ? success({ ...placed.value, contents: new Map([...read.value.contents, ...placed.value.contents]) })
    : placed;
}

async function openNew(imported: Imported): Promise<Outcome<unknown>> {
  if (imported.kind === 'backup') {
    const restored = await withProgress((work) => restoreBackup(imported.files, work));
    if (restored.ok) notify(restored.value);
    libraryChanged();
    return restored;
  }
  const made = await furnished(imported);
  if (!made.ok) return made;
  const opened = await openAsNew(made.value.project, made.value.contents);
  const notes = [...imported.notes, ...made.value.notes];
  if (opened.ok && notes.length) notify(notes.join(' '));
  return opened;
}

const readWithProgress = (files: readonly File[]): Promise<Outcome<Imported>> =>
  withProgress((work) => readFiles(files, work));

/** On failure the current project stays. */
export async function openFilesAsNew(files: readonly File[]): Promise<Outcome<unknown>> {
  const read = await readWithProgress(files);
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

/** What an offer would do was worked out for the shaders as they are, and would overwrite later ones. */
function offerUntilEdited(notice: string, offer: Offer): void {
  const texts = textsOf(currentProject());
  notify(notice, offer);
  const stop = store.subscribe((state) => {
    if (state.offer === offer && isEqual(texts, textsOf(state.history.present))) return;
    stop();
    if (state.offer === offer) notify(undefined);
  });
}

/** After whole shaders have come into a program that was of another dialect, offers the scene that suits them. */
export function offerScene(name: string, pair: ShaderPair, before: Program, notes: readonly string[]): void {
  const project = currentProject();
  const stage = misfit(project.programs[name], pair);
  const dialect = stage ? dialectOfPair(pair) : project.programs[name].auto.dialect;
  const isGuessed = project.auto.length === 2 && before.dialect === 'auto';
  // A quad's program has its place already.
  const isOnQuad = drawnBy(project, name).some(({ pass }) => passesOf(project)[pass.index].quad);
  const isWanted = !isOnQuad && (stage !== undefined || (dialect !== dialectOf(before) && !isGuessed));
  const run = (): void => {
    edit(together(setDialect(name, 'auto'), ...(stage ? [setShader(name, stage, undefined)] : [])), 'suit');
    edit(suitProgram(currentProject(), name), 'suit');
    store.setState({ temporaryCamera: undefined });
    notify(undefined);
  };
  const seen = `This looks like ${DIALECTS[dialect].label} code${stage ? `, and the ${stage} shader here does not go with it. Paste that too, or let a default one replace it` : ''}.`;
  const { fragment } = pair;
  const isForPicture =
    fragment !== undefined &&
    !pair.vertex &&
    isFilter(analyzeShader(fragment, 'fragment')) &&
    before.vertex !== undefined &&
    !isOnQuad;
  const filter = (): void => {
    addFilter(fragment, (draft) => void (draft.programs[name] = before));
    notify(undefined);
  };
  if (isForPicture)
    offerUntilEdited([...notes, 'This looks like a filter, which works on a whole picture.'].join(' '), {
      label: 'Apply it to the scene',
      run: filter,
    });
  else if (isWanted)
    offerUntilEdited([...notes, seen].join(' '), { label: 'Use the scene that suits it', run });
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
    if (!taken.has(name))
      edits.push(
        addProgram(name, blankProject(pair, { ...currentProject().includes, ...includes }).programs.main),
      );
    taken.add(name);
    edits.push(
      ...STAGES.flatMap((stage) => (pair[stage] === undefined ? [] : setShader(name, stage, pair[stage]))),
    );
  }
  const [main, file] = [programs.get('main'), Object.keys(includes).at(0)];
  edit(together(...edits), IMPORTING, {
    codeView: main || file === undefined ? SHADERS : { kind: 'file', name: file },
  });
  if (main) offerScene(shown, main, before[shown], notes);
  else notify([...notes, `“${file}” has no main, so it was added as a file for #include.`].join(' '));
}

function addMedia(
  media: Media,
  notes: readonly string[],
  sampler: Destination['sampler'],
  isFresh: boolean,
): Outcome<unknown> {
  const placed = withMedia(currentProject(), media, { program: store.getState().program, sampler, isFresh });
  if (!placed.ok) return placed;
  const { project, contents, node } = placed.value;
  holdContents(contents);
  edit(
    (draft) => void Object.assign(draft, project),
    IMPORTING,
    node === undefined ? { panel: 'Uniforms' } : { selection: node, panel: 'Scene' },
  );
  if (notes.length || placed.value.notes.length) notify([...notes, ...placed.value.notes].join(' '));
  return placed;
}

/** Shaders, models and pictures go into the open project, where Undo takes them back. A project file opens as a project of its own. */
async function bringIn(read: Outcome<Imported>, sampler?: Destination['sampler']): Promise<Outcome<unknown>> {
  if (!read.ok) return read;
  if (read.value.kind !== 'shaders') return openNew(read.value);
  const { programs, includes, notes, media = NO_MEDIA } = read.value;
  const isFresh = store.getState().saveStatus === 'untouched';
  const hasCode = programs.size + Object.keys(includes).length > 0;
  if (hasCode) merge(read.value, notes);
  return media.models.length + media.pictures.length
    ? addMedia(media, hasCode ? [] : notes, sampler, isFresh)
    : read;
}

const tellFailure = (outcome: Outcome<unknown>): void => void (outcome.ok || notify(outcome.message));

export async function importFiles(files: readonly File[], sampler?: Destination['sampler']): Promise<void> {
  notify(undefined);
  tellFailure(await bringIn(await readWithProgress(files), sampler));
}

export async function importText(text: string): Promise<void> {
  const fragment = fragmentOfLink(text);
  if (fragment) await openFragment(fragment);
  else tellFailure(await bringIn(readTexts([{ name: '', text: text.replace(/\r\n?/g, '\n') }])));
}
