import { baseName } from '../glsl/preprocess/files';
import { entry } from './dictionary';
import type { Project } from './types';

// A shader can name the file that a sampler reads. A project has no folders, so only the last part of a path counts.

export const fileNameIn = (path: string): string => baseName(path.replaceAll('\\', '/').replace(/\?.*/, ''));

/** Returns the paths that a project's shaders name for their samplers. */
export const namedFiles = ({ programs }: Project): string[] =>
  Object.values(programs).flatMap(({ auto }) =>
    Object.values(auto.uniforms).flatMap(({ file }) => file ?? []),
  );

/** Whether a path names a file. `{}` in the path stands for the name of a cube map's face. */
export function namesFile(path: string, file: string): boolean {
  const [start, end] = fileNameIn(path).toLowerCase().split('{}') as [string, string?];
  const name = file.toLowerCase();
  return end === undefined ? name === start : name.startsWith(start) && name.endsWith(end);
}

/** Returns the name of the pass or the asset that a path stands for. */
export function textureOfFile({ passes, assets = {} }: Project, path: string): string | undefined {
  const isCube = path.includes('{}');
  return (
    passes?.find(({ target, program = '' }) => target && !isCube && namesFile(path, program))?.name ??
    Object.keys(assets).find((name) => {
      const asset = assets[name];
      return asset.type === 'cube'
        ? isCube && namesFile(path, asset.faces[0])
        : !isCube && namesFile(path, name);
    })
  );
}

/** Returns the name of the pass in which a copy of a program draws with a macro. */
export function textureOfBuffer(
  { passes, programs }: Project,
  reader: string,
  macro: string,
): string | undefined {
  const original = entry(programs, reader)?.copyOf ?? reader;
  return passes?.find(({ target, program = '' }) => {
    const { copyOf, defines } = entry(programs, program) ?? {};
    return target && copyOf === original && defines?.includes(macro);
  })?.name;
}
