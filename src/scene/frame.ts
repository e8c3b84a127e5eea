import type { Uniform } from '../glsl/interface';
import type { Matrix } from '../math/matrix';
import type { AttributeSource, RenderState, SamplerSettings, Size, Target } from '../project/types';
import { Mesh } from './meshes/mesh';
import type { ProgramCode } from './runnable';
import type { Picture } from './sampling';
import type { UniformRow } from './uniform-columns';
import type { Rectangle } from './views';

export type TextureSource = Picture | { kind: 'pass'; pass: FramePass; isDepth: boolean };

export interface Sampling extends SamplerSettings {
  source: TextureSource;
}

/** One draw call: one node or one guide, with everything that it needs. */
export interface Draw extends UniformRow {
  /** The node's; undefined for a guide such as the grid. */
  address: string | undefined;
  program?: string;
  code: ProgramCode;
  /** The values of the literals that `code` reads from a uniform. */
  literals?: readonly number[];
  mesh: Mesh;
  /** Only some of a large mesh's triangles are drawn, evenly chosen. */
  isThinned?: boolean;
  state: RenderState;
  /** By the attribute's name: mesh data, or four numbers for every vertex. One that is left out reads (0, 0, 0, 1), or the identity. */
  attributes: [string, AttributeSource | readonly number[]][];
  /** One for each element of a sampler that the shaders use. */
  textures: [Uniform, Sampling[]][];
}

export interface FramePass {
  /** It is drawn on the canvas. */
  isShown: boolean;
  /** Its texture is drawn when something reads it. That has fewer pixels than its rectangle while a slow shader is previewed. */
  target?: Size &
    Pick<Target, 'format' | 'antialias'> & { name: string; startsAs: TextureSource | undefined };
  rectangle: Rectangle;
  background: readonly number[];
  /** Takes `gl_Position` from the camera's clip convention to OpenGL's. */
  clipToGl: Matrix;
  draws: Draw[];
  /** In a tile of a larger picture: how far its rectangle lies from the corner of the view that it is cut from. */
  cutAt?: readonly number[];
}

/** All that a picture needs, as plain data. Equal frames give equal pixels. */
export interface Frame extends Size {
  /** Shows where no pass draws. */
  background: readonly number[];
  passes: FramePass[];
}

/** What the draws of some passes read, without what those passes read in turn. */
export function sourcesOf(passes: readonly FramePass[]): TextureSource[] {
  const sources: TextureSource[] = [];
  for (const { draws, target } of passes) {
    for (const { textures } of draws)
      for (const [, samplings] of textures) for (const { source } of samplings) sources.push(source);
    if (target?.startsAs) sources.push(target.startsAs);
  }
  return sources;
}

/** The frame as the screen shows it while a pass is the current one. A texture then takes the canvas's place. */
export function presented(frame: Frame, current: number): Frame {
  const {
    target,
    rectangle: { width, height },
  } = frame.passes[current];
  return target
    ? {
        ...frame,
        width,
        height,
        passes: frame.passes.map((pass, index) => ({ ...pass, isShown: index === current })),
      }
    : frame;
}

/** Whether two frames, or two parts of frames, give the same pixels. */
export function isSamePicture(first: unknown, second: unknown): boolean {
  // Passes that read passes are met many times over.
  const compared = new Map<unknown, unknown>();
  const isSame = (a: unknown, b: unknown): boolean => {
    if (Object.is(a, b)) return true;
    if (
      typeof a !== 'object' ||
      typeof b !== 'object' ||
      !a ||
      !b ||
      a instanceof Mesh ||
      ArrayBuffer.isView(a)
    )
      return false;
    if (Array.isArray(a))
      return Array.isArray(b) && a.length === b.length && a.every((item, i) => isSame(item, b[i]));
    if (compared.get(a) === b) return true;
    if ('draws' in a) compared.set(a, b);
    const entries = Object.entries(a);
    return (
      entries.length === Object.keys(b).length &&
      entries.every(([key, value]) => isSame(value, (b as Record<string, unknown>)[key]))
    );
  };
  return isSame(first, second);
}

/** A frame that shows one pass and nothing else. */
export function frameOfPass(pass: FramePass): Frame {
  const { width, height } = pass.rectangle;
  return {
    width,
    height,
    background: pass.background,
    passes: [{ ...pass, isShown: true, rectangle: { x: 0, y: 0, width, height } }],
  };
}
