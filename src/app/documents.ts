import { OPENING_PRESET } from 'virtual:course';
import { holdContents, withAssetData, type Contents } from '../io/assets/contents';
import { download } from '../io/download';
import { listProjects, loadProject, type ProjectSummary } from '../io/library';
import { decodeLink, encodeLink } from '../io/link';
import { readNote, writeNote } from '../io/local-notes';
import { readPreset } from '../io/presets';
import { fileAssets } from '../project/assets';
import { startHistory } from '../project/history';
import { failure, success, type Outcome } from '../project/outcome';
import { restoreProject } from '../project/restore';
import type { Project } from '../project/types';
import { withGuesses } from '../scene/guess/settle';
import { Autosave, copyNote, LAST_PROJECT_NOTE } from './autosave';
import { setTime } from './clock';
import { hungLastTime } from './hang-guard';
import { assetsReady, keepAssets } from './media';
import { withProgress } from './progress';
import { showingAtStart } from './showing';
import { currentProject, notify, store } from './store';
import { stopWebcam } from './webcam';

// Which project is open, and how that is kept in step with the address and the browser's history.

let autosave: Autosave | undefined;
let openFragment = '';

export const journalUnsaved = (): void => autosave?.journal();

/** Any value as a project, with its assets' bytes apart from it. */
export async function readProject(
  input: Outcome<unknown>,
): Promise<Outcome<{ project: Project; contents: Contents }>> {
  const restored = input.ok ? restoreProject(input.value) : input;
  if (!restored.ok) return restored;
  const taken = fileAssets(restored.value).some(([, { data }]) => data !== undefined)
    ? await withProgress(async (work) =>
        (await import('../io/assets/intake')).takeAssetsOut(restored.value, work),
      )
    : success({ project: restored.value, contents: new Map() });
  return taken.ok ? success({ ...taken.value, project: withGuesses(taken.value.project) }) : taken;
}

async function show(
  input: Outcome<unknown>,
  key: string,
  stored?: ProjectSummary,
  more: Contents = new Map(),
): Promise<Outcome<Autosave>> {
  const read = await readProject(input);
  if (!read.ok) return read;
  const { project, contents } = read.value;
  holdContents(new Map([...contents, ...more]));
  stopWebcam();
  const document = { key };
  const held = hungLastTime(key);
  autosave = new Autosave(document, stored);
  store.setState({
    document,
    held,
    history: startHistory(project),
    ...showingAtStart(project, store.getState()),
    saveStatus: stored ? 'saved' : 'untouched',
    problems: [],
    stalePrograms: [],
    previewScale: 1,
    isFullSize: false,
    temporaryCamera: undefined,
    notice: undefined,
    offer: undefined,
  });
  setTime(0, !held);
  return success(autosave);
}

async function showStored(id: string): Promise<Outcome<unknown>> {
  const saved = await loadProject(id).catch(() => undefined);
  if (!saved) return failure('Your project could not be read from this browser’s storage.');
  const shown = await show(success(saved.project), id, saved);
  if (shown.ok) writeNote(LAST_PROJECT_NOTE, id);
  return shown;
}

export function readFragment(fragment: string): Promise<Outcome<unknown>> {
  const preset = /^preset=(.*)$/.exec(fragment)?.[1];
  return preset === undefined ? decodeLink(fragment) : readPreset(preset);
}

async function showFragment(fragment: string): Promise<Outcome<unknown>> {
  const address = location.hash;
  const read = await readFragment(fragment);
  // The user may have gone on to another while this one was fetched.
  if (address !== location.hash) return success(undefined);
  const shown = await show(read, fragment);
  const copy =
    shown.ok &&
    fragment.startsWith('preset=') &&
    currentProject().exercise &&
    readNote(copyNote(currentProject().preset));
  if (copy)
    notify('You have worked on this exercise before.', {
      label: 'Go on from there',
      run: () => void openStored(copy),
    });
  return shown;
}

function setAddress(method: 'pushState' | 'replaceState', fragment: string, id?: string): void {
  openFragment = fragment;
  history[method](id ? { id } : null, '', fragment ? `#${fragment}` : location.pathname + location.search);
}

/** A killed browser may keep the database and lose the note, which it writes out later. */
async function lastProjectId(): Promise<string | undefined> {
  return readNote(LAST_PROJECT_NOTE) ?? (await listProjects().catch(() => [])).at(0)?.id;
}

/** Opens what the address names. After a damaged link that is the user's last project, with a notice. */
async function followAddress(): Promise<void> {
  const fragment = location.hash.slice(1);
  const linked = fragment ? await showFragment(fragment) : undefined;
  if (linked?.ok) {
    openFragment = location.hash.slice(1);
    return;
  }
  let failed = linked;
  if (!failed || !autosave) {
    const id = (history.state as { id?: string } | null)?.id ?? (await lastProjectId());
    const last = id ? await showStored(id) : undefined;
    if (!last?.ok) await showFragment(`preset=${OPENING_PRESET}`);
    if (last && !last.ok) failed ??= last;
    openFragment = '';
  }
  const isStored = store.getState().saveStatus !== 'untouched';
  setAddress(
    'replaceState',
    isStored ? '' : openFragment,
    isStored ? store.getState().document.key : undefined,
  );
  if (failed) notify(failed.message);
}

export async function openStartingProject(): Promise<void> {
  store.subscribe((state, before) => {
    const { present } = state.history;
    if (state.document !== before.document || present.assets !== before.history.present.assets)
      keepAssets(present, state.document === before.document);
    if (state.document === before.document && state.history.present !== before.history.present)
      void autosave?.save(state.history.present);
  });
  window.addEventListener('pagehide', journalUnsaved);
  window.addEventListener('popstate', () => void followAddress());
  await followAddress();
}

export async function openPreset(id: string): Promise<void> {
  setAddress('pushState', `preset=${id}`);
  await followAddress();
}

export async function openStored(id: string): Promise<void> {
  const shown = await showStored(id);
  if (shown.ok) setAddress('pushState', '', id);
  else notify(shown.message);
}

/** Opens any value as a new stored project. On failure the current one stays. */
export async function openAsNew(input: unknown, contents?: Contents): Promise<Outcome<unknown>> {
  const shown = await show(success(input), '', undefined, contents);
  if (shown.ok) await shown.value.save(currentProject());
  return shown;
}

/** With its assets' bytes in it. */
async function portableProject(): Promise<Project> {
  await assetsReady();
  return withAssetData(currentProject());
}

export async function linkToCurrent(): Promise<Outcome<string>> {
  const fragment = await encodeLink(await portableProject());
  return fragment.ok ? success(new URL(`#${fragment.value}`, location.href).href) : fragment;
}

export async function saveAsFile(): Promise<void> {
  const project = await portableProject();
  download(JSON.stringify(project), project.title, 'clipspace.json');
}
