import { blobsOf } from '../io/assets/contents';
import {
  clearJournal,
  newId,
  saveProject,
  writeJournal,
  type ProjectSummary,
  type SavedProject,
} from '../io/library';
import { writeNote } from '../io/local-notes';
import { contentsOf } from '../project/assets';
import type { Project } from '../project/types';
import { notify, store } from './store';

export const LAST_PROJECT_NOTE = 'last-project';

/** Holds the id of the user's latest copy of a preset. */
export const copyNote = (preset: string | undefined): string => `copy.${preset}`;

/** Saves one open document. A link or preset gets an id of its own at its first edit, so it overwrites nothing. */
export class Autosave {
  private readonly writer = newId();
  private id: string | undefined;
  private unsaved: Project | undefined;
  /** Taken with the project, since the page lets go of them when another opens. */
  private blobs: ReadonlyMap<string, Blob> = new Map();
  private saving: Promise<void> | undefined;

  constructor(
    private readonly document: { key: string },
    private readonly basis?: ProjectSummary,
  ) {
    this.id = basis?.id;
  }

  /** Saves at once. Changes that come during a save are saved together after it. */
  save(project: Project): Promise<void> {
    this.unsaved = project;
    this.blobs = blobsOf(project);
    this.show('saving');
    return (this.saving ??= this.drain());
  }

  /** Keeps what is unsaved, synchronously, for when the page may be about to close or hang. */
  journal(): void {
    if (this.unsaved) writeJournal(this.record(this.unsaved));
  }

  private get isOpen(): boolean {
    return store.getState().document === this.document;
  }

  private show(saveStatus: 'saving' | 'saved' | 'failed'): void {
    if (this.isOpen) store.setState({ saveStatus });
  }

  private record(project: Project): SavedProject {
    if (!this.id) {
      this.id = newId();
      this.document.key = this.id;
      // The address no longer describes the work, and a reload must return to the work.
      if (this.isOpen) history.replaceState({ id: this.id }, '', location.pathname + location.search);
    }
    writeNote(LAST_PROJECT_NOTE, this.id);
    if (project.preset) writeNote(copyNote(project.preset), this.id);
    return {
      id: this.id,
      title: project.title,
      savedAt: Date.now(),
      writer: this.writer,
      contents: [...contentsOf(project)],
      project,
    };
  }

  private async drain(): Promise<void> {
    try {
      for (let project = this.unsaved; project; project = this.unsaved) {
        const saved = this.record(project);
        if (!(await saveProject(saved, this.basis, this.blobs))) {
          // The journal must not bring back what was just refused.
          clearJournal(saved.id);
          this.id = undefined;
          notify('This project was changed in another tab, so your changes here are saved as a copy.');
        } else if (this.unsaved === project) {
          this.unsaved = undefined;
          clearJournal(saved.id);
        }
      }
      this.show('saved');
    } catch (error) {
      this.show('failed');
      notify(
        `Your work could not be saved in this browser (${(error as Error).message}). Use Share to keep it as a link, or save it as a file under My projects.`,
      );
    }
    this.saving = undefined;
  }
}
