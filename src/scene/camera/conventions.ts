import { weakMemo } from '../../base/weak-memo';
import { factorsOf, multiplyOnLeft } from '../../expression/edit';
import { scaling } from '../../math/affine';
import { fromRows, multiply, type Matrix } from '../../math/matrix';
import type { Camera, Clip } from '../../project/types';

/** OpenGL's z, as multiples of the convention's z and w. */
const DEPTH_TO_GL: Readonly<Record<Clip['depth'], readonly number[]>> = {
  '-1..1': [1, 0],
  '0..1': [2, -1],
  '1..-1': [-1, 0],
};

export const clipToGl: (clip: Clip) => Matrix = weakMemo(({ depth, y }: Clip) => {
  const remapDepth = fromRows([1, 0, 0, 0], [0, 1, 0, 0], [0, 0, ...DEPTH_TO_GL[depth]], [0, 0, 0, 1]);
  return multiply(scaling([1, y === 'down' ? -1 : 1, 1]), remapDepth);
});

interface Convention extends Clip {
  label: string;
  /** The factor that converts an OpenGL projection to this convention. */
  fromGl: string | undefined;
}

export const CONVENTIONS: readonly Convention[] = [
  { label: 'OpenGL', depth: '-1..1', y: 'up', fromGl: undefined },
  { label: 'Vulkan', depth: '0..1', y: 'down', fromGl: 'vulkanFromGl()' },
  { label: 'Direct3D, WebGPU', depth: '0..1', y: 'up', fromGl: '(scale(1, -1) * vulkanFromGl())' },
  { label: 'Near at +1', depth: '1..-1', y: 'up', fromGl: 'scale(1, 1, -1)' },
  { label: 'OpenGL, y down', depth: '-1..1', y: 'down', fromGl: 'scale(1, -1, 1)' },
  { label: 'Near at +1, y down', depth: '1..-1', y: 'down', fromGl: 'scale(1, -1, -1)' },
];

export function conventionOf({ depth, y }: Clip): Convention {
  return CONVENTIONS.find((other) => other.depth === depth && other.y === y) ?? CONVENTIONS[0];
}

/** Converts the text of an OpenGL projection to another convention. */
export function inConvention(projection: string, clip: Clip): string {
  const { fromGl } = conventionOf(clip);
  return fromGl ? multiplyOnLeft(fromGl, projection) : projection;
}

function forGl({ projection, clip }: Camera): string {
  const { fromGl } = conventionOf(clip);
  if (!fromGl) return projection;
  const [first, second] = factorsOf(projection);
  if (second && first.text === fromGl) return projection.slice(second.start);
  return multiplyOnLeft(fromGl.startsWith('scale') ? fromGl : `inverse(${fromGl})`, projection);
}

/** The camera that gives the same picture in another convention. */
export function converted(camera: Camera, { depth, y }: Clip): Camera {
  if (camera.clip.depth === depth && camera.clip.y === y) return camera;
  return { ...camera, projection: inConvention(forGl(camera), { depth, y }), clip: { depth, y } };
}
