import { fromBase64 } from '../base/base64';
import type { Bytes } from '../base/bytes';
import { hashOf } from '../base/hash';
import type { Work } from '../base/work';
import { isModelFormat, kindOfFile } from '../files/file-kinds';
import { loadModel } from '../models/load';
import { unpackModel } from '../models/packed';
import { fileAssets } from '../project/assets';
import { failure, success, type Outcome } from '../project/outcome';
import type { FileAsset, Size, UnguessedProject } from '../project/types';
import type { Contents } from './asset-store';
import { readImage } from './images';
import { readVideo } from './video';

// Moves the assets' bytes out of a project that includes them. This module is fetched when first needed.

async function checkedFile(
  name: string,
  asset: FileAsset,
  bytes: Bytes,
  work: Work,
): Promise<Outcome<{ bytes: Bytes } & Partial<Size>>> {
  if (asset.type === 'model') {
    if (unpackModel(bytes)) return success({ bytes });
    const kind = kindOfFile(name, bytes);
    const loaded = await loadModel(
      name,
      { format: isModelFormat(kind) ? kind : 'obj', file: new Blob([bytes]), sideFiles: [] },
      work,
    );
    return loaded.ok ? success({ bytes: loaded.value.bytes }) : loaded;
  }
  if (asset.type === 'sound') return success({ bytes });
  // The stated size is trusted only if the hash matches, since a file in a folder may have been replaced by another
  // picture.
  if (asset.width && asset.height && (!asset.content || asset.content === (await hashOf(bytes))))
    return success({ bytes });
  // A picture that this browser cannot read does not keep the project from opening. It is listed as a problem.
  const read = await (asset.type === 'video' ? readVideo(bytes) : readImage(name, bytes));
  return success(
    read.ok ? { bytes: read.value.bytes, width: read.value.width, height: read.value.height } : { bytes },
  );
}

export async function takeAssetsOut(
  project: UnguessedProject,
  work: Work,
): Promise<Outcome<{ project: UnguessedProject; contents: Contents }>> {
  const assets = { ...project.assets };
  const contents = new Map<string, Bytes>();
  for (const [name, { data, ...asset }] of fileAssets(project)) {
    if (data === undefined) continue;
    let given: Bytes;
    try {
      given = fromBase64(data.replace(/^data:[^,]*,/, ''));
    } catch {
      return failure(`assets.${name}.data is not base64.`);
    }
    const file = await checkedFile(name, asset, given, work);
    if (!file.ok) return file;
    const { bytes, ...size } = file.value;
    const content = await hashOf(bytes);
    contents.set(content, bytes);
    assets[name] = { ...asset, ...size, content };
  }
  return success({ project: { ...project, assets }, contents });
}
