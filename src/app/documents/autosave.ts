import { newId } from '../../base/ids';
import { debounced, type Debounced } from '../../base/scheduling';
import { contentsOf } from '../../project/assets';
import { textsOf } from '../../project/marked-lines';
import { textChange } from '../../project/text-change';
import type { Project } from '../../project/types';
import { addVersion } from '../../storage/add-version';
import type { Blobs } from '../../storage/contents';
import { storageFault, type Stamp } from '../../storage/database';
import type { Save } from '../../storage/pending-saves';
import type { DocumentContext } from './context';
import { saveAsFile } from './project-file';

export const LAST_PROJECT_KEY = 'last-project';

/** Returns the key that holds the id of the user's latest copy of a preset. */
export const presetCopyKey = (preset: string | undefined): string => `copy.${preset}`;

/** Milliseconds: between automatic versions while editing goes on, and between tries while storage fails. */
const VERSION_INTERVAL = 60_000;
const RETRY = 3000;
/** An edit that removes this many characters of code or notes gets a version at once. */
const LARGE_LOSS = 120;

export interface AutosaveListener {
  /** The document has got an id, or another one. */
  onMoved: (id: string) => void;
  /** A save has started. Its promise never rejects. */
  onSaving: (saving: Promise<void>) => void;
}

function losesMuch(before: Project, after: Project): boolean {
  const [old, kept] = [before, after].map((project) => textsOf(project).set('notes', project.notes ?? ''));
  return [...old].some(
    ([key, text]) => !kept.has(key) || (textChange(text, kept.get(key) ?? '')?.removed ?? 0) >= LARGE_LOSS,
  );
}

/** Saves one open document. A link or preset gets an id of its own at its first edit, so it overwrites nothing. */
export class Autosave {
  id: string | undefined;
  /** True while changes come from a class or a folder. They do not create a stored project. */
  isExcused = false;
  private writer = newId();
  private basis: Stamp | null = null;
  private savedAt = 0;
  private latest: { project: Project; blobs: Blobs } | undefined;
  private saving: Promise<void> | undefined;
  private hasFailed = false;
  private readonly retryLater: Debounced = debounced(() => this.start(), RETRY);
  private versionAt = -Infinity;

  constructor(
    private readonly app: DocumentContext,
    private readonly document: { key: string },
    private readonly listener: AutosaveListener,
    stored?: Save,
  ) {
    const { storage } = this.app;
    if (!stored) return;
    [this.id, this.basis, this.savedAt] = [stored.id, stored.basis ?? null, stored.savedAt];
    // A save that storage has not accepted yet is taken over, under its writer's id.
    if (storage.pendingSaves.list().includes(stored)) this.writer = stored.writer;
  }

  excusing(change: () => void): void {
    const { isExcused } = this;
    this.isExcused = true;
    change();
    this.isExcused = isExcused;
  }

  edited(project: Project, before: Project): void {
    if (this.isExcused && !this.id) return;
    const isDue = Date.now() - this.versionAt > VERSION_INTERVAL || losesMuch(before, project);
    void this.save(project);
    if (!this.app.store.isDragging()) this.app.storage.pendingSaves.journalIfSmall(this.writer);
    // A version that fails is ignored, since saving the project matters more.
    if (isDue) this.keepVersion(before).catch(() => undefined);
  }

  /** Adds a version to the history. With a name it is a checkpoint. Rejects when storage fails. */
  async keepVersion(project: Project, name?: string): Promise<void> {
    const { store, assets, storage } = this.app;
    const blobs = assets.blobsOf(project);
    const at = (this.versionAt = Date.now());
    await (this.id ? this.saving : this.save(store.project()));
    const version = {
      id: newId(),
      projectId: this.id ?? '',
      at,
      contents: [...contentsOf(project)],
      project,
    };
    await addVersion(storage, { ...version, ...(name !== undefined && { name }) }, blobs);
  }

  /** Saves at once. Changes that come during a save are saved together after it. */
  save(project: Project): Promise<void> {
    const { assets } = this.app;
    if (!this.id) this.moveTo(newId());
    // The blobs are taken now, since the page releases them when another project opens.
    this.latest = { project, blobs: assets.blobsOf(project) };
    this.hold();
    if (!this.hasFailed) this.show('saving');
    return this.start();
  }

  private get isOpen(): boolean {
    const { store } = this.app;
    return store.getState().document === this.document;
  }

  private show(saveStatus: 'saving' | 'saved' | 'failed'): void {
    const { store } = this.app;
    if (this.isOpen && store.getState().saveStatus !== saveStatus) store.setSaveStatus(saveStatus);
  }

  private moveTo(id: string): void {
    this.id = this.document.key = id;
    if (this.isOpen) this.listener.onMoved(id);
  }

  private hold(): void {
    const { storage } = this.app;
    const { id, latest, writer, basis } = this;
    if (!id || !latest) return;
    const { project, blobs } = latest;
    if (this.isOpen) storage.webStorage.write(LAST_PROJECT_KEY, id);
    if (project.preset) storage.webStorage.write(presetCopyKey(project.preset), id);
    const savedAt = (this.savedAt = Math.max(Date.now(), this.savedAt + 1));
    storage.pendingSaves.hold(
      { id, title: project.title, savedAt, writer, basis, contents: [...contentsOf(project)], project },
      blobs,
    );
  }

  private start(): Promise<void> {
    if (!this.saving) this.listener.onSaving((this.saving = this.drain()));
    return this.saving;
  }

  private async drain(): Promise<void> {
    const { store, storage } = this.app;
    this.retryLater.cancel();
    try {
      for (
        let id = await storage.pendingSaves.store(this.writer);
        id;
        id = await storage.pendingSaves.store(this.writer)
      ) {
        if (id === this.id) continue;
        this.moveTo(id);
        this.hold();
        store.notify(
          'This project was changed in another tab, so your changes here are saved as a copy. Both are in My projects.',
        );
      }
      if (this.hasFailed && this.isOpen) store.confirmDone('Storage works again, and your work is saved.');
      this.hasFailed = false;
      this.show('saved');
    } catch (error) {
      if (!this.hasFailed && this.isOpen)
        store.notify(
          `Your work is not being saved: ${storageFault(error)}. You can go on, but download it before you close this tab.`,
          {
            label: 'Download it',
            run: () => void saveAsFile(this.app),
          },
        );
      this.hasFailed = true;
      this.show('failed');
      storage.pendingSaves.writeJournal();
      this.retryLater();
    }
    this.saving = undefined;
  }
}
