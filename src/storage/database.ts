import { openDB, type DBSchema, type IDBPDatabase, type IDBPObjectStore, type StoreNames } from 'idb';

/** Tells one save of a project from every other. */
export interface Stamp {
  /** Milliseconds since 1970. */
  savedAt: number;
  /** Each tab saves under an id of its own. */
  writer: string;
}

export interface ProjectSummary extends Stamp {
  id: string;
  title: string;
  /** The hashes of its assets. */
  contents?: string[];
  /** Where it came from, if it was not made by its user. */
  remark?: string;
  deletedAt?: number;
  /** The student who sent the project in a class. Unless it is edited, it expires as a deleted one does. */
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
  /** The bytes of assets by their hash, once for all projects. Those from before version 4 are Blobs. */
  contents: { key: string; value: ArrayBuffer | Blob };
  versions: { key: string; value: VersionSummary; indexes: { projectId: string } };
  /** By the version's id. */
  snapshots: { key: string; value: unknown };
  thumbnails: { key: string; value: { savedAt: number; image: ImageData } };
}

type Connection = IDBPDatabase<Schema>;
export type StoreName = StoreNames<Schema>;

export type Stores<N extends StoreName> = { [K in N]: IDBPObjectStore<Schema, N[], K, 'readwrite'> };

/** How long the page waits for a database that does not answer. Milliseconds. */
const OPEN_TIMEOUT = 5000;

/** The IndexedDB database. It is opened when it is first used. */
export class Database {
  /** Is told that a project has been stored. */
  noteSave!: () => void;
  /** Settles when this tab has first stored a project. */
  readonly firstSave = new Promise<void>((resolve) => (this.noteSave = resolve));
  private connection: Promise<Connection> | undefined;

  constructor(private readonly isAllowed: boolean) {}

  /** A failure is not remembered, so that storage which comes back is used again. */
  open(): Promise<Connection> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error('its storage does not answer')), OPEN_TIMEOUT);
      void (this.connection ??= this.connect())
        .then(resolve, (error: Error) => {
          this.connection = undefined;
          reject(error);
        })
        .finally(() => clearTimeout(timer));
    });
  }

  /** Stores all of `work`, or none of it. Rejects with the error that stopped it. */
  async write<N extends StoreName, T>(names: N[], work: (stores: Stores<N>) => Promise<T>): Promise<T> {
    const transaction = (await this.open()).transaction(names, 'readwrite');
    const stores = Object.fromEntries(
      names.map((name) => [name, transaction.objectStore(name)]),
    ) as unknown as Stores<N>;
    try {
      return (await Promise.all([work(stores), transaction.done]))[0];
    } catch (error) {
      try {
        transaction.abort();
      } catch {
        // The transaction has ended by itself.
      }
      throw transaction.error ?? error;
    }
  }

  private async connect(): Promise<Connection> {
    if (!this.isAllowed) throw new Error('an embed stores nothing');
    const forget = (): void => (this.connection = undefined);
    const connection = await openDB<Schema>('clipspace', 4, {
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
        connection.close();
        forget();
      },
      terminated: forget,
    });
    return connection;
  }
}

/** Returns why storage failed, as words for the middle of a sentence. */
export function storageFault(error: unknown): string {
  const { name, message } = error as Error;
  if (name === 'QuotaExceededError') return 'this browser’s storage is full';
  if (name === 'VersionError') return 'a newer Clipspace has opened this browser’s storage';
  return `this browser’s storage is unavailable (${message || name})`;
}
