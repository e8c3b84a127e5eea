import { readsStoredAlpha } from '../project/render-state/blend-effects';
import { isMasked } from '../scene/draw-state';
import { multiply, transpose } from '../math/matrix';
import { clamp } from '../math/scalar';
import { dot } from '../math/vector';
import type { Size } from '../project/types';
import { shownSize, type Frame, type FramePass } from '../scene/frame';
import { ownProgram, type OwnProgram } from '../scene/own-program';
import { constantColumn } from '../scene/uniform-columns';
import { shrunk } from '../scene/views';
import { onePixel, type Placement } from './placement';
import { asFloats, hasValue, readWords } from './readback';
import type { Renderer } from './renderer';
import { textureFrame, UPRIGHT } from './texture-draws';
import { CUBE_FACES } from './texture-images';

// Shows one of a pass's textures with chosen channels and a chosen range, and reads its exact values.

const CHANNELS = ['rgb', 'r', 'g', 'b', 'a'] as const;

/** How values become colours. */
export interface Shading {
  channels: (typeof CHANNELS)[number];
  /** The values that show as black and as white. */
  range: readonly number[];
}

export const PLAIN_SHADING: Shading = { channels: 'rgb', range: [0, 1] };

/** One of a pass's textures: an output by its number, or the depth. */
export type Attachment = number | 'depth';

/** What the user has chosen to see of a pass. */
export interface Look {
  attachment?: Attachment;
  level?: number;
  shadings?: Partial<Record<Attachment, Shading>>;
}

/** Returns true where drawing a pass again on the canvas would not show what its texture holds, or what is chosen of it. */
export function isShownByCopy(pass: FramePass, look: Look): boolean {
  const { layout, startsAs } = pass.target ?? {};
  const { attachment } = shownBy(look, pass);
  const isLayered = layout && (layout.layers.length > 1 || layout.outputs.length > 1);
  // The canvas has no alpha for a blend to read.
  const needsAlpha = pass.draws.some(
    ({ state }) => typeof state.blend === 'object' && readsStoredAlpha(state.blend),
  );
  return Boolean(
    pass.target && (isLayered || needsAlpha || startsAs || attachment !== 0 || look.shadings?.[0]),
  );
}

/** Returns what a look shows of a pass as it is now. A pass that draws no colour is shown by its depth at first. */
export function shownBy(
  { attachment, level = 0 }: Look,
  { draws, target }: FramePass,
): { attachment: Attachment; level: number } {
  const { outputs = [0], levels = 1 } = target?.layout ?? {};
  const wanted =
    attachment ??
    (draws.length && draws.every((draw) => !draw.code.writesColor || isMasked(draw)) ? 'depth' : 0);
  return wanted === 'depth'
    ? { attachment: wanted, level: 0 }
    : { attachment: Math.min(wanted, outputs.length - 1), level: Math.min(level, levels - 1) };
}

/**
 * A cube is unfolded into a cross of 4 × 3 cells, as seen from inside. Each row has a cell's column and row, and the
 * directions of its right, its top and its middle. The cell that the others touch looks along −z.
 */
const CROSS = [
  { column: 0, row: 1, axes: [0, 0, -1, 0, 1, 0, -1, 0, 0] },
  { column: 1, row: 1, axes: [1, 0, 0, 0, 1, 0, 0, 0, -1] },
  { column: 2, row: 1, axes: [0, 0, 1, 0, 1, 0, 1, 0, 0] },
  { column: 3, row: 1, axes: [-1, 0, 0, 0, 1, 0, 0, 0, 1] },
  { column: 1, row: 2, axes: [1, 0, 0, 0, 0, 1, 0, 1, 0] },
  { column: 1, row: 0, axes: [1, 0, 0, 0, 0, -1, 0, -1, 0] },
];

const READS = {
  flat: ['sampler2D', 'vec4 value = level < 0.0 ? texture(source, at) : textureLod(source, at, level);'],
  cube: [
    'samplerCube',
    `vec2 cells = at * vec2(4, 3);
    mat3 axes = ${CROSS.map(({ column, row, axes }) => `ivec2(cells) == ivec2(${column}, ${row}) ? mat3(${axes.join()}) :`).join(' ')} mat3(0);
    if (axes[2] == vec3(0)) discard;
    vec4 value = textureLod(source, axes * vec3(2.0 * fract(cells) - 1.0, 1), max(level, 0.0));`,
  ],
} as const;

const WRITES = {
  /** Most depths of a perspective projection are close to 1, and the fourth root spreads them out. Near is bright. */
  shaded: [
    'vec4',
    `vec3 shown = ((channel < 0 ? value.rgb : vec3(value[max(channel, 0)])) - range.x) / (range.y - range.x);
    result = vec4(isCurved ? pow(1.0 - shown, vec3(0.25)) : shown, 1);`,
  ],
  exact: ['uvec4', 'result = floatBitsToUint(value);'],
} as const;

function lookProgram([sampler, read]: readonly string[], [type, write]: readonly string[]): () => OwnProgram {
  return ownProgram(
    '#version 300 es\nin vec4 position; out vec2 at; void main() { at = 0.5 + 0.5 * position.xy; gl_Position = position; }',
    `#version 300 es
    precision highp float; precision highp int;
    uniform highp ${sampler} source; uniform float level; uniform int channel; uniform vec2 range; uniform bool isCurved;
    in vec2 at; out ${type} result;
    void main() { ${read} ${write} }`,
  );
}

