import type { Uniform } from '../../glsl/interface';
import { floatType, flowPath, forEachElement, lastName, says, type Clues } from './clues';
import { EYE, WORLD, type Matrices } from './matrices';
import { pointIn, spaceOf } from './spaces';
import { byStem, stemOf } from './words';

// What hosts supply besides matrices, lights and materials: the clock, the canvas and the pointer.

/** Each meaning's expression for the types that it can have. */
const BY_STEM = byStem<Readonly<Record<string, string | undefined>>>([
  [{ float: 'time' }, 'time globaltime elapsedtime seconds simulationtime frametime currenttime channeltime'],
  [{ float: '1000 * time' }, 'millis timems'],
  [{ float: '1 / 60' }, 'timedelta deltatime dt deltasimulationtime'],
  [{ float: '60' }, 'framerate'],
  [{ float: '44100' }, 'samplerate'],
  // A shot must be repeatable, so the date is not the clock's.
  [{ vec4: 'vec4(2000, 0, 1, 36540 + time)' }, 'date'],
  [{ int: 'frame', uint: 'frame', float: 'frame' }, 'frame framecount framenumber'],
  [
    { vec2: 'resolution', ivec2: 'resolution', vec3: 'vec3(resolution, 1)' },
    'resolution res canvassize screensize windowsize viewportsize screenresolution',
  ],
  [{ vec4: 'vec4(0, 0, resolution)', ivec4: 'vec4(0, 0, resolution)', vec2: 'resolution' }, 'viewport'],
  [{ float: 'resolution.x', int: 'resolution.x' }, 'screenwidth windowwidth canvaswidth viewportwidth'],
  [{ float: 'resolution.y', int: 'resolution.y' }, 'screenheight windowheight canvasheight viewportheight'],
  [{ vec3: 'transpose(mat3(view))[0]' }, 'cameraright camerarightworldspace'],
  [{ vec3: 'transpose(mat3(view))[1]' }, 'cameraup cameraupworldspace'],
  [{ float: 'aspect' }, 'aspect aspectratio'],
  [{ vec2: 'mouse', vec3: 'vec3(mouse, 0)', vec4: 'vec4(mouse, 0, 0)' }, 'mouse mousepos mouseposition'],
  [{ bool: 'projection[3][3] == 1' }, 'isorthographic'],
  [{ float: 'time', vec3: 'vec3(20, 30 + 30 * time, 0)' }, 'theta'],
]);

const EYE_POSITION: RegExp =
  /^(eye|camera|(world)?(eye|view|viewer|cam|camera)(world)?(pos|position|loc|location)(world|worldspace|ws)?)$/;

/** OpenGL's own starting values for its state, where nothing in the scene stands for it. */
const GL_STATE: Readonly<Record<string, string | undefined>> = {
  'gl_Fog.color': 'vec4(0.5, 0.5, 0.5, 1)',
  'gl_Fog.density': '0.1',
  'gl_Fog.start': '1',
  'gl_Fog.end': '11',
  'gl_Fog.scale': '0.1',
  gl_NormalScale: '1',
  'gl_Point.size': '4',
};

export const isEyePosition = (uniform: Uniform): boolean =>
  EYE_POSITION.test(stemOf(lastName(uniform), ['u', 'in']));

export function guessInput(clues: Clues, matrices: Matrices, uniform: Uniform): string | undefined {
  const { name, type } = uniform;
  if (name.startsWith('gl_')) return GL_STATE[name];
  if (name === 'iMouse' && type.name === 'vec4') return 'mouseDrag';
  // GLSL Sandbox counts it from 0 to 1, and a shader that divides it is counting pixels.
  if (
    name === 'mouse' &&
    type.name === 'vec2' &&
    clues.dialect === 'sandbox' &&
    !says(clues.fragment, /mouse (\. \w+ )?(\/|-? resolution)/)
  )
    return 'mouse / resolution';
  if (
    isEyePosition(uniform) &&
    uniform.length === undefined &&
    (type.name === 'vec3' || type.name === 'vec4')
  ) {
    const space = spaceOf(clues, matrices, uniform, WORLD);
    const eye = space === EYE ? 'vec3(0)' : pointIn(space, 'eye');
    return type.name === 'vec4' ? `vec4(${eye}, 1)` : eye;
  }
  const expression = BY_STEM.get(stemOf(lastName(uniform), ['u', 'i', 'osg']))?.[type.name];
  return forEachElement(uniform, () => expression);
}

/** How many points a shader gets that places them by their index alone. */
export const BARE_POINTS = 64;

/** Names whose uniform would hide or wash out the picture at 1, with a value that does not. */
const STARTS: readonly (readonly [RegExp, number])[] = [
  [/^(outline(width|size|thickness)|bump(scale|height)|displacement(scale|amount)?)$/, 0.05],
  [/^(tween|morph(factor|weight)?)$/, 0.5],
  [/^(z?near|nearplane|nearclip|fogdensity|heightscale|metal(lic|ness))$/, 0.1],
  [/^(z?far|farplane|farclip|fogfar|fogend|(fog)?maxdist)$/, 25],
  [/^(shadow|depth|lod)?bias$/, 0],
  [/^ambient(strength|intensity|factor|level)?$/, 0.2],
  [/^(roughness|mix(value|amount|factor|ratio)|fogamount)$/, 0.5],
  [/^kernelweight$/, 9],
  [/^pointsize$/, 6],
  [/^(num(verts|vertices|points)|vertexcount)$/, BARE_POINTS],
];

/** What a uniform with no known meaning starts at, where 1 would not keep the picture visible. */
export function guessStart({ flow, uniforms }: Clues, uniform: Uniform): number | undefined {
  if (
    flow.position.attribute !== undefined &&
    flow.offsets.get(flowPath(uniform)) === flow.position.attribute
  )
    return 0;
  const stem = stemOf(lastName(uniform), ['u']);
  if (/^(reverse|inverse|invert|flip)/.test(stem) && !floatType(uniform)) return 0;
  if (
    /^(kernel|weights?)$/.test(stem) &&
    uniform.length &&
    !uniforms.some(({ name }) => /kernelweight/i.test(name))
  )
    return 1 / uniform.length;
  return STARTS.find(([pattern]) => pattern.test(stem))?.[1];
}
