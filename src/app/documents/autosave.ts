import { newId } from '../../base/ids';
import { contentsOf } from '../../project/assets';
import { textChange } from '../../project/text-change';
import type { Project } from '../../project/types';
import { blobsOf } from '../../storage/asset-store';
import { storageFault, type Stamp } from '../../storage/database';
import { writeNote } from '../../storage/local-notes';
import { holdSave, storeSave, waitingSaves, writeJournal, type Blobs, type Save } from '../../storage/saving';
import { addVersion } from '../../storage/versions';
import { confirmDone, currentProject, notify, store } from '../state/store';
import { saveAsFile } from '../transfer/project-file';

export const LAST_PROJECT_NOTE = 'last-project';

/** Holds the id of the user's latest copy of a preset. */
export const copyNote = (preset: string | undefined): string => `copy.${preset}`;

/** Milliseconds: between automatic versions while editing goes on, and between tries while storage fails. */
const VERSION_INTERVAL = 60_000;
const RETRY = 3000;
/** An edit that removes this many characters of code or notes gets a version at once. */
const LARGE_LOSS = 120;

const draining = new Set<Promise<void>>();

/** Settles once every save under way has ended, well or badly. */
export const savesSettled = (): Promise<unknown> => Promise.all(draining);

function losesMuch(before: Project, after: Project): boolean {
  const texts = ({ programs, includes = {}, notes = '' }: Project): string[] => [
    notes,
    ...Object.values(includes),
    ...Object.values(programs).flatMap(({ vertex = '', fragment = '' }) => [vertex, fragment]),
  ];
  const [old, kept] = [texts(before), texts(after)];
  return (
    old.length > kept.length || old.some((text, i) => (textChange(text, kept[i])?.removed ?? 0) >= LARGE_LOSS)
  );
}

/** Saves one open document. A link or preset gets an id of its own at its first edit, so it overwrites nothing. */
export class Autosave {
  id: string | undefined;
  /** Changes are not the user's own just now, so they make no stored project where there is none. */
  isExcused = false;
  private writer = newId();
  private basis: Stamp | null = null;
  private savedAt = 0;
  private latest: { project: Project; blobs: Blobs } | undefined;
  private saving: Promise<void> | undefined;
  private hasFailed = false;
  private retry: ReturnType<typeof setTimeout> | undefined;
  private versionAt = -Infinity;

  constructor(
    private readonly document: { key: string },
    private readonly onMoved: (id: string) => void,
    stored?: Save,
  ) {
    if (!stored) return;
    [this.id, this.basis, this.savedAt] = [stored.id, stored.basis ?? null, stored.savedAt];
    // It takes over what storage has not accepted yet.
    if (waitingSaves().includes(stored)) this.writer = stored.writer;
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
    // History gives way to the work itself when storage is short.
    if (isDue) this.keepVersion(before).catch(() => undefined);
  }

  /** With a name it is a checkpoint. Rejects when storage fails. */
  async keepVersion(project: Project, name?: string): Promise<void> {
    const blobs = blobsOf(project);
    const at = (this.versionAt = Date.now());
    await (this.id ? this.saving : this.save(currentProject()));
    const version = {
      id: newId(),
      projectId: this.id ?? '',
      at,
      contents: [...contentsOf(project)],
      project,
    };
    await addVersion({ ...version, ...(name !== undefined && { name }) }, blobs);
  }

  /** Saves at once. Changes that come during a save are saved together after it. */
  save(project: Project): Promise<void> {
    if (!this.id) this.moveTo(newId());
    // Taken with the project, since the page lets go of them when another opens.
    this.latest = { project, blobs: blobsOf(project) };
    this.hold();
    if (!this.hasFailed) this.show('saving');
    return this.start();
  }

  private get isOpen(): boolean {
    return store.getState().document === this.document;
  }

  private show(saveStatus: 'saving' | 'saved' | 'failed'): void {
    if (this.isOpen && store.getState().saveStatus !== saveStatus) store.setState({ saveStatus });
  }

  private moveTo(id: string): void {
    this.id = this.document.key = id;
    if (this.isOpen) this.onMoved(id);
  }

  private hold(): void {
    const { id, latest, writer, basis } = this;
    if (!id || !latest) return;
    const { project, blobs } = latest;
    if (this.isOpen) writeNote(LAST_PROJECT_NOTE, id);
    if (project.preset) writeNote(copyNote(project.preset), id);
    const savedAt = (this.savedAt = Math.max(Date.now(), this.savedAt + 1));
    holdSave(
      { id, title: project.title, savedAt, writer, basis, contents: [...contentsOf(project)], project },
      blobs,
    );
  }

  private start(): Promise<void> {
    if (this.saving) return this.saving;
    const saving = (this.saving = this.drain().finally(() => draining.delete(saving)));
    draining.add(saving);
    return saving;
  }

  private async drain(): Promise<void> {
    clearTimeout(this.retry);
    try {
      for (let id = await storeSave(this.writer); id; id = await storeSave(this.writer)) {
        if (id === this.id) continue;
        this.moveTo(id);
        this.hold();
        notify(
          'This project was changed in another tab, so your changes here are saved as a copy. Both are in My projects.',
        );
      }
      if (this.hasFailed && this.isOpen) confirmDone('Storage works again, and your work is saved.');
      this.hasFailed = false;
      this.show('saved');
    } catch (error) {
      if (!this.hasFailed && this.isOpen)
        notify(
          `Your work is not being saved: ${storageFault(error)}. You can go on, but download it before you close this tab.`,
          {
            label: 'Download it',
            run: () => void saveAsFile(),
          },
        );
      this.hasFailed = true;
      this.show('failed');
      writeJournal();
      this.retry = setTimeout(() => void this.start(), RETRY);
    }
    this.saving = undefined;
  }
}
