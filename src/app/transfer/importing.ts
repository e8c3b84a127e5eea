import { readFragment } from '../../course/fragment';
import { filesOfDrop, filesOfPick } from '../../files/dropped-folders';
import { fragmentOfLink } from '../../files/link';
import { mend } from '../../files/mend';
import { analyzeShader } from '../../glsl/analysis';
import { STAGES, type Stage } from '../../glsl/diagnostic';
import { detectDialect, DIALECTS, type DialectId } from '../../glsl/dialects/index';
import { NO_MEDIA, type Media } from '../../import/media';
import { providesVaryings, type ShaderPair } from '../../import/pairing';
import { readFiles, readTexts, type Imported, type Shaders } from '../../import/read';
import { looksLikeSketch } from '../../import/sketch-signs';
import { together, type Edit } from '../../project/edits';
import { isEqual } from '../../project/equality';
import { textsOf } from '../../project/marked-lines';
import { namedFiles, namesFile } from '../../project/named-files';
import { freeName } from '../../project/names';
import { success, type Outcome } from '../../project/outcome';
import { passesOf } from '../../project/passes';
import { addProgram, setDialect, setInclude, setShader } from '../../project/program-edits';
import { defaultProgramName, dialectOf, shaderSource } from '../../project/programs';
import { FORMAT_VERSION, type Program, type Project } from '../../project/types';
import { backgroundFor } from '../../scene/guess/background';
import { isFilter } from '../../scene/guess/default-varyings';
import { suitProgram } from '../../scene/guess/suit-scene';
import { drawnBy } from '../../scene/program-use';
import { restoreBackup } from '../../storage/backup';
import { addFilter } from '../actions/pass-actions';
import type { LibraryContext } from '../documents/library-context';
import { fitsInAddress } from '../documents/sharing';
import { readProject } from '../documents/reading';
import type { Offer } from '../state/app-state';
import { blankProject } from '../state/blank-project';
import type { Progress } from '../state/progress';
import type { Store } from '../state/store';
import { SHADERS } from '../state/view-state';
import { withMedia, type Destination, type Placed } from './placing-media';
import { tryStartingValues } from './starting-values';

// Files and pasted text on their way into a project.

/** The name of an undo step, which joins shaders and the media that came with them. */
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

/** Returns the project with its models and pictures in place. */
async function projectWithMedia(
  app: LibraryContext,
  imported: Openable,
): Promise<Outcome<Omit<Placed, 'project'> & { project: unknown }>> {
  const { progress } = app;
  const { media = NO_MEDIA } = imported;
  const project = projectFrom(imported);
  if (!media.models.length && !media.pictures.length)
    return success({
      project,
      contents: (imported.kind === 'project' && imported.contents) || new Map(),
      notes: [],
      node: undefined,
    });
  const read = await readProject(progress, success(project));
  if (!read.ok) return read;
  const placed = withMedia(app, read.value.project, media, {
    program: defaultProgramName(read.value.project.programs),
    isFresh: false,
  });
  return placed.ok
    ? success({ ...placed.value, contents: new Map([...read.value.contents, ...placed.value.contents]) })
    : placed;
}

async function openNew(app: LibraryContext, imported: Imported): Promise<Outcome<unknown>> {
  const { store, progress, storage, documents } = app;
  if (imported.kind === 'backup') {
    const restored = await progress.run((work) => restoreBackup(storage, imported.files, work));
    if (restored.ok) store.notify(restored.value);
    store.libraryChanged();
    return restored;
  }
  const made = await projectWithMedia(app, imported);
  if (!made.ok) return made;
  const opened = await documents.openAsNew(made.value.project, made.value.contents);
  const notes = [...imported.notes, ...made.value.notes];
  if (opened.ok && notes.length) store.notify(notes.join(' '));
  if (opened.ok && imported.kind === 'shaders') await tryStartingValues(app, [...imported.programs.keys()]);
  return opened;
}

const readWithProgress = (
  progress: Progress,
  files: readonly File[],
  wanted?: readonly string[],
): Promise<Outcome<Imported>> => progress.run((work) => readFiles(files, work, wanted));

/** On failure the current project stays. */
export async function openFilesAsNew(app: LibraryContext, files: readonly File[]): Promise<Outcome<unknown>> {
  const { progress } = app;
  const read = await readWithProgress(progress, files);
  return read.ok ? openNew(app, read.value) : read;
}

