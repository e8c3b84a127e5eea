import type { Database, StoreName, Stores } from './database';

/** The bytes of assets, by their hash. */
export type Blobs = ReadonlyMap<string, Blob>;

/**
 * Runs `work` in one transaction with storing those of `blobs` that the database lacks. They are stored as bytes,
 * because WebKit's private windows store no Blob.
 */
export async function writeWithContents<N extends StoreName, T>(
  database: Database,
  names: N[],
  blobs: Blobs,
  work: (stores: Stores<N | 'contents'>) => Promise<T>,
): Promise<T> {
  const buffers = new Map<string, ArrayBuffer>();
  for (;;) {
    const unread: [string, Blob][] = [];
    const written = await database.write([...names, 'contents'], async (stores) => {
      for (const [content, blob] of blobs)
        if (!buffers.has(content) && !(await stores.contents.count(content))) unread.push([content, blob]);
      if (unread.length) return undefined;
      for (const [content, buffer] of buffers) await stores.contents.put(buffer, content);
      return { result: await work(stores) };
    });
    if (written) return written.result;
    // A transaction would end while a Blob is read, so the reading is done between two of them.
    for (const [content, blob] of unread) buffers.set(content, await blob.arrayBuffer());
  }
}

export async function readContent(database: Database, content: string): Promise<Blob | undefined> {
  const stored = await (await database.open()).get('contents', content);
  return stored instanceof ArrayBuffer ? new Blob([stored]) : stored;
}
