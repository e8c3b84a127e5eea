import type { Uniform } from '../../glsl/interface';
import { isMatrix, type NumericType } from '../../glsl/types';
import { byStem, stemOf } from './words';

export interface StandardMatrix {
  name: string;
  expression: string;
  size: number;
}

const standard = (name: string, expression: string = name, size: number = 4): StandardMatrix => ({
  name,
  expression,
  size,
});

/** The stems are names without a `u` prefix or the word `matrix`. */
const MATRICES: readonly (readonly [StandardMatrix, string])[] = [
  [
    standard('transform', 'projection * view * model'),
    'transform mvp pvm pmv wvp matrix modelviewprojection modelviewproj worldviewprojection worldviewproj projectionviewmodel projmodelview projectionmodelview',
  ],
  [standard('modelview', 'view * model'), 'modelview mv mv3x3 worldview viewmodel'],
  [standard('projection'), 'projection proj p perspective'],
  [standard('model'), 'model m world modeltoworld objecttoworld'],
  [standard('view'), 'view v viewing'],
  [standard('normalMatrix', 'normalMatrix', 3), 'normal n norm modelviewinversetranspose'],
  [
    standard('view, then projection', 'projection * view'),
    'vp pv viewprojection viewproj projectionview projview',
  ],
  [standard('the camera’s frame', 'inverse(view)'), 'viewinverse inverseview invview'],
  [
    standard('normals to the world', 'transpose(inverse(mat3(model)))', 3),
    'worldinversetranspose modelinversetranspose',
  ],
];

export const STANDARD_MATRICES: readonly StandardMatrix[] = MATRICES.map(([matrix]) => matrix);

const MATRIX_BY_STEM = byStem(MATRICES);

/** Each meaning's expression for the types that it can have. */
const OTHERS = byStem<Readonly<Record<string, string | undefined>>>([
  [{ float: 'time' }, 'time globaltime elapsedtime seconds'],
  [{ int: 'frame', uint: 'frame', float: 'frame' }, 'frame framecount'],
  [{ vec2: 'resolution', vec3: 'vec3(resolution, 1)' }, 'resolution canvassize screensize'],
  [{ vec4: 'vec4(0, 0, resolution)' }, 'viewport'],
  [{ float: 'aspect' }, 'aspect aspectratio'],
  [{ vec2: 'mouse', vec4: 'vec4(mouse, 0, 0)' }, 'mouse'],
  [
    { vec3: 'eye', vec4: 'vec4(eye, 1)' },
    'eye eyepos eyeposition viewpos viewposition viewworldposition campos camerapos cameraposition',
  ],
]);

/** The matrix as an expression of a uniform's own size. */
export function matrixExpression({ name, expression, size }: StandardMatrix, type: NumericType): string {
  if (type.rows === size && type.columns === size) return expression;
  // A mat3 that does the whole job works on 2D homogeneous points.
  return `${name === 'transform' && type.name === 'mat3' ? 'affine2d' : type.name}(${expression})`;
}

function matrixNamed({ name, type }: Uniform): StandardMatrix | undefined {
  const stem = stemOf(name.slice(name.lastIndexOf('.') + 1), ['u', 'in']);
  return isMatrix(type)
    ? (MATRIX_BY_STEM.get(stem) ?? MATRIX_BY_STEM.get(stem.replace(/^mat(rix)?|mat(rix)?$/, '')))
    : undefined;
}

/** The expression that a uniform's name and type suggest. */
export function guessUniform(uniform: Uniform): string | undefined {
  const { name, type, length } = uniform;
  if (length !== undefined || type.kind === 'sampler' || name.includes('[')) return undefined;
  const matrix = matrixNamed(uniform);
  if (matrix) return type.rows > 2 && type.columns > 2 ? matrixExpression(matrix, type) : undefined;
  return name.includes('.') ? undefined : OTHERS.get(stemOf(name, ['u', 'i']))?.[type.name];
}
