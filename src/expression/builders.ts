import { numeric, numericNamed, type NumericType } from '../glsl/types';
import { axisRotation, lookAt, reflection, rotation, scaling, shear, translation } from '../math/affine';
import { multiply, transpose } from '../math/matrix';
import * as projection from '../math/projection';
import { fromAxisAngle, multiplyQuaternions, rotationOf, slerp } from '../math/quaternion';
import { length, normalize, subtract, type Vector } from '../math/vector';
import type { FunctionDefinition } from './function-definition';
import { FLOAT, hasType, square, vector, type Refusal, type Value } from './value';

type Built = readonly number[] | Refusal;

/**
 * Builds a matrix or a quaternion. It takes a number for each float parameter, and a list for each vector or
 * matrix.
 */
type Build = (...args: never[]) => Built;

function takes(types: readonly NumericType[], args: readonly Value[]): boolean {
  if (types.length !== args.length) return false;
  for (let i = 0; i < args.length; i++) if (!hasType(args[i], types[i])) return false;
  return true;
}

const plainArgument = ({ type, data }: Value): number | Vector => (type === FLOAT ? data[0] : data);

/** Defines a builder. `forms` maps each parameter list to its implementation. A parameter with no type is a float. */
function builder(name: string, summary: string, forms: Record<string, Build>): FunctionDefinition {
  const overloads = Object.entries(forms).map(([form, build]) => ({
    types: form.split(', ').map((parameter) => numericNamed(parameter.split(' ')[0]) ?? FLOAT),
    build: build as (...args: (number | Vector)[]) => Built,
  }));
  return {
    name,
    summary,
    forms: Object.keys(forms),
    call(args) {
      const built = overloads.find(({ types }) => takes(types, args))?.build(...args.map(plainArgument));
      if (typeof built !== 'object') return built;
      return built.length === 4 ? vector(built) : square(built);
    },
  };
}

function withUnit(direction: Vector, what: string, build: (unit: Vector) => Built): Built {
  const unit = normalize(direction);
  return unit ? build(unit) : `The ${what} is zero, so it has no direction.`;
}

type Volume = [l: number, r: number, b: number, t: number, n: number, f: number];

function volume(build: (...volume: Volume) => Built): Build {
  return (...[l, r, b, t, n, f]: Volume): Built => {
    if (l === r) return 'The volume has no width: left and right are equal.';
    if (b === t) return 'The volume has no height: bottom and top are equal.';
    return n === f ? NO_DEPTH : build(l, r, b, t, n, f);
  };
}

const NO_DEPTH = 'The volume has no depth: near and far are equal.';

function checkPlanes(n: number, f: number): Refusal | undefined {
  if (n === 0 || f === 0)
    return `The ${n === 0 ? 'near' : 'far'} plane is at the eye, where the volume has no size.`;
  return n === f ? NO_DEPTH : undefined;
}

function perspective(fovy: number, aspect: number, n: number, f: number): Built {
  if (Math.abs(Math.sin(fovy)) < 1e-12)
    return 'A field of view of 0° or 180° encloses no volume. It is in radians.';
  if (aspect === 0) return 'The volume has no width: the aspect ratio is zero.';
  return checkPlanes(n, f) ?? projection.perspective(fovy, aspect, n, f);
}

function view(eye: Vector, at: Vector, up: Vector): Built {
  if (length(subtract(eye, at)) === 0) return 'The eye is at its target, so there is no line of sight.';
  return (
    lookAt({ eye, at, up }) ?? 'Up is zero or lies along the line of sight, so the camera has no sideways.'
  );
}

const ROWS: FunctionDefinition = {
  name: 'rows',
  forms: ['4, 9 or 16 numbers'],
  summary: 'A matrix from its numbers as written on paper',
  call(args) {
    if (![4, 9, 16].includes(args.length) || !args.every((arg) => hasType(arg, FLOAT))) return undefined;
    const size = Math.sqrt(args.length);
    return { type: numeric('float', size, size), data: transpose(args.map(({ data }) => data[0])) };
  },
};

/**
 * The functions that build matrices and quaternions. A parameter named `angle`, `yaw`, `pitch`, `roll` or
 * `fovy` is in radians, and widgets show it in degrees.
 */
