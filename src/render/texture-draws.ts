import { IDENTITY } from '../math/matrix';
import { mapEntries, type Dictionary } from '../project/dictionary';
import { DEFAULT_STATE, type RenderState } from '../project/render-state/registry';
import type { SamplerSettings, Size } from '../project/types';
import { frameOfPass, type Draw, type Frame, type Sampling } from '../scene/frame';
import { meshOf } from '../scene/meshes/catalogue';
import { ownProgram, type OwnProgram } from '../scene/own-program';
import { constantColumn } from '../scene/uniform-columns';
import { whole } from './placement';
import { CUBE_FACES } from './texture-images';

// Draws that show one texture: on a face of a cube map, or as a thumbnail.

export const UPRIGHT: SamplerSettings = { filter: 'linear', wrap: 'clamp', mipmap: true, flip: true };

const VERTEX = `attribute vec4 position;
varying vec2 at;
void main() { at = position.xy; gl_Position = position; }`;

/**
 * The sampler type and the body of `main` for each mapping. `at` runs from −1 to 1. A panorama has −z in its middle.
 */
const FRAGMENT_BODIES = {
  flat: ['sampler2D', 'gl_FragColor = texture(source, 0.5 + 0.5 * at);'],
  /** Most depths of a perspective projection are close to 1, and the fourth root spreads them out. Near is bright. */
  depth: ['sampler2D', 'gl_FragColor = vec4(vec3(pow(1.0 - texture(source, 0.5 + 0.5 * at).r, 0.25)), 1.0);'],
  premultiplied: [
    'sampler2D',
    'vec4 c = texture(source, 0.5 + 0.5 * at); gl_FragColor = vec4(c.rgb * c.a, c.a);',
  ],
  /** An sRGB texture encodes what is drawn into it, so it ends up with the bytes of the source. */
  decoded: [
    'sampler2D',
    `vec4 c = texture(source, 0.5 + 0.5 * at);
    gl_FragColor = vec4(mix(c.rgb / 12.92, pow((c.rgb + 0.055) / 1.055, vec3(2.4)), step(0.04045, c.rgb)), c.a);`,
  ],
  unwrapped: [
    'samplerCube',
    `vec2 angle = at * vec2(3.14159, 1.5708);
    gl_FragColor = textureLod(source, vec3(sin(angle.x), tan(angle.y), -cos(angle.x)), 0.0);`,
  ],
  panorama: [
    'sampler2D',
    `vec3 way = normalize(face * vec3(at, 1.0));
    gl_FragColor = texture(source, 0.5 + vec2(atan(way.x, -way.z) / 6.2831853, asin(way.y) / 3.1415927));`,
  ],
} as const;

export type TextureMapping = keyof typeof FRAGMENT_BODIES;

const PROGRAMS: Dictionary<() => OwnProgram> = mapEntries(FRAGMENT_BODIES, ([sampler, body]) =>
  ownProgram(
    VERTEX,
    `uniform highp ${sampler} source; uniform mat3 face; varying vec2 at; void main() { ${body} }`,
  ),
);

const STATE: RenderState = { ...DEFAULT_STATE, depthTest: false };

/** Returns a frame that one texture fills. For a panorama, `face` is the index of the cube map's face to draw. */
export function textureFrame(
  mapping: TextureMapping,
  sampling: Sampling,
  size: Size,
  face: number = 0,
): Frame {
  const program = PROGRAMS[mapping]();
  const [source, axes] = program.uniforms;
  const draw: Draw = {
    address: undefined,
    code: program.code,
    mesh: meshOf('quad'),
    state: STATE,
    attributes: [['position', 'position']],
    textures: [[source, [sampling]]],
    columns: [constantColumn(axes, CUBE_FACES[face])],
    row: 0,
  };
  return frameOfPass({
    isShown: true,
    rectangle: whole(size),
    background: [0, 0, 0, 1],
    clipToGl: IDENTITY,
    draws: [draw],
  });
}
