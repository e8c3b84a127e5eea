import { openDB, type DBSchema, type IDBPDatabase, type IDBPObjectStore, type StoreNames } from 'idb';
import { requireStorage } from './access';

/** Tells one save of a project from every other. */
export interface Stamp {
  /** Milliseconds since 1970. */
  savedAt: number;
  /** The run of edits that saved it. Another tab's differs. */
  writer: string;
}

export interface ProjectSummary extends Stamp {
  id: string;
  title: string;
  /** Those of its assets. */
  contents?: string[];
  /** Where it came from, if it was not made by its user. */
  remark?: string;
  deletedAt?: number;
  /** The student who sent it in a class. Until it is edited, it is kept only as long as what is deleted. */
  sentBy?: string;
}

/** An earlier state of a project. One with a name is a checkpoint, and is never thinned out. */
export interface VersionSummary {
  id: string;
  projectId: string;
  at: number;
  name?: string;
  contents: string[];
}

/** Summaries are kept apart, so that listing reads no project. A project is unknown until it has been restored. */
interface Schema extends DBSchema {
  summaries: { key: string; value: ProjectSummary };
  projects: { key: string; value: unknown };
  /** The bytes of assets by their hash, once for all projects. */
  contents: { key: string; value: Blob };
  versions: { key: string; value: VersionSummary; indexes: { projectId: string } };
  /** By the version's id. */
  snapshots: { key: string; value: unknown };
  thumbnails: { key: string; value: { savedAt: number; image: ImageData } };
}

type Database = IDBPDatabase<Schema>;
type Name = StoreNames<Schema>;

export type Stores<N extends Name> = { [K in N]: IDBPObjectStore<Schema, N[], K, 'readwrite'> };

/** How long the page waits for a database that does not answer. Milliseconds. */
const PATIENCE = 5000;

let opening: Promise<Database> | undefined;

async function connect(): Promise<Database> {
  requireStorage();
  const forget = (): void => (opening = undefined);
  const database = await openDB<Schema>('clipspace', 3, {
    upgrade(old, version) {
      if (version < 1) {
        old.createObjectStore('summaries', { keyPath: 'id' });
        old.createObjectStore('projects');
      }
      if (version < 2) old.createObjectStore('contents');
      if (version < 3) {
        old.createObjectStore('versions', { keyPath: 'id' }).createIndex('projectId', 'projectId');
        old.createObjectStore('snapshots');
        old.createObjectStore('thumbnails');
      }
    },
    // A newer Clipspace in another tab must not wait for this one to close.
    blocking: () => {
      database.close();
      forget();
    },
    terminated: forget,
  });
  return database;
}

/** A failure is not remembered, so that storage which comes back is used again. */
export function openDatabase(): Promise<Database> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('its storage does not answer')), PATIENCE);
    void (opening ??= connect())
      .then(resolve, (error: Error) => {
        opening = undefined;
        reject(error);
      })
      .finally(() => clearTimeout(timer));
  });
}

/** All of `work` is stored, or none of it. Rejects with what stopped it. */
export async function writing<N extends Name, T>(
  names: N[],
  work: (stores: Stores<N>) => Promise<T>,
): Promise<T> {
  const transaction = (await openDatabase()).transaction(names, 'readwrite');
  const stores = Object.fromEntries(
    names.map((name) => [name, transaction.objectStore(name)]),
  ) as unknown as Stores<N>;
  try {
    return (await Promise.all([work(stores), transaction.done]))[0];
  } catch (error) {
    try {
      transaction.abort();
    } catch {
      // It has ended by itself.
    }
    throw transaction.error ?? error;
  }
}

/** Why storage failed, to stand in a sentence. */
export function storageFault(error: unknown): string {
  const { name, message } = error as Error;
  if (name === 'QuotaExceededError') return 'this browser’s storage is full';
  if (name === 'VersionError') return 'a newer Clipspace has opened this browser’s storage';
  return `this browser’s storage is unavailable (${message || name})`;
}
