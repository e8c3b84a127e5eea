import type { UniformStems } from '../../glsl/dialects/dialect';
import { forEachElement } from '../../glsl/dialects/elements';
import type { Uniform } from '../../glsl/interface';
import { floatType, flowPath, lastName, type InferenceContext } from './inference-context';
import { EYE, WORLD, type MatrixGuesses } from './matrices';
import { pointIn, spaceOf } from './spaces';
import { KNOWN_UNIFORM_STEMS } from './vocabulary';
import { byStem, stemOf } from './words';

// Guesses what hosts supply besides matrices, lights and materials: the clock, the canvas and the pointer.

/** For each name stem, an expression for each type that such a uniform can have. */
const BY_STEM = byStem<UniformStems[0]>([
  [{ float: 'time' }, 'time elapsedtime seconds simulationtime passedtime frametime currenttime'],
  [{ float: '1000 * time' }, 'millis timems'],
  [{ float: '1 / 60' }, 'timedelta deltatime dt deltasimulationtime'],
  [{ float: '60' }, 'framerate'],
  [{ int: 'frame', uint: 'frame', float: 'frame' }, 'frame framecount framenumber'],
  [
    { vec2: 'resolution', ivec2: 'resolution', vec3: 'vec3(resolution, 1)' },
    'resolution res canvassize sketchsize screensize windowsize viewportsize screenresolution',
  ],
  [{ vec4: 'vec4(0, 0, resolution)', ivec4: 'vec4(0, 0, resolution)', vec2: 'resolution' }, 'viewport'],
  [{ float: 'resolution.x', int: 'resolution.x' }, 'screenwidth windowwidth canvaswidth viewportwidth'],
  [{ float: 'resolution.y', int: 'resolution.y' }, 'screenheight windowheight canvasheight viewportheight'],
  [{ vec3: 'transpose(mat3(view))[0]' }, 'cameraright camerarightworldspace'],
  [{ vec3: 'transpose(mat3(view))[1]' }, 'cameraup cameraupworldspace'],
  [{ float: 'aspect' }, 'aspect aspectratio'],
  [{ vec2: 'mouse', vec3: 'vec3(mouse, 0)', vec4: 'vec4(mouse, 0, 0)' }, 'mouse mousepos mouseposition'],
  ...KNOWN_UNIFORM_STEMS,
]);

const EYE_POSITION: RegExp =
  /^(eye|camera|(world)?(eye|view|viewer|cam|camera)(world)?(pos|position|loc|location)(world|worldspace|ws)?)$/;

export const isEyePosition = (uniform: Uniform): boolean =>
  EYE_POSITION.test(stemOf(lastName(uniform), ['u', 'in']));

export function guessInput(
  context: InferenceContext,
  matrices: MatrixGuesses,
  uniform: Uniform,
): string | undefined {
  const { name, type } = uniform;
  if (name.startsWith('gl_')) return undefined;
  if (
    isEyePosition(uniform) &&
    uniform.length === undefined &&
    (type.name === 'vec3' || type.name === 'vec4')
  ) {
    const space = spaceOf(context, matrices, uniform, WORLD);
    const eye = space === EYE ? 'vec3(0)' : pointIn(space, 'eye');
    return type.name === 'vec4' ? `vec4(${eye}, 1)` : eye;
  }
  const expression = BY_STEM.get(stemOf(lastName(uniform), ['u', 'i', 'osg']))?.[type.name];
  return forEachElement(uniform, () => expression);
}

/** The number of points drawn for a shader that places them by their index alone. */
export const INDEXED_POINT_COUNT = 64;

/** Names of uniforms that would hide or wash out the picture at 1, each with a better starting value. */
const STARTING_VALUES: readonly (readonly [RegExp, number])[] = [
  [/^(outline(width|size|thickness)|bump(scale|height)|displacement(scale|amount)?)$/, 0.05],
  [/^(tween|morph(factor|weight)?)$/, 0.5],
  [/^(z?near|nearplane|nearclip|fogdensity|heightscale|metal(lic|ness))$/, 0.1],
  [/^(z?far|farplane|farclip|fogfar|fogend|(fog)?maxdist)$/, 25],
  [/^(shadow|depth|lod)?bias$/, 0],
  [/^ambient(strength|intensity|factor|level)?$/, 0.2],
  [/^(roughness|mix(value|amount|factor|ratio)|fogamount)$/, 0.5],
  [/^kernelweight$/, 9],
  [/^pointsize$/, 6],
  [/^(num(verts|vertices|points)|vertexcount)$/, INDEXED_POINT_COUNT],
];

/** Returns the starting value of a uniform with no known meaning, if 1 would not keep the picture visible. */
export function guessStart({ flow, uniforms }: InferenceContext, uniform: Uniform): number | undefined {
  if (
    flow.position.attribute !== undefined &&
    flow.offsets.get(flowPath(uniform)) === flow.position.attribute
  )
    return 0;
  const stem = stemOf(lastName(uniform), ['u']);
  if (/^(reverse|inverse|invert|flip|(is)?wireframe|debug)/.test(stem) && !floatType(uniform)) return 0;
  if (
    /^(kernel|weights?)$/.test(stem) &&
    uniform.length &&
    !uniforms.some(({ name }) => /kernelweight/i.test(name))
  )
    return 1 / uniform.length;
  return STARTING_VALUES.find(([pattern]) => pattern.test(stem))?.[1];
}
