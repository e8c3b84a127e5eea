import { OPENING_PRESET } from 'virtual:course';
import { readFragment } from '../../course/fragment';
import { tidyFragment } from '../../files/link';
import { entry, type Dictionary } from '../../project/dictionary';
import { failure, success, type Outcome } from '../../project/outcome';
import type { Contents } from '../../storage/asset-store';
import { storageFault } from '../../storage/database';
import { isOwn, listProjects, loadProject } from '../../storage/library';
import { readNote, writeNote } from '../../storage/local-notes';
import { replayJournal, waitingSaves, writeJournal, type Save } from '../../storage/saving';
import { notify, showDialog, store } from '../state/store';
import { Autosave, copyNote, LAST_PROJECT_NOTE, savesSettled } from './autosave';
import { showProject } from './opening';
import { readProject, type ReadProject } from './reading';

// Which project is open, and how that is kept in step with the address and the browser's history.

/** What an entry of the browser's history stands for, where its address does not say. */
interface Entry {
  id?: string;
  /** What a first visit showed. */
  isOpening?: boolean;
}

/** Addresses that follow something, by the first word of their fragment. Each is fetched when first needed. */
const FEEDS: Readonly<Dictionary<(value: string) => Promise<Outcome<unknown>>>> = {
  class: async (code) => (await import('../class/joining')).joinClass(code),
  folder: async () => (await import('./folder-feed')).followFolder(),
};

let autosave: Autosave | undefined;
/** The address of what is open. */
let place: { fragment: string; entry?: Entry } = { fragment: '' };
/** Counts what the user has asked to open, so that a slow one does not replace a later one. */
let requests = 0;

export const currentAutosave = (): Autosave | undefined => autosave;

function setAddress(method: 'pushState' | 'replaceState', fragment: string, entry?: Entry): void {
  place = { fragment, entry };
  history[method](entry ?? null, '', fragment ? `#${fragment}` : location.pathname + location.search);
}

interface Options {
  stored?: Save;
  /** It follows something, and a reload is to follow it again even once it has been edited. */
  keepsAddress?: boolean;
}

export function showDocument(
  read: ReadProject,
  key: string,
  { stored, keepsAddress }: Options = {},
): Autosave {
  const document = { key };
  // The address no longer describes the work, and a reload must return to the work.
  const moved = (id: string): void => void (keepsAddress || setAddress('replaceState', '', { id }));
  autosave = new Autosave(document, moved, stored);
  const isWaiting = stored !== undefined && waitingSaves().includes(stored);
  showProject(read, document, { saveStatus: stored ? 'saved' : 'untouched' });
  if (isWaiting) void autosave.save(read.project);
  return autosave;
}

async function showStored(id: string): Promise<Outcome<unknown>> {
  const request = ++requests;
  await savesSettled();
  const stored = await loadProject(id).catch(storageFault);
  if (typeof stored === 'string') return failure(`Your project could not be read: ${stored}.`);
  if (!stored) return failure('That project is no longer in this browser’s storage.');
  if (stored.deletedAt)
    return failure(`“${stored.title}” has been deleted. It can be brought back under My projects.`);
  const read = await readProject(success(stored.project));
  if (!read.ok)
    return failure(
      `“${stored.title}” could not be opened, and stays in My projects as it is. ${read.message}`,
    );
  if (request !== requests) return read;
  showDocument(read.value, id, { stored });
  writeNote(LAST_PROJECT_NOTE, id);
  return read;
}

async function showFragment(fragment: string): Promise<Outcome<unknown>> {
  const request = ++requests;
  const [, word = '', value = ''] = /^([a-z]+)=?([\w-]*)/.exec(tidyFragment(fragment)) ?? [];
  const feed = entry(FEEDS, word);
  if (feed) return feed(value);
  const read = await readProject(await readFragment(fragment));
  if (!read.ok || request !== requests) return read;
  showDocument(read.value, fragment);
  const { exercise, preset } = read.value.project;
  const copy = word === 'preset' && exercise && readNote(copyNote(preset));
  if (copy)
    notify('You have worked on this exercise before.', {
      label: 'Go on from there',
      run: () => void openStored(copy),
    });
  return read;
}

/** A killed browser may keep the database and lose the note, which it writes out later. */
async function lastProjectId(): Promise<string | undefined> {
  return readNote(LAST_PROJECT_NOTE) ?? (await listProjects()).projects.find(isOwn)?.id;
}

/** Opens what the address names. After a damaged link that is what was open, or the user's last project, with a notice. */
async function followAddress(): Promise<void> {
  if (location.hash === '#join') {
    showDialog('join');
    if (autosave) return setAddress('replaceState', place.fragment, place.entry);
    setAddress('replaceState', '');
  }
  const fragment = location.hash.slice(1);
  const { id: named, isOpening } = (history.state ?? {}) as Entry;
  const id = fragment || (isOpening && autosave) ? undefined : (named ?? (await lastProjectId()));
  const opening = fragment ? showFragment(fragment) : id ? showStored(id) : undefined;
  let request = requests;
  const shown = await opening;
  if (request !== requests) return;
  if (shown?.ok) place = { fragment, entry: id ? { id } : undefined };
  else if (!shown || !autosave) {
    const last = fragment ? await lastProjectId() : undefined;
    const isBack = last !== undefined && (await showStored(last)).ok;
    const first = isBack ? undefined : showFragment(`preset=${OPENING_PRESET}`);
    request = requests;
    await first;
    if (request !== requests) return;
    place = { fragment: '', entry: isBack ? { id: last } : { isOpening: true } };
  }
  if (!shown?.ok || !fragment) setAddress('replaceState', place.fragment, place.entry);
  if (shown && !shown.ok) notify(shown.message);
}

export async function openStartingProject(): Promise<void> {
  store.subscribe(({ document, history: { present } }, before) => {
    if (document === before.document && present !== before.history.present)
      autosave?.edited(present, before.history.present);
  });
  window.addEventListener('pagehide', writeJournal);
  window.addEventListener('popstate', () => void followAddress());
  await replayJournal();
  await followAddress();
}

export async function openFragment(
  fragment: string,
  method: 'pushState' | 'replaceState' = 'pushState',
): Promise<void> {
  history[method](null, '', `#${fragment}`);
  await followAddress();
}

export const openPreset = (id: string): Promise<void> => openFragment(`preset=${id}`);

export async function openStored(
  id: string,
  method: 'pushState' | 'replaceState' = 'pushState',
): Promise<void> {
  const shown = await showStored(id);
  if (!shown.ok) notify(shown.message);
  else if (autosave?.id === id) setAddress(place.entry?.id === id ? 'replaceState' : method, '', { id });
}

/** Opens any value as a new stored project. On failure the current one stays. */
export async function openAsNew(input: unknown, more: Contents = new Map()): Promise<Outcome<unknown>> {
  const read = await readProject(success(input));
  if (!read.ok) return read;
  const { project, contents } = read.value;
  requests++;
  setAddress('pushState', '');
  await showDocument({ project, contents: new Map([...contents, ...more]) }, '').save(project);
  return read;
}