const dialectOfPair = (pair: ShaderPair): DialectId =>
  detectDialect(
    STAGES.flatMap((stage) => (pair[stage] === undefined ? [] : analyzeShader(pair[stage], stage))),
  );

/** Returns the stage that was not imported, if the program's shader there does not fit the one that was. */
function unfittingStage(program: Program, pair: ShaderPair): Stage | undefined {
  const other = STAGES.find((stage) => pair[stage] === undefined && program[stage] !== undefined);
  const isScreenOnly = other === 'vertex' && DIALECTS[dialectOfPair(pair)].isScreenOnly;
  return other &&
    (isScreenOnly || !providesVaryings(shaderSource(program, 'vertex'), shaderSource(program, 'fragment')))
    ? other
    : undefined;
}

/** Shows an offer, and withdraws it when a shader is edited, since accepting it would overwrite that edit. */
function offerUntilEdited(store: Store, notice: string, offer: Offer): void {
  const texts = textsOf(store.project());
  store.notify(notice, offer);
  const stop = store.subscribe((state) => {
    if (state.offer === offer && isEqual(texts, textsOf(state.history.present))) return;
    stop();
    if (state.offer === offer) store.notify(undefined);
  });
}

/** After a sketch was pasted into a shader, offers to take it out again and make a scene of it. */
export function offerSketch(store: Store, text: string, { programs, includes }: Project): void {
  offerUntilEdited(store, 'This looks like Processing or p5 code, and not like GLSL.', {
    label: 'Make a scene of it instead',
    run() {
      store.edit((draft) => {
        for (const [name, program] of Object.entries(draft.programs))
          for (const stage of STAGES)
            if (name in programs && program[stage] !== programs[name][stage])
              setShader(name, stage, programs[name][stage])(draft);
        if (includes) draft.includes = includes;
      });
      store.notify(undefined);
      store.pasteSketch(text);
    },
  });
}

/** After whole shaders have come into a program that was of another dialect, offers the scene that suits them. */
export function offerScene(
  app: LibraryContext,
  name: string,
  pair: ShaderPair,
  before: Program,
  notes: readonly string[],
): void {
  const { store } = app;
  const project = store.project();
  const stage = unfittingStage(project.programs[name], pair);
  const dialect = stage ? dialectOfPair(pair) : project.programs[name].auto.dialect;
  const isGuessed = project.auto.length === 2 && before.dialect === 'auto';
  // A quad's program has its place already.
  const isOnQuad = drawnBy(project, name).some(({ pass }) => passesOf(project)[pass.index].quad);
  const isWanted = !isOnQuad && (stage !== undefined || (dialect !== dialectOf(before) && !isGuessed));
  const run = (): void => {
    store.edit(
      together(setDialect(name, 'auto'), ...(stage ? [setShader(name, stage, undefined)] : [])),
      'suit',
    );
    store.edit(suitProgram(store.project(), name), 'suit');
    store.setTemporaryCamera(undefined);
    store.notify(undefined);
    void tryStartingValues(app, [name]);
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
    addFilter(store, fragment, (draft) => void (draft.programs[name] = before));
    store.notify(undefined);
  };
  if (isForPicture)
    offerUntilEdited(
      store,
      [...notes, 'This looks like a filter, which works on a whole picture.'].join(' '),
      {
        label: 'Apply it to the scene',
        run: filter,
      },
    );
  else if (isWanted)
    offerUntilEdited(store, [...notes, seen].join(' '), { label: 'Use the scene that suits it', run });
  else if (notes.length) store.notify(notes.join(' '));
}