const PROGRAMS = {
  flat: { shaded: lookProgram(READS.flat, WRITES.shaded), exact: lookProgram(READS.flat, WRITES.exact) },
  cube: { shaded: lookProgram(READS.cube, WRITES.shaded), exact: lookProgram(READS.cube, WRITES.exact) },
};

/** Returns a frame that one texture of a pass fills. A `thumbnail` is smoothed, and `exact` writes words for `readWords`. */
export function lookFrame(
  pass: FramePass,
  look: Look,
  use: 'result' | 'thumbnail' | 'exact' = 'result',
): Frame {
  const { attachment, level } = shownBy(look, pass);
  const { isCube = false, levels = 1 } = pass.target?.layout ?? {};
  const [isDepth, isSmooth, shading] = [
    attachment === 'depth',
    use === 'thumbnail',
    look.shadings?.[attachment],
  ];
  const { channels, range } = shading ?? PLAIN_SHADING;
  const { code, uniforms } = PROGRAMS[isCube ? 'cube' : 'flat'][use === 'exact' ? use : 'shaded']();
  const [sampler, ...numeric] = uniforms;
  const values = [
    [isSmooth && levels === 1 ? -1 : level],
    [isDepth ? 0 : CHANNELS.indexOf(channels) - 1],
    range,
    [Number(isDepth && !shading)],
  ];
  const sampling = {
    ...UPRIGHT,
    filter: isSmooth ? 'linear' : 'nearest',
    mipmap: isSmooth || levels > 1,
    source: { kind: 'pass', pass, isDepth, output: attachment === 'depth' ? 0 : attachment },
  } as const;
  const frame = textureFrame('flat', sampling, shownSize(pass));
  const [flat] = frame.passes;
  const draw = {
    ...flat.draws[0],
    code,
    textures: [[sampler, [sampling]]],
    columns: numeric.map((uniform, i) => constantColumn(uniform, values[i])),
  } satisfies FramePass['draws'][number];
  return { ...frame, passes: [{ ...flat, draws: [draw] }] };
}

/** Returns the face and the texel under a pixel of a pass's picture. Undefined beside the cross of a cube. */
export function texelUnder(
  pass: FramePass,
  pixel: readonly number[],
): { face?: number; texel: [number, number] } | undefined {
  if (!pass.target?.layout?.isCube) return { texel: [pixel[0], pixel[1]] };
  const [x, y] = pixel.map((at) => (at + 0.5) / (shownSize(pass).width / 4));
  const cell = CROSS.find(({ column, row }) => column === Math.floor(x) && row === Math.floor(y));
  if (!cell) return undefined;
  const way = multiply(cell.axes, [2 * (x % 1) - 1, 2 * (y % 1) - 1, 1], 3);
  const face = CUBE_FACES.findIndex((axes) => dot(axes.slice(6), cell.axes.slice(6)) > 0);
  const side = pass.rectangle.width;
  const [s, t] = multiply(transpose(CUBE_FACES[face]), way, 3).map((at) =>
    clamp(Math.floor((side * (at + 1)) / 2), 0, side - 1),
  );
  return { face, texel: [s, t] };
}

const readExact = (
  renderer: Renderer,
  frame: Frame,
  size: Size,
  placement?: Placement,
): Promise<Uint32Array> => readWords(renderer, frame, size, [{ slot: 0, ...placement }]);

/** Returns the four channels that a texture holds under a pixel of its picture, or the one number of a depth. */
export async function valueAt(
  renderer: Renderer,
  pass: FramePass,
  look: Look,
  pixel: readonly number[],
): Promise<number[]> {
  const frame = lookFrame(pass, look, 'exact');
  const placement = onePixel(frame, pixel, 0);
  const words = await readExact(renderer, frame, { width: 2, height: 2 }, placement);
  const at = 4 * (2 * placement.within.y + placement.within.x);
  return [...asFloats(words).subarray(at, at + (shownBy(look, pass).attachment === 'depth' ? 1 : 4))];
}

/** How many texels are looked at to find a range. */
const RANGE_SAMPLES = 256 ** 2;

/** Returns the least and the greatest finite value in the channels that are shown. A depth's far plane does not count. */
export async function rangeOf(renderer: Renderer, pass: FramePass, look: Look): Promise<number[]> {
  const frame = lookFrame(pass, look, 'exact');
  const { attachment } = shownBy(look, pass);
  const { channels } = look.shadings?.[attachment] ?? PLAIN_SHADING;
  const shown = [...(attachment === 'depth' ? 'r' : channels)].map((channel) => 'rgba'.indexOf(channel));
  const words = await readExact(renderer, frame, renderer.limits.fitted(shrunk(frame, RANGE_SAMPLES)));
  let [low, high] = [Infinity, -Infinity];
  for (const [i, value] of asFloats(words).entries()) {
    if (!shown.includes(i % 4) || !hasValue(words, i >> 2) || !Number.isFinite(value)) continue;
    if (attachment !== 'depth' || value < 1) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  if (low > high) return [0, 1];
  return low < high ? [low, high] : [Math.min(low, 0), Math.max(high, 1)];
}
