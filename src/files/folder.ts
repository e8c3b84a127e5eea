import { fromBase64, toBase64 } from '../base/base64';
import { bytesOf, type Bytes } from '../base/bytes';
import type { Dictionary } from '../project/dictionary';
import { PROJECT_FILE, slotsOf, withFilesRead } from '../project/folder';
import { parseJson } from '../project/json';
import { FILE_TOO_LARGE, MAX_FILE_BYTES } from '../project/limits';
import { failure, success, type Outcome } from '../project/outcome';
import type { Project } from '../project/types';
import { decodeText, encodingWarnings } from './decode';
import { extensionOf } from './file-kinds';
import type { Files } from './zip';

/** Returns undefined for a file that does not exist. */
type FileLookup = (path: string) => Blob | undefined | Promise<Blob | undefined>;

/** Reads a project's folder into one JSON value. It is not yet checked to be a project. */
export async function readFolder(find: FileLookup, notes: string[] = []): Promise<Outcome<unknown>> {
  const read = async (path: string, isBinary: boolean): Promise<Outcome<string>> => {
    const blob = await find(path);
    if (!blob) return failure('not in the folder');
    if (blob.size > MAX_FILE_BYTES) return failure(FILE_TOO_LARGE);
    const bytes = await bytesOf(blob);
    if (/\.(json|md)$/.test(path)) notes.push(...encodingWarnings(path, bytes));
    return isBinary ? success(toBase64(bytes)) : decodeText(bytes);
  };
  const text = await read(PROJECT_FILE, false);
  const parsed = text.ok
    ? parseJson(text.value, PROJECT_FILE)
    : failure(`${PROJECT_FILE} is ${text.message}.`);
  return parsed.ok ? withFilesRead(parsed.value, read) : parsed;
}

/** Returns a file name that every system can store, and that cannot point outside the folder. */
function safeName(name: string): string {
  const plain = name.normalize().replace(/[^\p{L}\p{N} ._+-]/gu, '_');
  return [...plain]
    .slice(-60)
    .join('')
    .replace(/^[. ]|[. ]$/g, '_')
    .replace(/^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$)|$)/i, '_');
}

function withExtension(name: string, bytes: Bytes, type: unknown): string {
  const extension = type === 'model' ? 'mesh' : extensionOf(bytes);
  return !extension || name.toLowerCase().replace(/jpeg$/, 'jpg').endsWith(`.${extension}`)
    ? name
    : `${name}.${extension}`;
}

/** Encodes text as a file. Returns undefined if reading the file would change the text, as it does with CRLF. */
function asFileText(text: string): Bytes | undefined {
  const bytes = new TextEncoder().encode(text);
  const read = decodeText(bytes);
  return read.ok && read.value === text ? bytes : undefined;
}

/** Returns the files of a project's folder. The project must include its assets' data. */
export function folderOf(project: Project): Files {
  const root = JSON.parse(JSON.stringify(project)) as Dictionary<unknown>;
  const files: Files = new Map();
  // Windows and macOS do not tell names apart by their case.
  const taken = new Set([PROJECT_FILE, 'assets', 'target']);
  const fold = (path: string): string => path.toUpperCase().toLowerCase();
  for (const { holder, key, isBinary, path } of slotsOf(root)) {
    const value = holder[key];
    const bytes = typeof value === 'string' && (isBinary ? fromBase64(value) : asFileText(value));
    if (!bytes) continue;
    const named = path.map(safeName).join('/');
    const wanted = isBinary ? withExtension(named, bytes, holder.type) : named;
    let file = wanted;
    for (let count = 2; taken.has(fold(file)); count++) file = wanted.replace(/(\.\w*)?$/, `-${count}$1`);
    taken.add(fold(file));
    files.set(file, new Blob([bytes]));
    holder[key] = { file };
  }
  return new Map([[PROJECT_FILE, new Blob([`${JSON.stringify(root, null, 2)}\n`])], ...files]);
}

/**
 * Returns the files in the zip's folder that holds project.json, with paths relative to it. Returns undefined if there
 * is none.
 */
export function projectFolderIn(files: Files): Files | undefined {
  const root = [...files.keys()]
    .filter((path) => `/${path}`.endsWith(`/${PROJECT_FILE}`))
    .sort((a, b) => a.length - b.length)
    .at(0)
    ?.slice(0, -PROJECT_FILE.length);
  return root === undefined
    ? undefined
    : new Map(
        [...files].flatMap(([path, blob]) =>
          path.startsWith(root) ? [[path.slice(root.length).normalize(), blob]] : [],
        ),
      );
}