/** `main` replaces the stages that it has of the program that is shown, and the rest are added. One undo step. */
function merge(app: LibraryContext, { programs, includes }: Shaders, notes: readonly string[]): void {
  const { store } = app;
  const { program: shown } = store.getState();
  const before = store.project().programs;
  const taken = new Set(Object.keys(before));
  const edits: Edit[] = Object.entries(includes).map(([name, text]) => setInclude(name, text));
  for (const [wanted, pair] of programs) {
    const name = wanted === 'main' ? shown : freeName(wanted, (other) => taken.has(other), '');
    if (!taken.has(name))
      edits.push(
        addProgram(name, blankProject(pair, { ...store.project().includes, ...includes }).programs.main),
      );
    taken.add(name);
    edits.push(
      ...STAGES.flatMap((stage) => (pair[stage] === undefined ? [] : setShader(name, stage, pair[stage]))),
    );
  }
  const [main, file] = [programs.get('main'), Object.keys(includes).at(0)];
  store.edit(together(...edits), IMPORTING, {
    codeView: main || file === undefined ? SHADERS : { kind: 'file', name: file },
  });
  if (main) offerScene(app, shown, main, before[shown], notes);
  else if (namedFiles(store.project()).some((path) => namesFile(path, file ?? '')))
    store.notify(notes.join(' ') || undefined);
  else store.notify([...notes, `“${file}” has no main, so it was added as a file for #include.`].join(' '));
}

function addMedia(
  app: LibraryContext,
  media: Media,
  notes: readonly string[],
  sampler: Destination['sampler'],
  isFresh: boolean,
): Outcome<unknown> {
  const { store, assets } = app;
  const placed = withMedia(app, store.project(), media, {
    program: store.getState().program,
    sampler,
    isFresh,
  });
  if (!placed.ok) return placed;
  const { project, contents, node } = placed.value;
  assets.hold(contents);
  store.edit(
    (draft) => void Object.assign(draft, project),
    IMPORTING,
    node === undefined ? { panel: 'Uniforms' } : { selection: node, panel: 'Scene' },
  );
  if (notes.length || placed.value.notes.length) store.notify([...notes, ...placed.value.notes].join(' '));
  return placed;
}

/** Shaders, models and pictures go into the open project, where Undo takes them back. A project file opens as a project of its own. */
async function bringIn(
  app: LibraryContext,
  read: Outcome<Imported>,
  sampler?: Destination['sampler'],
): Promise<Outcome<unknown>> {
  const { store } = app;
  if (!read.ok) return read;
  if (read.value.kind !== 'shaders') return openNew(app, read.value);
  const { programs, includes, notes, media = NO_MEDIA } = read.value;
  const isFresh = store.getState().saveStatus === 'untouched';
  const hasCode = programs.size + Object.keys(includes).length > 0;
  if (hasCode) merge(app, read.value, notes);
  const hasMedia = media.models.length + media.pictures.length > 0;
  const outcome = hasMedia ? addMedia(app, media, hasCode ? [] : notes, sampler, isFresh) : read;
  if (programs.has('main')) await tryStartingValues(app, [store.getState().program]);
  return outcome;
}

const tellFailure = (store: Store, outcome: Outcome<unknown>): void =>
  void (outcome.ok || store.notify(outcome.message));

export async function importFiles(
  app: LibraryContext,
  files: readonly File[],
  sampler?: Destination['sampler'],
): Promise<void> {
  const { store, progress } = app;
  store.notify(undefined);
  tellFailure(
    store,
    await bringIn(app, await readWithProgress(progress, files, namedFiles(store.project())), sampler),
  );
}

export async function importFolders(app: LibraryContext, entries: readonly FileSystemEntry[]): Promise<void> {
  const files = await filesOfDrop(entries);
  if (files.ok) await importFiles(app, files.value);
  else tellFailure(app.store, files);
}

export async function openPickedFolder(app: LibraryContext, picked: readonly File[]): Promise<void> {
  const files = filesOfPick(picked);
  tellFailure(app.store, files.ok ? await openFilesAsNew(app, files.value) : files);
}

/** A link that is too long for this browser's address opens as a new project. */
async function openLink({ store, documents }: LibraryContext, fragment: string): Promise<void> {
  if (fitsInAddress(fragment)) return documents.openFragment(fragment);
  const read = await readFragment(fragment);
  tellFailure(store, read.ok ? await documents.openAsNew(read.value) : read);
}

export async function importText(app: LibraryContext, text: string): Promise<void> {
  const fragment = fragmentOfLink(text);
  if (fragment) await openLink(app, fragment);
  else if (looksLikeSketch(mend(text).pieces.join('\n'))) app.store.pasteSketch(text);
  else
    tellFailure(app.store, await bringIn(app, readTexts([{ name: '', text: text.replace(/\r\n?/g, '\n') }])));
}
