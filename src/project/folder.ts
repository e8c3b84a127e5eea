import { STAGES } from '../glsl/diagnostic';
import { isDictionary, type Dictionary } from './dictionary';
import { MAX_FILE_BYTES, PROJECT_TOO_LARGE } from './limits';
import { failure, success, type Outcome } from './outcome';

// A project as a folder. In its project.json, `{ "file": "main.vert" }` may stand for a shader, an included file,
// the notes or an asset's data.

export const PROJECT_FILE = 'project.json';

/** A field that a file may stand for. */
export interface Slot {
  holder: Dictionary<unknown>;
  key: string;
  /** True when the field holds the file's bytes in base64, instead of its text. */
  isBinary?: boolean;
  /** The path that its file gets when the project is exported. */
  path: readonly string[];
}

const dictionariesIn = (value: unknown): [string, Dictionary<unknown>][] =>
  Object.entries(isDictionary(value) ? value : {}).flatMap(([name, item]) =>
    isDictionary(item) ? [[name, item]] : [],
  );

export function slotsOf(project: Dictionary<unknown>, within: readonly string[] = []): Slot[] {
  const includes = isDictionary(project.includes) ? project.includes : {};
  const target = !within.length && isDictionary(project.exercise) && project.exercise.target;
  return [
    { holder: project, key: 'notes', path: [...within, 'notes.md'] },
    ...dictionariesIn(project.programs).flatMap(([name, holder]) =>
      STAGES.map((key) => ({ holder, key, path: [...within, `${name}.${key.slice(0, 4)}`] })),
    ),
    ...Object.keys(includes).map((key) => ({ holder: includes, key, path: [...within, key] })),
    ...dictionariesIn(project.assets).map(([name, holder]) => ({
      holder,
      key: 'data',
      isBinary: true,
      path: ['assets', name],
    })),
    ...(isDictionary(target) ? slotsOf(target, ['target']) : []),
  ];
}

/** The slots that name a file, each with that file's path from the folder. */
export function referencesOf(project: unknown): (Slot & { file: string })[] {
  return (isDictionary(project) ? slotsOf(project) : []).flatMap((slot) => {
    const reference = slot.holder[slot.key];
    return isDictionary(reference) && typeof reference.file === 'string'
      ? { ...slot, file: reference.file.replaceAll('\\', '/').replace(/^(\.\/)+/, '') }
      : [];
  });
}

/**
 * Replaces each reference to a file with the file's contents. A failure message of `readFile` must complete the
 * sentence “… which is”.
 */
export async function withFilesRead(
  project: unknown,
  readFile: (path: string, isBinary: boolean) => Outcome<string> | Promise<Outcome<string>>,
): Promise<Outcome<unknown>> {
  let size = 0;
  for (const { holder, key, file, isBinary = false } of referencesOf(project)) {
    const read = await readFile(file, isBinary);
    if (!read.ok) return failure(`${PROJECT_FILE} names “${file}”, which is ${read.message}.`);
    holder[key] = read.value;
    if ((size += read.value.length) > MAX_FILE_BYTES) return failure(PROJECT_TOO_LARGE);
  }
  return success(project);
}
