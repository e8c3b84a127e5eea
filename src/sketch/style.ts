import type { Stage } from '../glsl/diagnostic';
import { literal, ONE, ZERO, type Quantity } from './quantity';
import type { Cell, Host, Thing } from './values';

/** Red, green, blue and alpha, from 0 to 1. */
export type Channels = readonly Quantity[];

/** An image, a video or a graphics buffer. Its fields are `width` and `height`. */
export interface Picture extends Thing {
  fields: Map<string, Cell>;
  /** Its name as a texture of the project. */
  texture: string;
  /** True for a model's texture, whose bottom row is at v = 0. */
  isBottomFirst?: boolean;
}

/** A value that a sketch has given to a uniform. A matrix is the product of its steps. */
export type Setting = { numbers: readonly Quantity[] } | { steps: readonly string[] } | { picture: Picture };

export interface SketchShader extends Thing {
  kind: 'shader';
  name: string;
  /** A stage that is not given has no source. */
  sources: Partial<Record<Stage, string>>;
  /** It is never changed in place, so a shape can keep the values that it was drawn with. */
  settings: ReadonlyMap<string, Setting>;
}

/** What the calls so far have set for the next shape. It is never changed in place, so a stack can keep it. */
export interface Style {
  fill: Channels | undefined;
  stroke: Channels | undefined;
  strokeWeight: Quantity;
  strokeCap: string;
  strokeJoin: string;
  rectMode: string;
  ellipseMode: string;
  textSize: Quantity;
  textAlign: readonly string[];
  colorMode: string;
  /** The greatest value of each channel, in each colour mode. */
  colorRanges: Readonly<Record<string, readonly number[]>>;
  /** Undefined: the fill. */
  ambient: Channels | undefined;
  specular: Channels | undefined;
  emission: Channels | undefined;
  shininess: Quantity;
  /** p5's `normalMaterial`. */
  showsNormals: boolean;
  /** The indices of the lights that are on. Undefined while shapes are not lit. */
  lights: readonly number[] | undefined;
  /** The specular colour and the falloff that the next light gets. */
  lightSpecular: readonly number[];
  lightFalloff: readonly number[];
  /** Undefined: the host's own. */
  shader?: SketchShader;
  /** `fill` is the fill that came with it. In p5 another fill ends the texture. */
  texture?: { picture: Picture; fill: Channels };
  tint?: Channels;
  imageMode?: string;
  textureMode?: string;
  textureWrap?: string;
  /** True if Processing gives shaders a shape's own vertices, and does not apply the modelview to them first. */
  keepsVertices?: boolean;
}

export const gray = (level: number): Channels => [...Array<Quantity>(3).fill(literal(level)), ONE];

export function startingStyle(host: Host): Style {
  const isP5 = host === 'p5';
  const [bytes, degrees] = [
    [255, 255, 255, 255],
    [360, 100, 100, 1],
  ];
  return {
    fill: gray(1),
    stroke: [ZERO, ZERO, ZERO, ONE],
    strokeWeight: ONE,
    strokeCap: 'ROUND',
    strokeJoin: 'MITER',
    rectMode: 'CORNER',
    ellipseMode: 'CENTER',
    textSize: literal(12),
    textAlign: [],
    colorMode: 'RGB',
    colorRanges: { RGB: bytes, HSB: isP5 ? degrees : bytes, HSL: degrees },
    ambient: undefined,
    specular: isP5 ? undefined : gray(125 / 255),
    emission: undefined,
    shininess: ONE,
    showsNormals: false,
    lights: undefined,
    lightSpecular: isP5 ? [1, 1, 1] : [0, 0, 0],
    lightFalloff: [1, 0, 0],
  };
}
