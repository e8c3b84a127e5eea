import { writing, type ProjectSummary, type Stamp, type Stores } from './database';
import { noteKeys, readJsonNote, writeNote } from './local-notes';

export type Blobs = ReadonlyMap<string, Blob>;

export interface Save extends ProjectSummary {
  project: unknown;
  /** The stored save that the edits started from; null if there was none. A journal from before database version 3 has none, and replaces any that is older. */
  basis?: Stamp | null;
}

const COPY_REMARK = 'Copy from another tab';

const JOURNAL = 'unsaved.';

/** Saves that the database does not have yet, by their writer: under way, refused, or left by a closed tab. */
const waiting = new Map<string, { save: Save; blobs: Blobs }>();

/** The assets that this tab has seen in the database. */
const storedContents = new Set<string>();

export async function putBlobs(
  contents: Pick<Stores<'contents'>['contents'], 'count' | 'put'>,
  blobs: Blobs,
): Promise<void> {
  for (const [content, blob] of blobs)
    if (!(await contents.count(content))) await contents.put(blob, content);
}

function followsOn({ basis, writer, savedAt }: Save, stored: Stamp): boolean {
  if (basis === undefined) return stored.savedAt <= savedAt;
  return stored.writer === writer || (stored.writer === basis?.writer && stored.savedAt === basis.savedAt);
}

/** Gives the id that it is stored under. That is a copy's if another tab has saved since the save's basis. */
export function writeSave(save: Save, blobs: Blobs = new Map()): Promise<string> {
  return writing(['summaries', 'projects', 'contents'], async (stores) => {
    const { title, savedAt, writer, contents, project, sentBy } = save;
    const current = await stores.summaries.get(save.id);
    const isCopy = current !== undefined && !followsOn(save, current);
    // Named after its writer, so that a journal which is replayed twice makes one copy.
    const id = isCopy ? `${writer}-copy` : save.id;
    const stored = isCopy ? await stores.summaries.get(id) : current;
    if (stored?.writer === writer && stored.savedAt > savedAt) return id;
    if (isCopy && stored && stored.writer !== writer) return id;
    const remark = isCopy ? COPY_REMARK : (save.remark ?? stored?.remark);
    await putBlobs(stores.contents, blobs);
    await stores.summaries.put({
      id,
      title,
      savedAt,
      writer,
      contents,
      ...(remark && { remark }),
      ...(sentBy !== undefined && { sentBy }),
    });
    await stores.projects.put(project, id);
    return id;
  });
}

/** From now on the library lists it, and the journal keeps it. */
export const holdSave = (save: Save, blobs: Blobs): void => void waiting.set(save.writer, { save, blobs });

export function dropSave(writer: string): void {
  waiting.delete(writer);
  writeNote(JOURNAL + writer, null);
}

/** Newest first. */
export const waitingSaves = (): Save[] =>
  [...waiting.values()].map(({ save }) => save).sort((a, b) => b.savedAt - a.savedAt);

export const waitingBlob = (content: string): Blob | undefined =>
  [...waiting.values()].find(({ blobs }) => blobs.has(content))?.blobs.get(content);

/** Stores what a writer has waiting, and gives its id. Rejects when storage fails, and then it waits on. */
export async function storeSave(writer: string): Promise<string | undefined> {
  const held = waiting.get(writer);
  const id = held && (await writeSave(held.save, held.blobs));
  for (const content of held?.blobs.keys() ?? []) storedContents.add(content);
  if (waiting.get(writer) === held) dropSave(writer);
  return id;
}

/** Keeps what is waiting, synchronously, for when the page may be about to close or hang. Gives whether all of it is safe. */
export function writeJournal(): boolean {
  return [...waiting]
    .map(
      ([writer, { save, blobs }]) =>
        writeNote(JOURNAL + writer, JSON.stringify(save)) &&
        [...blobs.keys()].every((content) => storedContents.has(content)),
    )
    .every(Boolean);
}

/** Finishes the saves that a closed or hung tab left. One that cannot be read, or stored, stays in the journal. */
export async function replayJournal(): Promise<void> {
  const writers = noteKeys(JOURNAL).flatMap((key) => {
    const save = readJsonNote(key);
    if (typeof save.id !== 'string' || typeof save.writer !== 'string') return [];
    holdSave(save as unknown as Save, new Map());
    return { key, writer: save.writer };
  });
  await Promise.allSettled(
    writers.map(({ key, writer }) => storeSave(writer).then(() => writeNote(key, null))),
  );
}
