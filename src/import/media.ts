import { bytesOf, type Bytes } from '../base/bytes';
import { hashOf } from '../base/hash';
import { CANCELLED, type Work } from '../base/work';
import { isModelFormat, isSideFile, kindOfFile, SIGNATURE_BYTES, type MediaKind } from '../files/file-kinds';
import { readImage, type ReadImage } from '../media/images';
import { readSound } from '../media/sound';
import { ONLY_SOUND, readVideo } from '../media/video';
import { loadModel } from '../models/load';
import type { ModelNode } from '../models/model';
import { conflictIn } from '../models/scanner';
import { imagePathsOf, lastPartOf } from '../models/side-files';
import type { PackedModel } from '../models/worker';
import { failure, success, type Outcome } from '../project/outcome';
import type { FileAsset } from '../project/types';

export interface ImportedAsset {
  name: string;
  asset: FileAsset & { content: string };
  bytes: Bytes;
  /**
   * True for an image that came with a textured model but is not used by it. It is kept only if the shader wants it as
   * a normal map.
   */
  isUnusedByModel?: boolean;
}

export interface ImportedModel extends ImportedAsset {
  nodes: ModelNode[];
  /** The model's images, by the names that its materials use. */
  images: Map<string, ImportedAsset>;
}

export interface Media {
  models: ImportedModel[];
  /** Images, videos and sounds that no model asked for. */
  pictures: ImportedAsset[];
}

export const NO_MEDIA: Media = { models: [], pictures: [] };

async function readSoundFile(name: string, bytes: Bytes): Promise<Outcome<ImportedAsset>> {
  const read = bytes.length ? await readSound(bytes) : failure('empty');
  return read.ok
    ? success({ name, asset: { type: 'sound', content: await hashOf(bytes) }, bytes })
    : failure(`“${name}” is ${read.message}.`);
}

async function readPicture(
  name: string,
  bytes: Bytes,
  type: 'image' | 'video',
  notes: string[],
): Promise<Outcome<ImportedAsset>> {
  const read: Outcome<ReadImage> = !bytes.length
    ? failure('empty')
    : await (type === 'video' ? readVideo(bytes) : readImage(name, bytes));
  if (!read.ok && read.message === ONLY_SOUND) return readSoundFile(name, bytes);
  if (!read.ok) return failure(`“${name}” is ${conflictIn(bytes) ?? read.message}.`);
  const { width, height, scaledFrom } = read.value;
  if (scaledFrom)
    notes.push(
      `“${name}” was scaled from ${scaledFrom.width} × ${scaledFrom.height} to ${width} × ${height} pixels, to fit every graphics card.`,
    );
  return success({
    name,
    asset: { type, content: await hashOf(read.value.bytes), width, height },
    bytes: read.value.bytes,
  });
}

async function imagesOf(
  model: PackedModel,
  notes: string[],
): Promise<{ images: ImportedModel['images']; missing: string[] }> {
  const images: ImportedModel['images'] = new Map();
  for (const [path, bytes] of model.images) {
    const read = await readPicture(lastPartOf(path), bytes, 'image', notes);
    if (read.ok) images.set(path, read.value);
    else notes.push(read.message);
  }
  const wanted = imagePathsOf(model.nodes);
  return { images, missing: [...wanted].filter((path) => !model.images.has(path)).map(lastPartOf) };
}

/**
 * Reads the models, images and videos among some files, and returns the remaining files too. Fails if any that it reads
 * is damaged.
 */
export async function readMedia(
  files: readonly File[],
  notes: string[],
  work: Work,
): Promise<Outcome<{ media: Media; others: File[] }>> {
  const kinds = new Map<File, MediaKind | undefined>();
  for (const file of files)
    kinds.set(file, kindOfFile(file.name, await bytesOf(file.slice(0, SIGNATURE_BYTES))));
  const media: Media = { models: [], pictures: [] };
  const used = new Set<string>();
  const sideFiles = files.filter((file) => !isModelFormat(kinds.get(file)) && kinds.get(file) !== 'video');
  for (const [file, format] of kinds) {
    if (!isModelFormat(format)) continue;
    const { name } = file;
    const loaded = await loadModel(name, { format, file, sideFiles }, work);
    if (!loaded.ok) return loaded;
    const { bytes, nodes } = loaded.value;
    const { images, missing } = await imagesOf(loaded.value, notes);
    const without = [...loaded.value.notes, ...missing.slice(0, 3).map((image) => `the texture “${image}”`)];
    if (without.length)
      notes.push(
        `“${name}” was opened without ${new Intl.ListFormat('en').format(without)}.${missing.length ? ' Drop textures together with their model.' : ''}`,
      );
    for (const side of loaded.value.used) used.add(side);
    media.models.push({ name, asset: { type: 'model', content: await hashOf(bytes) }, bytes, nodes, images });
  }
  // Other images that come with a textured model are usually its normal and roughness maps.
  const isTextured = media.models.some(({ images }) => images.size);
  for (const [file, kind] of kinds) {
    if (!kind || isModelFormat(kind) || used.has(file.name)) continue;
    if (work.signal.aborted) return failure(CANCELLED);
    work.report(`Reading “${file.name}”`);
    const bytes = await bytesOf(file);
    const read = await (kind === 'sound'
      ? readSoundFile(file.name, bytes)
      : readPicture(file.name, bytes, kind === 'video' ? kind : 'image', notes));
    if (!read.ok) return read;
    media.pictures.push({ ...read.value, isUnusedByModel: isTextured && kind !== 'sound' });
  }
  const others = files.filter(
    (file) => !kinds.get(file) && !used.has(file.name) && !(media.models.length && isSideFile(file.name)),
  );
  return success({ media, others });
}
