import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { isDictionary } from '../project/dictionary';
import { parseJson } from '../project/restore';
import { noteKeys, readNote, writeNote } from './local-notes';

export interface ProjectSummary {
  id: string;
  title: string;
  /** Milliseconds since 1970. */
  savedAt: number;
  /** The run of edits that saved it last. Another tab's differs. */
  writer: string;
  /** Those of its assets. */
  contents?: string[];
}

/** The project is unknown until it has been restored: another version of Clipspace may have stored it. */
export interface SavedProject extends ProjectSummary {
  project: unknown;
}

/** Summaries are kept apart, so that listing reads no project. */
interface Database extends DBSchema {
  summaries: { key: string; value: ProjectSummary };
  projects: { key: string; value: unknown };
  /** The bytes of assets by their hash, once for all projects. */
  contents: { key: string; value: Blob };
}

const JOURNAL = 'unsaved.';

export function newId(): string {
  // Not randomUUID, which a page on plain http does not have.
  return Array.from(crypto.getRandomValues(new Uint8Array(9)), (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join('');
}

async function write(
  database: IDBPDatabase<Database>,
  { project, ...summary }: SavedProject,
  accepts: (stored: ProjectSummary) => boolean,
  blobs: ReadonlyMap<string, Blob> = new Map(),
): Promise<boolean> {
  const transaction = database.transaction(['summaries', 'projects', 'contents'], 'readwrite');
  const put = async (): Promise<boolean> => {
    const stored = await transaction.objectStore('summaries').get(summary.id);
    if (stored && !accepts(stored)) return false;
    const contents = transaction.objectStore('contents');
    for (const [content, blob] of blobs)
      if (!(await contents.count(content))) await contents.put(blob, content);
    await Promise.all([
      transaction.objectStore('summaries').put(summary),
      transaction.objectStore('projects').put(project, summary.id),
    ]);
    return true;
  };
  const [isWritten] = await Promise.all([put(), transaction.done]);
  return isWritten;
}

/** Finishes the saves that a closed or hung tab left in the journal. */
async function replayJournal(database: IDBPDatabase<Database>): Promise<void> {
  for (const key of noteKeys(JOURNAL)) {
    const parsed = parseJson(readNote(key) ?? '');
    if (!parsed.ok || !isDictionary(parsed.value) || typeof parsed.value.id !== 'string') continue;
    const saved = parsed.value as unknown as SavedProject;
    await write(database, saved, ({ savedAt }) => savedAt <= saved.savedAt);
    writeNote(key, null);
  }
}

/** A tab that can still undo its way back to an asset has the bytes, and stores them again. */
async function dropUnusedContents(database: IDBPDatabase<Database>): Promise<void> {
  const transaction = database.transaction(['summaries', 'contents'], 'readwrite');
  const store = transaction.objectStore('contents');
  const stored = await store.getAllKeys();
  const summaries = stored.length ? await transaction.objectStore('summaries').getAll() : [];
  const used = new Set(summaries.flatMap(({ contents = [] }) => contents));
  await Promise.all([
    ...stored.filter((content) => !used.has(content)).map((content) => store.delete(content)),
    transaction.done,
  ]);
}

let opening: Promise<IDBPDatabase<Database>> | undefined;

async function connect(): Promise<IDBPDatabase<Database>> {
  const database = await openDB<Database>('clipspace', 2, {
    upgrade(old, version) {
      if (version < 1) {
        old.createObjectStore('summaries', { keyPath: 'id' });
        old.createObjectStore('projects');
      }
      old.createObjectStore('contents');
    },
    // A newer Clipspace in another tab must not wait for this one to close.
    blocking: () => database.close(),
  });
  // With storage full the journal stays for next time, and what is stored can still be read.
  await replayJournal(database)
    .then(() => dropUnusedContents(database))
    .catch(() => undefined);
  return database;
}

const open = (): Promise<IDBPDatabase<Database>> => (opening ??= connect());

/** Gives false, and stores nothing, if another tab has saved since `basis` was loaded. Rejects when storage fails. */
export async function saveProject(
  saved: SavedProject,
  basis: ProjectSummary | undefined,
  blobs: ReadonlyMap<string, Blob>,
): Promise<boolean> {
  return write(
    await open(),
    saved,
    ({ writer, savedAt }) =>
      writer === saved.writer || (writer === basis?.writer && savedAt === basis.savedAt),
    blobs,
  );
}

/** Keeps a project at once, for when the page may not live to finish `saveProject`. */
export function writeJournal(saved: SavedProject): void {
  writeNote(JOURNAL + saved.id, JSON.stringify(saved));
}

export function clearJournal(id: string): void {
  writeNote(JOURNAL + id, null);
}

export async function loadProject(id: string): Promise<SavedProject | undefined> {
  const transaction = (await open()).transaction(['summaries', 'projects']);
  const [summary, project] = await Promise.all([
    transaction.objectStore('summaries').get(id),
    transaction.objectStore('projects').get(id),
  ]);
  return summary && { ...summary, project };
}

export async function loadContent(content: string): Promise<Blob | undefined> {
  return (await open()).get('contents', content);
}

/** Newest first. */
export async function listProjects(): Promise<ProjectSummary[]> {
  return (await (await open()).getAll('summaries')).sort((a, b) => b.savedAt - a.savedAt);
}
