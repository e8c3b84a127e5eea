import { bytesOf, type Bytes } from '../base/bytes';
import type { ModelFormat } from '../files/file-kinds';
import { failure, success, type Outcome } from '../project/outcome';
import { ModelFault, partFault, type Model, type NamedBytes, type ReaderContext } from './model';
import { readObj } from './obj';
import { packModel } from './packed';
import { readPly } from './ply';
import { conflictIn } from './scanner';
import { attachSideImages, findSideFile } from './side-files';
import { readStl } from './stl';

// The entry of the worker that reads one model off the main thread.

export interface ModelRequest {
  format: ModelFormat;
  file: Blob;
  sideFiles: readonly File[];
}

export type PackedModel = Omit<Model, 'parts' | 'animations'> & {
  bytes: Bytes;
  /** The names of the side files that the reader used. */
  used: string[];
};

export type ModelMessage = { progress: number } | { outcome: Outcome<PackedModel> };

const READERS: Readonly<
  Record<ModelFormat, (bytes: Bytes, context: ReaderContext) => Model | Promise<Model>>
> = {
  obj: readObj,
  ply: readPly,
  stl: readStl,
  gltf: async (bytes, context) => (await import('./gltf')).readGltf(bytes, context),
};

const send = (message: ModelMessage, transfer: Transferable[] = []): void =>
  self.postMessage(message, { transfer });

async function read({ format, file, sideFiles }: ModelRequest): Promise<PackedModel> {
  const sides = await Promise.all(
    sideFiles.map(async (side) => ({ name: side.name, bytes: await bytesOf(side) })),
  );
  const used = new Set<string>();
  const sideFile = (path: string): NamedBytes | undefined => {
    const found = findSideFile(sides, path);
    if (found) used.add(found.name);
    const conflict = found && /\.mtl$/i.test(found.name) && conflictIn(found.bytes);
    if (conflict) throw new ModelFault(`a model that needs “${found.name}”, which is ${conflict}`);
    return found;
  };
  if (!file.size) throw new ModelFault('empty');
  const bytes = await bytesOf(file);
  // The readers skip lines that they do not know, and would draw both sides of a conflict.
  const conflict = conflictIn(bytes);
  if (conflict) throw new ModelFault(conflict);
  const { parts, animations, ...model } = await READERS[format](bytes, {
    sideFile,
    progress: (progress) => send({ progress }),
  });
  attachSideImages(model, sideFile);
  for (const fault of parts.map(partFault)) if (fault) throw new ModelFault(fault);
  return { ...model, bytes: packModel(parts, animations), used: [...used] };
}

self.onmessage = ({ data }: MessageEvent<ModelRequest>): void =>
  void read(data).then(
    (model) => send({ outcome: success(model) }, [model.bytes.buffer]),
    (error: Error) =>
      send({
        outcome: failure(
          error instanceof ModelFault
            ? error.message
            : `damaged: a part of it is not what its format says (${error.message})`,
        ),
      }),
  );
