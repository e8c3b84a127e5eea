import * as v from 'valibot';
import { bytesOf } from '../base/bytes';
import { hashOf } from '../base/hash';
import { newId } from '../base/ids';
import type { Work } from '../base/work';
import { BACKUP_INDEX } from '../files/file-kinds';
import type { Files } from '../files/zip';
import { isDictionary } from '../project/dictionary';
import { isEqual } from '../project/equality';
import { parseJson } from '../project/json';
import { MAX_FILE_BYTES } from '../project/limits';
import { failure, success, type Outcome } from '../project/outcome';
import { addVersion } from './add-version';
import { setDeleted } from './bin';
import type { BrowserStorage } from './browser-storage';
import type { Blobs } from './contents';
import { storageFault } from './database';
import { listProjects, loadContent, loadProject } from './library';
import { writeSave } from './pending-saves';
import { listVersions, loadVersions } from './versions';

// A backup is a zip of library.json, projects/<number>.json with each project's versions, and contents/<hash>.

const BACKUP_TYPE = 'clipspace-library';
const BACKUP_VERSION = 1;

const contentsSchema = v.optional(v.array(v.string()), []);

/** The project itself is not checked, so that one which this Clipspace cannot read is kept too. */
const recordSchema = v.object({
  id: v.string(),
  title: v.string(),
  savedAt: v.number(),
  remark: v.optional(v.string()),
  sentBy: v.optional(v.string()),
  contents: contentsSchema,
  project: v.optional(v.unknown()),
  versions: v.array(
    v.object({
      at: v.number(),
      name: v.optional(v.string()),
      contents: contentsSchema,
      project: v.optional(v.unknown()),
    }),
  ),
});

type ProjectRecord = v.InferOutput<typeof recordSchema>;

const jsonBlob = (value: unknown): Blob => new Blob([JSON.stringify(value)]);

const contentsUsed = (record: ProjectRecord): Set<string> =>
  new Set([record, ...record.versions].flatMap(({ contents }) => contents));

/** Returns the files of every project that is not in the bin, with the titles of those that storage would not give. */
export async function backupFiles(storage: BrowserStorage): Promise<{ files: Files; skipped: string[] }> {
  const files: Files = new Map([[BACKUP_INDEX, jsonBlob({ type: BACKUP_TYPE, version: BACKUP_VERSION })]]);
  const skipped: string[] = [];
  const { projects } = await listProjects(storage);
  for (const [index, { id, title }] of projects.filter(({ deletedAt }) => !deletedAt).entries()) {
    try {
      const versions = await loadVersions(storage, id).catch(() => []);
      const record = v.parse(recordSchema, { ...(await loadProject(storage, id)), versions });
      files.set(`projects/${index + 1}.json`, jsonBlob(record));
      for (const content of contentsUsed(record)) {
        const blob = await loadContent(storage, content).catch(() => undefined);
        if (blob) files.set(`contents/${content}`, blob);
      }
    } catch {
      skipped.push(title);
    }
  }
  return { files, skipped };
}

async function jsonIn(blob: Blob | undefined): Promise<unknown> {
  const parsed = blob && blob.size <= MAX_FILE_BYTES ? parseJson(await blob.text()) : undefined;
  return parsed?.ok ? parsed.value : undefined;
}

/** Returns a record's assets under the hashes that they really have, so that a wrong name cannot replace another project's asset. */
async function blobsFor(record: ProjectRecord, files: Files): Promise<Blobs> {
  const blobs = new Map<string, Blob>();
  for (const content of contentsUsed(record)) {
    const blob = files.get(`contents/${content}`);
    if (blob && blob.size <= MAX_FILE_BYTES) blobs.set(await hashOf(await bytesOf(blob)), blob);
  }
  return blobs;
}

/** Returns true if the project was added. If the library has a different project with its id, it becomes a copy. */
async function restoreRecord(storage: BrowserStorage, record: ProjectRecord, files: Files): Promise<boolean> {
  const { versions, ...saved } = record;
  for (const id of [record.id, `${record.id}-${record.savedAt}`, newId()]) {
    const there = await loadProject(storage, id).catch(() => null);
    const isSame = Boolean(there) && isEqual(there?.project, record.project);
    if (there !== undefined && !isSame) continue;
    const blobs = await blobsFor(record, files);
    const remark = id === record.id ? record.remark : 'From a backup';
    if (!there)
      await writeSave(
        storage.database,
        { ...saved, project: record.project, id, remark, writer: newId(), basis: null },
        blobs,
      );
    else if (there.deletedAt) await setDeleted(storage, id, false);
    const known = new Set((await listVersions(storage, id)).map(({ at }) => at));
    for (const version of versions.filter(({ at }) => !known.has(at)))
      await addVersion(storage, { ...version, project: version.project, id: newId(), projectId: id }, blobs);
    return !there || there.deletedAt !== undefined;
  }
  throw new Error('it cannot be read');
}

/** Adds a backup's projects to the library, and replaces nothing. Returns a sentence about the result. */
export async function restoreBackup(
  storage: BrowserStorage,
  files: Files,
  work: Work,
): Promise<Outcome<string>> {
  const index = await jsonIn(files.get(BACKUP_INDEX));
  if (!isDictionary(index) || index.type !== BACKUP_TYPE)
    return failure(`This is not a Clipspace backup: it has no readable ${BACKUP_INDEX}.`);
  if (index.version !== BACKUP_VERSION)
    return failure('This backup is newer than this Clipspace can read. Open it in a newer Clipspace.');
  const paths = [...files.keys()].filter((path) => /^projects\/.*\.json$/.test(path));
  const counts = { restored: 0, 'already here': 0, damaged: 0 };
  for (const [done, path] of paths.entries()) {
    if (work.signal.aborted) break;
    work.report('Restoring projects', done / paths.length);
    const record = v.safeParse(recordSchema, await jsonIn(files.get(path)));
    try {
      counts[
        !record.success
          ? 'damaged'
          : (await restoreRecord(storage, record.output, files))
            ? 'restored'
            : 'already here'
      ]++;
    } catch (error) {
      return failure(`Restoring stopped after ${done} of ${paths.length} projects: ${storageFault(error)}.`);
    }
  }
  const told = Object.entries(counts).flatMap(([what, count]) => (count ? `${count} ${what}` : []));
  return success(
    `The backup has ${paths.length} ${paths.length === 1 ? 'project' : 'projects'}${told.length ? `: ${told.join(', ')}` : ''}.`,
  );
}
