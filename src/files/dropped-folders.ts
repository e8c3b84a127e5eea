import { failure, success, type Outcome } from '../project/outcome';

/** More files than this mean that the wrong folder was given. */
const MAX_FILES = 2000;
const TOO_MANY = `This folder holds more than the limit of ${MAX_FILES.toLocaleString('en')} files.`;

const isSkipped = (name: string): boolean => /^(\.|node_modules$|__MACOSX$|Thumbs\.db$)/.test(name);

const isFolder = (entry: FileSystemEntry): entry is FileSystemDirectoryEntry => entry.isDirectory;

async function entriesIn(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  // A browser gives the entries in batches, and then an empty one.
  for (let count = -1; count < entries.length && count <= MAX_FILES;) {
    count = entries.length;
    entries.push(...(await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends))));
  }
  return entries.filter(({ name }) => !isSkipped(name));
}

/** Returns the files of a drop. One that was inside a folder has its path as its name. */
export async function filesOfDrop(dropped: readonly FileSystemEntry[]): Promise<Outcome<File[]>> {
  const [queue, files] = [[...dropped], [] as File[]];
  for (const entry of queue) {
    if (queue.length > MAX_FILES) return failure(TOO_MANY);
    try {
      if (isFolder(entry)) queue.push(...(await entriesIn(entry)));
      else {
        const file = await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends));
        files.push(new File([file], entry.fullPath.slice(1)));
      }
    } catch {
      return failure(`“${entry.name}” cannot be read.`);
    }
  }
  return files.length ? success(files) : failure('This folder is empty.');
}

/** Like `filesOfDrop`, for the files of a folder that was picked in the file dialog. */
export function filesOfPick(picked: readonly File[]): Outcome<File[]> {
  const files = picked.flatMap((file) => {
    // eslint-disable-next-line baseline-js/use-baseline -- Where it is empty or missing, the name is used.
    const path = file.webkitRelativePath || file.name;
    return path.split('/').slice(1).some(isSkipped) ? [] : new File([file], path);
  });
  return files.length > MAX_FILES ? failure(TOO_MANY) : success(files);
}
