import { OPENING_PRESET } from 'virtual:presets';
import { readFragment } from '../../course/fragment';
import { tidyFragment } from '../../files/link';
import type { Contents } from '../../media/asset-store';
import { entry, type Dictionary } from '../../project/dictionary';
import { failure, success, type Outcome } from '../../project/outcome';
import { storageFault } from '../../storage/database';
import { isOwn, listProjects, loadProject } from '../../storage/library';
import type { Save } from '../../storage/pending-saves';
import { Autosave, LAST_PROJECT_KEY, presetCopyKey, type AutosaveListener } from './autosave';
import type { DocumentContext } from './context';
import { showProject } from './opening';
import { readProject, type LoadedProject } from './reading';

/** What an entry of the browser's history stands for, where its address does not say. */
interface HistoryEntry {
  id?: string;
  /** The entry is the preset that a first visit shows. */
  isOpening?: boolean;
}

type HistoryMethod = 'pushState' | 'replaceState';

/** Opens something that goes on changing, such as a class. It is given what follows the first word of the fragment. */
type Feed = (value: string) => Promise<Outcome<unknown>>;

interface ShowOptions {
  stored?: Save;
  /** The document follows a feed, and a reload is to follow it again even after an edit. */
  keepsAddress?: boolean;
}

/** Decides which project is open, and keeps that in step with the address and the browser's history. */
export class Documents {
  /** Saves the open document. */
  autosave: Autosave | undefined;
  /** The address of the open document. */
  private place: { fragment: string; entry?: HistoryEntry } = { fragment: '' };
  /** Counts what the user has asked to open, so that a slow request does not replace a later one. */
  private requests = 0;
  private readonly savesUnderWay = new Set<Promise<void>>();

  /** `feeds` are by the first word of an address's fragment. */
  constructor(
    private readonly app: DocumentContext,
    private readonly feeds: Readonly<Dictionary<Feed>> = {},
  ) {}

  /** Starts saving edits, and opens what the page's address names. */
  async start(): Promise<void> {
    const { store, storage } = this.app;
    store.subscribe(({ document, history: { present } }, before) => {
      if (document === before.document && present !== before.history.present)
        this.autosave?.edited(present, before.history.present);
    });
    window.addEventListener('pagehide', () => storage.pendingSaves.writeJournal());
    window.addEventListener('popstate', () => void this.followAddress());
    await storage.pendingSaves.replayJournal();
    await this.followAddress();
  }

  /** Settles once every save under way has ended, well or badly. */
  savesSettled(): Promise<unknown> {
    return Promise.all(this.savesUnderWay);
  }

  show(loaded: LoadedProject, key: string, { stored, keepsAddress }: ShowOptions = {}): Autosave {
    const document = { key };
    const listener: AutosaveListener = {
      // Once the project has an id, that goes into the history entry, so that a reload opens the saved work.
      onMoved: (id) => void (keepsAddress || this.setAddress('replaceState', '', { id })),
      onSaving: (saving) => {
        this.savesUnderWay.add(saving);
        void saving.finally(() => this.savesUnderWay.delete(saving));
      },
    };
    const autosave = (this.autosave = new Autosave(this.app, document, listener, stored));
    const isPending = stored !== undefined && this.app.storage.pendingSaves.list().includes(stored);
    showProject(this.app, loaded, { document, saveStatus: stored ? 'saved' : 'untouched' });
    if (isPending) void autosave.save(loaded.project);
    return autosave;
  }

  async openFragment(fragment: string, method: HistoryMethod = 'pushState'): Promise<void> {
    history[method](null, '', `#${fragment}`);
    await this.followAddress();
  }

  openPreset(id: string): Promise<void> {
    return this.openFragment(`preset=${id}`);
  }

  async openStored(id: string, method: HistoryMethod = 'pushState'): Promise<void> {
    const shown = await this.showStored(id);
    if (!shown.ok) this.app.store.notify(shown.message);
    else if (this.autosave?.id === id)
      this.setAddress(this.place.entry?.id === id ? 'replaceState' : method, '', { id });
  }

