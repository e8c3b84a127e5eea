import { writeWithContents, type Blobs } from './contents';
import type { Database, ProjectSummary, Stamp } from './database';
import type { WebStorage } from './web-storage';

export interface Save extends ProjectSummary {
  project: unknown;
  /**
   * The stored save that the edits started from, or null if there was none.
   * A journal from before database version 3 has no basis, and replaces any save that is older.
   */
  basis?: Stamp | null;
}

const COPY_REMARK = 'Copy from another tab';
const JOURNAL = 'unsaved.';

/** The longest save that is journalled at each edit. A longer one would make typing lag. Characters. */
const QUICK_TO_JOURNAL = 250_000;

function followsOn({ basis, writer, savedAt }: Save, stored: Stamp): boolean {
  if (basis === undefined) return stored.savedAt <= savedAt;
  return stored.writer === writer || (stored.writer === basis?.writer && stored.savedAt === basis.savedAt);
}

/** Returns the id that the save is stored under. That is a copy's id if another tab has saved since the save's basis. */
export async function writeSave(database: Database, save: Save, blobs: Blobs = new Map()): Promise<string> {
  const storedId = await writeWithContents(database, ['summaries', 'projects'], blobs, async (stores) => {
    const { title, savedAt, writer, contents, project, sentBy } = save;
    const current = await stores.summaries.get(save.id);
    const isCopy = current !== undefined && !followsOn(save, current);
    // A copy is named after its writer, so that a journal which is replayed twice makes one copy.
    const id = isCopy ? `${writer}-copy` : save.id;
    const stored = isCopy ? await stores.summaries.get(id) : current;
    if (stored?.writer === writer && stored.savedAt > savedAt) return id;
    if (isCopy && stored && stored.writer !== writer) return id;
    const remark = isCopy ? COPY_REMARK : (save.remark ?? stored?.remark);
    await stores.summaries.put({
      id,
      title,
      savedAt,
      writer,
      contents,
      ...(remark && { remark }),
      ...(sentBy !== undefined && { sentBy }),
    });
    await stores.projects.put(project, id);
    return id;
  });
  database.noteSave();
  return storedId;
}

/** The saves that the database does not have yet: under way, refused, or left by a closed tab. */
export class PendingSaves {
  private readonly byWriter = new Map<string, { save: Save; blobs: Blobs }>();
  /** The hashes of the assets that this tab has seen in the database. */
  private readonly storedContents = new Set<string>();
  /** The writers whose project has been too long to journal at each edit. */
  private readonly largeWriters = new Set<string>();

  constructor(
    private readonly database: Database,
    private readonly webStorage: WebStorage,
  ) {}

  /** Newest first. */
  list(): Save[] {
    return [...this.byWriter.values()].map(({ save }) => save).sort((a, b) => b.savedAt - a.savedAt);
  }

  blobOf(content: string): Blob | undefined {
    return [...this.byWriter.values()].find(({ blobs }) => blobs.has(content))?.blobs.get(content);
  }

  /** From now on the library lists the save, and the journal keeps it. */
  hold(save: Save, blobs: Blobs): void {
    // A project that is opened again from a pending save has not read its assets yet, and they are nowhere else.
    const pending = (save.contents ?? []).flatMap((content) => {
      const blob = this.blobOf(content);
      return blob ? [[content, blob] as const] : [];
    });
    this.byWriter.set(save.writer, { save, blobs: new Map([...pending, ...blobs]) });
  }

  drop(writer: string): void {
    this.byWriter.delete(writer);
    this.webStorage.write(JOURNAL + writer, null);
  }

  /** Stores a writer's pending save, and returns its id. Rejects when storage fails, and the save then stays pending. */
  async store(writer: string): Promise<string | undefined> {
    const held = this.byWriter.get(writer);
    const id = held && (await writeSave(this.database, held.save, held.blobs));
    for (const content of held?.blobs.keys() ?? []) this.storedContents.add(content);
    if (this.byWriter.get(writer) === held) this.drop(writer);
    return id;
  }

  /** Journals a writer's pending save at once, unless it is large. While keys come quickly, the database can fall far behind. */
  journalIfSmall(writer: string): void {
    const held = this.byWriter.get(writer);
    if (!held || this.largeWriters.has(writer)) return;
    const text = JSON.stringify(held.save);
    if (text.length > QUICK_TO_JOURNAL) this.largeWriters.add(writer);
    else this.webStorage.write(JOURNAL + writer, text);
  }

  /** Writes the pending saves synchronously, for when the page may close or hang. Returns true if all of them are safe. */
  writeJournal(): boolean {
    return [...this.byWriter]
      .map(
        ([writer, { save, blobs }]) =>
          this.webStorage.write(JOURNAL + writer, JSON.stringify(save)) &&
          [...blobs.keys()].every((content) => this.storedContents.has(content)),
      )
      .every(Boolean);
  }

  /** Finishes the saves that a closed or hung tab left. One that cannot be read, or stored, stays in the journal. */
  async replayJournal(): Promise<void> {
    const { webStorage } = this;
    const writers = webStorage.keysStartingWith(JOURNAL).flatMap((key) => {
      const save = webStorage.readJson(key);
      if (typeof save.id !== 'string' || typeof save.writer !== 'string') return [];
      this.hold(save as unknown as Save, new Map());
      return { key, writer: save.writer };
    });
    await Promise.allSettled(
      writers.map(({ key, writer }) => this.store(writer).then(() => webStorage.write(key, null))),
    );
  }
}