export const BUILDERS: readonly FunctionDefinition[] = [
  builder('translate', 'Moves by an offset', {
    'x, y, z': (...offset: number[]) => translation(offset),
    'x, y': (x: number, y: number) => translation([x, y, 0]),
    'vec3 offset': translation,
  }),
  builder('scale', 'Scales about the origin', {
    s: (s: number) => scaling([s, s, s]),
    'x, y, z': (...factors: number[]) => scaling(factors),
    'x, y': (x: number, y: number) => scaling([x, y, 1]),
    'vec3 factors': scaling,
  }),
  ...[...'XYZ'].map((letter, axis) =>
    builder(`rotate${letter}`, `Turns about the ${letter.toLowerCase()} axis`, {
      angle: (angle: number) => axisRotation(axis, angle),
    }),
  ),
  builder('rotate', 'Turns about z, or about any axis', {
    angle: (angle: number) => axisRotation(2, angle),
    'angle, vec3 axis': (angle: number, axis: Vector) =>
      withUnit(axis, 'axis', (unit) => rotation(angle, unit)),
  }),
  builder('euler', 'rotateZ(yaw) * rotateY(pitch) * rotateX(roll)', {
    'yaw, pitch, roll': (yaw: number, pitch: number, roll: number) =>
      multiply(multiply(axisRotation(2, yaw), axisRotation(1, pitch)), axisRotation(0, roll)),
  }),
  builder('quat', 'The quaternion of a turn about an axis', {
    'angle, vec3 axis': (angle: number, axis: Vector) =>
      withUnit(axis, 'axis', (unit) => fromAxisAngle(angle, unit)),
  }),
  builder('quatMul', 'The product of two quaternions', { 'vec4 p, vec4 q': multiplyQuaternions }),
  builder('slerp', 'From one quaternion to another, the short way', {
    'vec4 p, vec4 q, t': (p: Vector, q: Vector, t: number) =>
      withUnit(p, 'first quaternion', (from) => withUnit(q, 'second quaternion', (to) => slerp(from, to, t))),
  }),
  builder('fromQuat', 'The rotation of a quaternion', {
    'vec4 q': (q: Vector) => withUnit(q, 'quaternion', rotationOf),
  }),
  builder('shearX', 'x gains h times y', { h: (h: number) => shear(1, h, 0) }),
  builder('shearY', 'y gains h times x', { h: (h: number) => shear(0, h, 0) }),
  ...[...'XYZ'].map((letter, axis) =>
    builder(`shearBy${letter}`, `The other two coordinates gain a and b times ${letter.toLowerCase()}`, {
      'a, b': (a: number, b: number) => shear(axis, a, b),
    }),
  ),
  builder('mirror', 'Reflects in a plane through the origin', {
    'vec3 normal': (normal: Vector) => withUnit(normal, 'normal', reflection),
  }),
  ROWS,
  builder('affine2d', 'The mat3 of rows and columns x, y and w', {
    'mat4 m': (m: Vector) => [0, 1, 3].flatMap((column) => [0, 1, 3].map((row) => m[column * 4 + row])),
  }),
  builder('lookAt', 'The view matrix, from world to eye', { 'vec3 eye, vec3 at, vec3 up': view }),
  builder('ortho', 'OpenGL’s orthographic projection', { 'l, r, b, t, n, f': volume(projection.ortho) }),
  builder('frustum', 'OpenGL’s general perspective projection', {
    'l, r, b, t, n, f': volume((...box) => checkPlanes(box[4], box[5]) ?? projection.frustum(...box)),
  }),
  builder('perspective', 'OpenGL’s symmetric perspective projection', { 'fovy, aspect, n, f': perspective }),
  builder('orthoBox', 'Maps a box to −1..1, negating nothing', {
    'l, r, b, t, z0, z1': volume(projection.orthoBox),
  }),
  builder('squish', 'Turns a frustum into a box, for signed n and f', {
    'n, f': (n: number, f: number) => checkPlanes(n, f) ?? projection.squish(n, f),
  }),
  builder('orthoVulkan', 'Maps a box to Vulkan’s volume', {
    'l, r, b, t, n, f': volume(projection.orthoVulkan),
  }),
  {
    name: 'vulkanFromGl',
    forms: [''],
    summary: 'Flips y, and maps depth −1..1 to 0..1',
    call: (args) => (args.length ? undefined : square(projection.VULKAN_FROM_GL)),
  },
  builder('viewport', 'From NDC to window coordinates', {
    'x, y, w, h': (x: number, y: number, w: number, h: number) =>
      w === 0 || h === 0 ? 'The viewport has no width or no height.' : projection.viewport(x, y, w, h),
  }),
];
