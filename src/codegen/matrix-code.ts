import { callText } from '../expression/calls';
import type { Evaluator } from '../scene/evaluator';
import { subtreeOf, type Instance } from '../scene/instances';
import { GL_RULES, GlCalls, OPENGL, WEBGL, type GlApi } from './gl-calls';
import { comment, withDecimalPoint, type Language } from './language';
import type { ScalarWriter } from './scalar-writer';
import { Shading } from './shading';
import { inRows, nodeOps, opsOf, xyzOf, type TransformOp } from './transform-ops';

/** A target library with no matrix stack, where each node's frame is a matrix variable. */
export interface MatrixLibrary extends Language {
  header: string[];
  /** Declares a matrix, as a copy of its parent or as the identity. */
  start(name: string, parent: string | undefined): string;
  vector(components: readonly string[]): string;
  /** Writes `matrix = matrix * f(args)`, for a function that takes the matrix as an argument. */
  apply(matrix: string, name: string, args: readonly string[]): string;
  /**
   * Returns the code before and after the arguments in `matrix = matrix * f(args)`, for a function that makes a new
   * matrix.
   */
  multiply(matrix: string, name: string): [opening: string, closing: string];
  /** Writes `matrix = matrix * other`. */
  times(matrix: string, other: string): string;
  hasAxisRotations: boolean;
  gl: GlApi;
}

export const GLM: MatrixLibrary = {
  header: ['#include <glm/glm.hpp>', '#include <glm/gtc/matrix_transform.hpp>'],
  number: (x) => `${withDecimalPoint(x)}f`,
  call: (name, args) => callText(`glm::${name === 'atan2' ? 'atan' : name}`, args),
  pi: 'glm::pi<float>()',
  declare: (name, value) => `float ${name} = ${value};`,
  start: (name, parent) => `glm::mat4 ${name} = ${parent ?? 'glm::mat4(1.0f)'};`,
  vector: (components) => callText('glm::vec3', components),
  apply: (matrix, name, args) => `${matrix} = ${callText(`glm::${name}`, [matrix, ...args])};`,
  multiply: (matrix, name) => [`${matrix} *= glm::${name === 'matrix' ? 'mat4' : name}(`, ');'],
  times: (matrix, other) => `${matrix} *= ${other};`,
  hasAxisRotations: false,
  gl: OPENGL,
};

export const GL_MATRIX: MatrixLibrary = {
  header: ["import { mat4 } from 'gl-matrix';"],
  number: String,
  call(name, args) {
    if (name === 'radians') return `((${args[0]}) * Math.PI / 180)`;
    return name === 'degrees' ? `((${args[0]}) * 180 / Math.PI)` : callText(`Math.${name}`, args);
  },
  pi: 'Math.PI',
  declare: (name, value) => `const ${name} = ${value};`,
  start: (name, parent) => `const ${name} = ${parent ? `mat4.clone(${parent})` : 'mat4.create()'};`,
  vector: (components) => `[${components.join(', ')}]`,
  apply: (matrix, name, args) => `${callText(`mat4.${name}`, [matrix, matrix, ...args])};`,
  multiply: (matrix, name) => [
    `mat4.multiply(${matrix}, ${matrix}, ${name === 'matrix' ? 'mat4.fromValues(' : `mat4.${name}(mat4.create(), `}`,
    '));',
  ],
  times: (matrix, other) => `mat4.multiply(${matrix}, ${matrix}, ${other});`,
  hasAxisRotations: true,
  gl: WEBGL,
};

function opLines(library: MatrixLibrary, scalars: ScalarWriter, matrix: string, op: TransformOp): string[] {
  const { name, args } = op;
  const times = (callee: string, given: readonly string[], width: number = given.length): string[] => {
    const [opening, closing] = library.multiply(matrix, callee);
    return inRows(opening, given, width, closing);
  };
  switch (name) {
    case 'translate':
    case 'scale':
      return [library.apply(matrix, name, [library.vector(xyzOf(op, scalars))])];
    case 'rotateX':
    case 'rotateY':
    case 'rotateZ': {
      const axis = library.vector([...'XYZ'].map((letter) => scalars.number(Number(name.endsWith(letter)))));
      return [
        library.hasAxisRotations
          ? library.apply(matrix, name, args)
          : library.apply(matrix, 'rotate', [args[0], axis]),
      ];
    }
    case 'rotate':
      return [library.apply(matrix, name, [args[0], library.vector(args.slice(1))])];
    case 'lookAt':
      return times(
        name,
        [0, 3, 6].map((first) => library.vector(args.slice(first, first + 3))),
      );
    case 'perspective':
    case 'frustum':
    case 'ortho':
      return times(name, args);
    case 'shearX':
    case 'shearY':
    case 'matrix':
      return ['// Column by column.', ...times('matrix', op.cells(), 4)];
  }
}

/**
 * Returns statements that compute a matrix for each node, and for a whole scene also its view and projection, and the
 * calls that set each node's program and uniforms.
 */
export function matrixCode(
  library: MatrixLibrary,
  evaluator: Evaluator,
  scalars: ScalarWriter,
  root: Instance | undefined,
): string[][] {
  const block = (name: string, parent: string | undefined, ops: readonly TransformOp[]): string[] => [
    library.start(name, parent),
    ...ops.flatMap((op) => opLines(library, scalars, name, op)),
  ];
  const cameraNames = { view: scalars.identifier('view'), projection: scalars.identifier('projection') };
  const shading = new Shading(evaluator, scalars, GL_RULES, 'Program');
  const calls = new GlCalls(library, shading, {
    ...cameraNames,
    identifier: (wanted) => scalars.identifier(wanted),
    opLines: (matrix, op) => opLines(library, scalars, matrix, op),
  });
  const camera = (root ? [] : (['view', 'projection'] as const)).map((part) =>
    block(
      cameraNames[part],
      undefined,
      opsOf(evaluator, scalars, evaluator.view.camera[part], evaluator.matrix(part)),
    ),
  );
  const names = new Map<Instance | undefined, string>();
  const nodes = (root ? subtreeOf(root) : evaluator.graph.instances).flatMap((instance) => {
    if (instance.hidden && !root?.hidden) return [];
    const ops = nodeOps(evaluator, scalars, instance);
    const name = scalars.identifier(instance.address);
    names.set(instance, name);
    const mesh = typeof instance.mesh === 'object' ? 'mesh' : instance.mesh;
    return [
      [
        comment(mesh ? `${instance.address}: the model matrix of its ${mesh}` : instance.address),
        ...block(name, names.get(instance.parent), ops),
        ...(mesh && !root ? calls.before(instance, name) : []),
      ],
    ];
  });
  const programs = shading.programs.map(({ identifier, name }) =>
    comment(`${identifier} is the program that you link from the shaders of “${name}”.`),
  );
  return [
    programs.length ? library.gl.header : library.header,
    programs,
    [...scalars.constants, ...scalars.perFrame],
    ...camera,
    ...nodes,
  ];
}
