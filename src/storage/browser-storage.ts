import { Database } from './database';
import { PendingSaves } from './pending-saves';
import { WebStorage } from './web-storage';

/** All that a page keeps in the browser. */
export interface BrowserStorage {
  webStorage: WebStorage;
  database: Database;
  pendingSaves: PendingSaves;
}

/** Only the app's own page is given a host. An embed runs for whoever framed it, so it never reaches the visitor's storage. */
export function createStorage(host?: Pick<Window, 'localStorage' | 'sessionStorage'>): BrowserStorage {
  const webStorage = new WebStorage(host);
  const database = new Database(host !== undefined);
  return { webStorage, database, pendingSaves: new PendingSaves(database, webStorage) };
}
