import { listProjects, loadProject, type ProjectSummary } from '../io/library';
import { decodeLink, encodeLink } from '../io/link';
import { readNote, writeNote } from '../io/local-notes';
import { OPENING_PRESET, readPreset } from '../io/presets';
import { startHistory } from '../project/history';
import { failure, success, type Outcome } from '../project/outcome';
import { restoreProject } from '../project/restore';
import { withGuesses } from '../scene/guess/settle';
import { Autosave, LAST_PROJECT_NOTE } from './autosave';
import { setTime } from './clock';
import { hungLastTime } from './hang-guard';
import { showingAtStart } from './showing';
import { currentProject, notify, store } from './store';

// Which project is open, and how that is kept in step with the address and the browser's history.

let autosave: Autosave | undefined;
let openFragment = '';

export const journalUnsaved = (): void => autosave?.journal();

function show(input: Outcome<unknown>, key: string, stored?: ProjectSummary): Outcome<Autosave> {
  const restored = input.ok ? restoreProject(input.value) : input;
  if (!restored.ok) return restored;
  const project = withGuesses(restored.value);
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
  const shown = show(success(saved.project), id, saved);
  if (shown.ok) writeNote(LAST_PROJECT_NOTE, id);
  return shown;
}

async function showFragment(fragment: string): Promise<Outcome<unknown>> {
  const preset = /^preset=(.*)$/.exec(fragment)?.[1];
  return show(preset === undefined ? await decodeLink(fragment) : readPreset(preset), fragment);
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
    openFragment = fragment;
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
export async function openAsNew(input: unknown): Promise<Outcome<unknown>> {
  const shown = show(success(input), '');
  if (shown.ok) await shown.value.save(currentProject());
  return shown;
}

export async function linkToCurrent(): Promise<Outcome<string>> {
  const fragment = await encodeLink(currentProject());
  return fragment.ok ? success(new URL(`#${fragment.value}`, location.href).href) : fragment;
}
