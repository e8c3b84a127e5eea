import type { SceneNode } from '../project/types';
import { literal, ONE, ZERO, type Quantity } from './quantity';
import type { Host } from './values';

/** Red, green, blue and alpha, from 0 to 1. */
export type Channels = readonly Quantity[];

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
  /**
   * Changes the node of each filled shape, after it has got the host's own program, material and uniforms. This is how
   * a shader or a texture of the sketch takes their place.
   */
  dress?: (node: SceneNode, style: Style) => void;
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
