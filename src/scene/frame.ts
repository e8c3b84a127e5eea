import type { Uniform } from '../glsl/interface';
import type { Matrix } from '../math/matrix';
import { entry } from '../project/dictionary';
import { isEqual } from '../project/equality';
import type { RenderState } from '../project/render-state/registry';
import type { AttributeSource, SamplerSettings, Size, Target } from '../project/types';
import { Mesh, type AttributeArray } from './meshes/mesh';
import type { ProgramCode } from './runnable';
import type { StoredTexture } from './sampling';
import { isColumn, isSameColumn, type UniformRow } from './uniform-columns';
import type { Rectangle } from './views';

export type TextureSource =
  StoredTexture | { kind: 'pass'; pass: FramePass; isDepth: boolean; output?: number };

export interface Sampling extends SamplerSettings {
  source: TextureSource;
}

export type AttributeSupply = AttributeSource | readonly number[] | AttributeArray;

/** One draw call: one node or one guide, with everything that it needs. */
export interface Draw extends UniformRow {
  /** The node's address. Undefined for a guide, such as the grid. */
  address: string | undefined;
  program?: string;
  code: ProgramCode;
  /** The values of the literals that `code` reads from a uniform. */
  literals?: readonly number[];
  mesh: Mesh;
  /** How many GPU instances are drawn, which may be none. Undefined for a plain draw. */
  instances?: number;
  /** Only some of a large mesh's triangles are drawn, evenly chosen, and only the first of many instances. */
  isThinned?: boolean;
  state: RenderState;
  /**
   * The source of each attribute: mesh data, the node's own array, or four numbers that are the same for every vertex. An attribute that is
   * left out reads (0, 0, 0, 1), or the identity.
   */
  attributes: [string, AttributeSupply][];
  /** Each sampler that the shaders use, with a sampling for each of its elements. */
  textures: [Uniform, Sampling[]][];
}

/** How a pass's texture is drawn, where that is more than one drawing into one picture. */
export interface TargetLayout {
  isCube: boolean;
  /** How many mip levels are drawn. With 1, the others are made from the first when they are read. */
  levels: number;
  turn: number;
  outputs: { background: readonly number[]; startsAs: TextureSource | undefined }[];
  layers: { face: number | undefined; level: number; pass: FramePass }[];
}

/** What a pass takes over from earlier passes, before its own draws. */
export interface PassStart {
  /** The inverse of the pass's `clipToGl`, before any crop to a tile. */
  fromGl: Matrix;
  /** The passes that leave their depth and stencil, in order. */
  depth: FramePass[];
  color: TextureSource | undefined;
  /** The colour on the canvas is not cleared. */
  keepsCanvas: boolean;
}

export interface FramePass {
  /** True when the pass is drawn on the canvas. */
  isShown: boolean;
  /**
   * The pass's texture, which is drawn when something reads it. It has fewer pixels than `rectangle` while a slow
   * shader is previewed.
   */
  target?: Size &
    Pick<Target, 'format' | 'antialias'> & {
      name: string;
      startsAs: TextureSource | undefined;
      layout?: TargetLayout;
    };
  start?: PassStart;
  turnBefore?: FramePass;
  /** The textures that it needs besides those that `draws` read. */
  otherSources?: TextureSource[];
  rectangle: Rectangle;
  background: readonly number[];
  /** Takes `gl_Position` from the camera's clip convention to OpenGL's. */
  clipToGl: Matrix;
  draws: Draw[];
  /** Only in a tile of a larger picture: the offset of `rectangle` from the corner of the whole view, in pixels. */
  tileOffset?: readonly number[];
}

/** All that a picture needs, as plain data. Equal frames give equal pixels. */
export interface Frame extends Size {
  /** The colour of the canvas where no pass draws. */
  background: readonly number[];
  passes: FramePass[];
}

export const isArray = (supply: AttributeSupply | undefined): supply is AttributeArray =>
  typeof supply === 'object' && 'data' in supply;

/** Returns the array that feeds an attribute: the node's, or the mesh's that has its name or the name of its source. */
export function arrayFor(
  { arrays }: Mesh,
  name: string,
  supply: AttributeSupply | undefined,
): AttributeArray | undefined {
  if (isArray(supply)) return supply;
  return entry(arrays, name) ?? (typeof supply === 'string' ? entry(arrays, supply) : undefined);
}

/** Returns the textures that some passes read directly, without those that their source passes read in turn. */
export function sourcesOf(passes: readonly FramePass[]): TextureSource[] {
  const sources: TextureSource[] = [];
  for (const { draws, target, otherSources = [] } of passes) {
    sources.push(...otherSources);
    for (const { textures } of draws)
      for (const [, samplings] of textures) for (const { source } of samplings) sources.push(source);
    if (target?.startsAs) sources.push(target.startsAs);
  }
  return sources;
}

/** The most pixels across a face of a cube that is shown. */
const MAX_SHOWN_FACE = 512;

/** Returns the size of the picture that shows a pass's texture. A cube is unfolded into a cross of 4 × 3 faces. */
export function shownSize({ target, rectangle: { width, height } }: FramePass): Size {
  const face = Math.min(width, MAX_SHOWN_FACE);
  return target?.layout?.isCube ? { width: 4 * face, height: 3 * face } : { width, height };
}

/**
 * Returns the frame as the screen shows it while a pass is selected. If that pass draws a texture, the texture replaces
 * the canvas.
 */
export function frameForScreen(frame: Frame, current: number): Frame {
  const shown = frame.passes[current];
  const size = shownSize(shown);
  const rectangle = { ...shown.rectangle, ...size };
  return shown.target
    ? {
        ...frame,
        ...size,
        passes: frame.passes.map((pass) =>
          pass === shown ? { ...pass, rectangle, isShown: true } : { ...pass, isShown: false },
        ),
      }
    : frame;
}

/** Returns true when two frames, or two parts of frames, are sure to give the same pixels. */
export function isSamePicture(first: unknown, second: unknown): boolean {
  const compared = new Map<object, unknown>();
  return isEqual(first, second, (a, b) => {
    // A shader can tell 0 from −0. A mesh is large, and an unchanged one is the same object.
    if (typeof a !== 'object' || !a || a instanceof Mesh || ArrayBuffer.isView(a)) return false;
    if (!('draws' in a || isColumn(a))) return undefined;
    // Many draws share a pass or a uniform column. If it had differed before, the comparison would have ended.
    if (b && compared.get(a) === b) return true;
    compared.set(a, b);
    return isColumn(a) && isColumn(b) ? isSameColumn(a, b) : undefined;
  });
}

/** Returns a frame that shows one pass and nothing else. */
export function frameOfPass(pass: FramePass): Frame {
  const { width, height } = pass.rectangle;
  return {
    width,
    height,
    background: pass.background,
    passes: [{ ...pass, isShown: true, rectangle: { x: 0, y: 0, width, height } }],
  };
}
