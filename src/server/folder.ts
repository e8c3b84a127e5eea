import { createReadStream, realpathSync } from 'node:fs';
import { readFile, realpath, stat } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { basename, join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { sleep } from '../base/scheduling';
import { decodeText } from '../files/decode';
import { PROJECT_FILE, referencesOf } from '../project/folder';
import { parseJson } from '../project/json';
import { MAX_FILE_BYTES } from '../project/limits';

/**
 * In milliseconds. Polling sees what file watchers miss: editors that save by renaming, network drives and containers.
 */
const POLL_INTERVAL = 150;

/**
 * Serves a project's folder: only project.json and the files that it names, and none that a symbolic link puts outside
 * the folder.
 */
export class ServedFolder {
  readonly name: string;
  private readonly root: string;
  private readonly listeners = new Set<ServerResponse>();
  private named: { stamp: string; files: string[] } = { stamp: '', files: [] };
  private isWatching = false;

  constructor(path: string) {
    this.root = realpathSync(path);
    this.name = basename(this.root) || sep;
  }

  /**
   * Sends a file. One that project.json names but that is missing gets 204, since that is normal during editing and not
   * an error.
   */
  async sendFile(path: string, response: ServerResponse): Promise<void> {
    if (!(await this.files()).includes(path)) return void response.writeHead(404).end();
    const file = await this.locate(path);
    if (!file) return void response.writeHead(204).end();
    if (file.size > MAX_FILE_BYTES) return void response.writeHead(413).end();
    response.writeHead(200, { 'Content-Type': 'application/octet-stream', 'Cache-Control': 'no-store' });
    await pipeline(createReadStream(file.path), response);
  }

  /** Sends server-sent events: one at once, and one for each change. */
  sendChanges(response: ServerResponse): void {
    response.writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' });
    response.write('retry: 1000\ndata: start\n\n');
    this.listeners.add(response);
    response.on('close', () => this.listeners.delete(response));
    if (!this.isWatching) void this.watch();
  }

  private async locate(name: string): Promise<{ path: string; size: number; stamp: string } | undefined> {
    try {
      const path = await realpath(join(this.root, name));
      const stats = path.startsWith(join(this.root, sep)) ? await stat(path) : undefined;
      return stats?.isFile()
        ? { path, size: stats.size, stamp: `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` }
        : undefined;
    } catch {
      return undefined;
    }
  }

  private async files(): Promise<string[]> {
    const { path, size = 0, stamp = '' } = (await this.locate(PROJECT_FILE)) ?? {};
    if (stamp !== this.named.stamp) {
      const text = decodeText(
        path && size <= MAX_FILE_BYTES ? await readFile(path).catch(() => Buffer.of()) : Buffer.of(),
      );
      const parsed = text.ok ? parseJson(text.value) : text;
      this.named = { stamp, files: parsed.ok ? referencesOf(parsed.value).map(({ file }) => file) : [] };
    }
    return [PROJECT_FILE, ...new Set(this.named.files)];
  }

  private async watch(): Promise<void> {
    this.isWatching = true;
    let last = '';
    while (this.listeners.size) {
      const stamps = await Promise.all(
        (await this.files()).map(async (name) => (await this.locate(name))?.stamp),
      );
      if (last !== stamps.join()) for (const listener of this.listeners) listener.write('data: change\n\n');
      last = stamps.join();
      await sleep(POLL_INTERVAL);
    }
    this.isWatching = false;
  }
}
