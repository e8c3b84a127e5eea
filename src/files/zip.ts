import {
  BlobReader,
  BlobWriter,
  ERR_ENCRYPTED,
  ERR_ENCRYPTED_CENTRAL_DIRECTORY,
  ERR_SPLIT_ZIP_FILE,
  ERR_UNSUPPORTED_COMPRESSION,
  ERR_UNSUPPORTED_ENCRYPTION,
  ZipReader,
  ZipWriter,
} from '@zip.js/zip.js/lib/zip-core-native.js';
import type { Bytes } from '../base/bytes';
import type { Work } from '../base/work';
import { FILE_TOO_LARGE, MAX_FILE_BYTES } from '../project/limits';
import { failure, success, type Outcome } from '../project/outcome';
import { BACKUP_INDEX } from './file-kinds';

const ZIP_OPTIONS = { useWebWorkers: false } as const;

/**
 * zip.js refuses a whole zip for one name that starts with “/” or “..”, which guards programs that unpack to a disk.
 * Here a name is only the key of a file in memory. Windows programs may write names with backslashes.
 */
const READER_OPTIONS = {
  ...ZIP_OPTIONS,
  filenameValidation: 'tolerant',
  normalizeFilename: (name: string) => name.replaceAll('\\', '/'),
} as const;

const HAS_PASSWORD = 'a zip with a password. Unpack it, and open its files';

/** Sound zips that cannot be read, by the message of zip.js. */
const UNREADABLE: ReadonlyMap<string, string> = new Map([
  [ERR_ENCRYPTED, HAS_PASSWORD],
  [ERR_ENCRYPTED_CENTRAL_DIRECTORY, HAS_PASSWORD],
  [ERR_UNSUPPORTED_ENCRYPTION, HAS_PASSWORD],
  [
    ERR_UNSUPPORTED_COMPRESSION,
    'a zip that is compressed by a method other than Deflate. Unpack it, and open its files',
  ],
  [ERR_SPLIT_ZIP_FILE, 'one part of a split zip. Unpack it, and open its files'],
]);

/** Files by their paths, with / between folders. */
export type Files = Map<string, Blob>;

const MAX_ENTRIES = 50_000;

/** Folders that macOS and git add. */
const IGNORED_FOLDERS: RegExp = /(^|\/)(__MACOSX|\.git)\//;

const TOO_LARGE = `${FILE_TOO_LARGE} once inflated`;

export const sizeOfFiles = (files: Files): number =>
  [...files.values()].reduce((sum, { size }) => sum + size, 0);

/**
 * Packs files into a zip. Above the limit for an inflated zip they are not compressed, so that reading needs no more
 * memory than the zip's own size.
 */
export async function writeZip(files: Files, work?: Work): Promise<Blob> {
  const level = sizeOfFiles(files) > MAX_FILE_BYTES ? 0 : 6;
  const writer = new ZipWriter(new BlobWriter('application/zip'), {
    ...ZIP_OPTIONS,
    level,
    dataDescriptor: false,
  });
  for (const [index, [path, blob]] of [...files].entries()) {
    if (work?.signal.aborted) break;
    work?.report('Packing the files', index / files.size);
    await writer.add(path, new BlobReader(blob));
  }
  return writer.close();
}

/**
 * Unpacks a zip. The size limit is checked against the declared sizes, and again while inflating. A failure's message
 * completes “The file is …”.
 */
export async function readZip(zip: Blob, work?: Work): Promise<Outcome<Files>> {
  let limit = MAX_FILE_BYTES;
  const files: Files = new Map();
  let size = 0;
  try {
    const entries = [];
    let count = 0;
    for await (const entry of new ZipReader(new BlobReader(zip), READER_OPTIONS).getEntriesGenerator()) {
      if (++count > MAX_ENTRIES) return failure(`a zip with more than the limit of ${MAX_ENTRIES} files`);
      if (!entry.directory && !entry.symlink && !IGNORED_FOLDERS.test(entry.filename)) entries.push(entry);
    }
    // The backup of a whole library may be larger than the limit for one project.
    if (entries.some(({ filename }) => filename === BACKUP_INDEX)) limit = Math.max(limit, zip.size);
    const declared = entries.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0);
    if (declared > limit) return failure(TOO_LARGE);
    for (const entry of entries) {
      const chunks: Bytes[] = [];
      const write = (chunk: Bytes): void => {
        if ((size += chunk.length) > limit) throw new RangeError(TOO_LARGE);
        work?.report('Unpacking the files', size / declared);
        chunks.push(chunk);
      };
      await entry.getData(new WritableStream({ write }), { checkSignature: true, signal: work?.signal });
      files.set(entry.filename, new Blob(chunks));
    }
    return success(files);
  } catch (error) {
    if (size > limit) return failure(TOO_LARGE);
    const { message } = error as Error;
    return failure(UNREADABLE.get(message) ?? `a zip that is damaged or cut off (${message})`);
  }
}
