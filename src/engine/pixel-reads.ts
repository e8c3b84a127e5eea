import type { PixelRead } from '../scene/names';
import type { PreparedFrame } from './preflight';

/** Reads back the pixels that a frame's expressions asked for. Returns undefined if they asked for none. */
export function readPixelsOf({
  evaluators,
  frame,
  renderer,
}: PreparedFrame): Promise<PixelRead[]> | undefined {
  const reads = evaluators.flatMap(({ pixelReads }) => pixelReads);
  if (!reads.length) return undefined;
  return import('../render/texel-reading').then(({ readTexel }) =>
    Promise.all(
      reads.map(async (read) => {
        const pass = frame.passes.findLast(({ target }) => target?.name === read.pass);
        return { ...read, color: pass && (await readTexel(renderer, pass, read.x, read.y)) };
      }),
    ),
  );
}