  /** Opens any value as a new stored project. On failure the current project stays. */
  async openAsNew(input: unknown, more: Contents = new Map()): Promise<Outcome<unknown>> {
    const read = await readProject(this.app.progress, success(input));
    if (!read.ok) return read;
    const { project, contents } = read.value;
    this.requests++;
    this.setAddress('pushState', '');
    await this.show({ project, contents: new Map([...contents, ...more]) }, '').save(project);
    return read;
  }

  private setAddress(method: HistoryMethod, fragment: string, entry?: HistoryEntry): void {
    this.place = { fragment, entry };
    history[method](entry ?? null, '', fragment ? `#${fragment}` : location.pathname + location.search);
  }

  private async showStored(id: string): Promise<Outcome<unknown>> {
    const { storage, progress } = this.app;
    const request = ++this.requests;
    await this.savesSettled();
    const stored = await loadProject(storage, id).catch(storageFault);
    if (typeof stored === 'string') return failure(`Your project could not be read: ${stored}.`);
    if (!stored) return failure('That project is no longer in this browser’s storage.');
    if (stored.deletedAt)
      return failure(`“${stored.title}” has been deleted. It can be brought back under My projects.`);
    const read = await readProject(progress, success(stored.project));
    if (!read.ok)
      return failure(
        `“${stored.title}” could not be opened, and stays in My projects as it is. ${read.message}`,
      );
    if (request !== this.requests) return read;
    this.show(read.value, id, { stored });
    storage.webStorage.write(LAST_PROJECT_KEY, id);
    return read;
  }

  private async showFragment(fragment: string): Promise<Outcome<unknown>> {
    const { store, storage, progress } = this.app;
    const request = ++this.requests;
    const [, word = '', value = ''] = /^([a-z]+)=?([\w-]*)/.exec(tidyFragment(fragment)) ?? [];
    const feed = entry(this.feeds, word);
    if (feed) return feed(value);
    const read = await readProject(progress, await readFragment(fragment));
    if (!read.ok || request !== this.requests) return read;
    this.show(read.value, fragment);
    const { exercise, preset } = read.value.project;
    const copy = word === 'preset' && exercise && storage.webStorage.read(presetCopyKey(preset));
    if (copy)
      store.notify('You have worked on this exercise before.', {
        label: 'Go on from there',
        run: () => void this.openStored(copy),
      });
    return read;
  }

  /** A killed browser may keep the database and lose localStorage, which it writes out later. */
  private async lastProjectId(): Promise<string | undefined> {
    const { storage } = this.app;
    return (
      storage.webStorage.read(LAST_PROJECT_KEY) ?? (await listProjects(storage)).projects.find(isOwn)?.id
    );
  }

  /** Opens what the address names. After a damaged link, the open project stays, or the user's last one opens, with a notice. */
  private async followAddress(): Promise<void> {
    const { store } = this.app;
    if (location.hash === '#join') {
      store.showDialog('join');
      if (this.autosave) return this.setAddress('replaceState', this.place.fragment, this.place.entry);
      this.setAddress('replaceState', '');
    }
    const fragment = location.hash.slice(1);
    const { id: named, isOpening } = (history.state ?? {}) as HistoryEntry;
    const id = fragment || (isOpening && this.autosave) ? undefined : (named ?? (await this.lastProjectId()));
    const opening = fragment ? this.showFragment(fragment) : id ? this.showStored(id) : undefined;
    let request = this.requests;
    const shown = await opening;
    if (request !== this.requests) return;
    if (shown?.ok) this.place = { fragment, entry: id ? { id } : undefined };
    else if (!shown || !this.autosave) {
      const last = fragment ? await this.lastProjectId() : undefined;
      const isBack = last !== undefined && (await this.showStored(last)).ok;
      const first = isBack ? undefined : this.showFragment(`preset=${OPENING_PRESET}`);
      request = this.requests;
      await first;
      if (request !== this.requests) return;
      this.place = { fragment: '', entry: isBack ? { id: last } : { isOpening: true } };
    }
    if (!shown?.ok || !fragment) this.setAddress('replaceState', this.place.fragment, this.place.entry);
    if (shown && !shown.ok) store.notify(shown.message);
  }
}
