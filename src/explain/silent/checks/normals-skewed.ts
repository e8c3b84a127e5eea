import { newGlobal } from '../../../glsl/add-code';
import { DIALECTS } from '../../../glsl/dialects/index';
import { flowOf, type VectorTransform } from '../../../glsl/flow';
import { replacement } from '../../../glsl/rewrite';
import { isTyped, spanOf, textOf } from '../../../glsl/scope';
import { inverse, multiply, product, resize, transpose, type Matrix } from '../../../math/matrix';
import { degrees } from '../../../math/scalar';
import { dot, length, normalize, subtract } from '../../../math/vector';
import { setBinding, together } from '../../../project/edits';
import { freeName } from '../../../project/names';
import { dialectOf } from '../../../project/programs';
import { rewriteShader } from '../../../project/shader-edits';
import type { Draw } from '../../../scene/frame';
import type { Mesh } from '../../../scene/meshes/mesh';
import { uniformsOf } from '../../../scene/uniform-columns';
import { quote, type Finding, type Fix } from '../../finding';
import type { PassInspector } from '../../pass-inspector';
import type { ProgramSubject, SilentCheck } from '../check';
import { quotedName } from '../draw-finding';
import { changesPicture } from '../evidence';
import { findingAt, uniformField } from '../matrices/fields';

/** A smaller tilt than this, in degrees, does not show in a highlight. */
const MIN_VISIBLE_SKEW = 3;
/** About this many of a mesh's normals are measured. */
const SAMPLE_SIZE = 500;
const MAX_DRAWS_SEARCHED = 200;

const linearPart = (matrix: Matrix): Matrix => resize(matrix, Math.sqrt(matrix.length), 3, 3);

/** Returns the largest angle, in degrees, by which a matrix tilts a mesh's normals away from the correct ones. */
function skewOf(matrix: Matrix, mesh: Mesh): number {
  const correct = transpose(inverse(matrix) ?? matrix);
  const normals = mesh.attribute('normal');
  let least = 1;
  for (let vertex = 0; vertex < mesh.vertices; vertex += Math.ceil(mesh.vertices / SAMPLE_SIZE)) {
    const normal = [...normals.subarray(4 * vertex, 4 * vertex + 3)];
    const [a, b] = [matrix, correct].map((each) => normalize(multiply(each, normal, 3)));
    if (a && b) least = Math.min(least, dot(a, b));
  }
  return degrees(Math.acos(least));
}

const NORMAL_MATRICES = [
  { expression: 'normalMatrix', name: 'normalMatrix', spaces: ['view', 'model'] },
  { expression: 'transpose(inverse(mat3(model)))', name: 'worldInverseTranspose', spaces: ['model'] },
] as const;

function fixFor(
  inspector: PassInspector,
  draw: Draw,
  turning: VectorTransform,
  { expression, name: wanted }: (typeof NORMAL_MATRICES)[number],
): Fix {
  const program = draw.program ?? '';
  const { shaders } = inspector.runnable(draw);
  const shader = shaders[turning.stage];
  const sized = (matrix: string): string => (turning.size === 4 ? `mat4(${matrix})` : matrix);
  const [uniform, value] = uniformsOf(draw).find(([{ name }]) => name === turning.factors[0]) ?? [];
  const mentions = Object.values(shaders).flatMap(({ references, tokens }) =>
    references.filter(({ role, token }) => role === 'use' && tokens[token].text === uniform?.name),
  );
  // A uniform that is used nowhere else is meant as the normal matrix, and only its binding is wrong.
  const field =
    uniform &&
    value &&
    turning.factors.length === 1 &&
    mentions.length === 1 &&
    (/norm/i.test(uniform.name) || uniform.name in inspector.project.programs[program].uniforms) &&
    !uniform.name.startsWith('gl_') &&
    uniformField(inspector, draw, uniform, value);
  if (field)
    return {
      title: `Bind it to ${expression}`,
      edit: field.set(value.length === 16 ? `mat4(${expression})` : expression),
    };
  const hostName =
    wanted === 'normalMatrix' && turning.stage === 'vertex'
      ? DIALECTS[dialectOf(inspector.project.programs[program])].builtInNormalMatrix
      : undefined;
  const name =
    hostName ??
    freeName(
      wanted,
      (other) => Object.values(shaders).some(({ tokens }) => tokens.some(({ text }) => text === other)),
      '',
    );
  const textEdits = [
    replacement(spanOf(shader, turning.matrix), sized(name)),
    ...(hostName ? [] : [newGlobal(shader, `uniform mat3 ${name};`)]),
  ];
  return {
    title: `Use ${name}`,
    edit: together(
      rewriteShader(program, shader, textEdits),
      ...(hostName ? [] : [setBinding({ program }, name, expression)]),
    ),
  };
}

/** Finds normals that are transformed by the same matrix that scales their mesh unevenly. */
async function skewedNormals({ inspector, draws }: ProgramSubject): Promise<Finding | undefined> {
  const { shaders } = inspector.runnable(draws[0]);
  const flow = flowOf(shaders.vertex, shaders.fragment);
  const isNormal = (name: string | undefined): boolean =>
    draws[0].attributes.some(([other, source]) => other === name && source === 'normal');
  // A normal that displaces the vertex becomes part of the position, and is rightly transformed like it.
  const turnings = flow.turnings.filter(
    ({ attribute, stage, matrix }) =>
      isNormal(attribute) &&
      isTyped(shaders[stage], matrix.first) &&
      !flow.position.uses.some(
        ({ first }) => isNormal(flow.position.attribute) && matrix.first <= first && first <= matrix.last,
      ),
  );
  for (const draw of turnings.length ? draws.slice(0, MAX_DRAWS_SEARCHED) : []) {
    const values = new Map(uniformsOf(draw).map(([{ name }, numbers]) => [name, numbers]));
    for (const turning of turnings) {
      const factors = turning.factors
        .flatMap((path) => [values.get(path) ?? []])
        .filter((value) => value.length === 9 || value.length === 16);
      const used = linearPart(
        product(...factors.map((factor) => resize(linearPart(factor), 3, 4, 4)).reverse()),
      );
      const space = NORMAL_MATRICES.toReversed().find(({ spaces }) => {
        const own = linearPart(
          product(...spaces.map((part) => inspector.evaluator.matrix(part, inspector.instance(draw)))),
        );
        return length(subtract(own, used)) < 1e-6 * length(own);
      });
      const skew = space && factors.length ? skewOf(used, draw.mesh) : 0;
      if (!space || skew < MIN_VISIBLE_SKEW) continue;
      const fix = fixFor(inspector, draw, turning, space);
      if (!(await changesPicture(inspector, fix.edit))) return undefined;
      const shader = shaders[turning.stage];
      const message = `${quotedName(draw)} is scaled unevenly, so ${quote(textOf(shader, turning.matrix))} tilts its normals off the surface, by up to ${Math.round(skew)}°. Normals need the inverse transpose.`;
      return findingAt(draw, { shader, span: spanOf(shader, turning.matrix) }, 'normals-skewed', message, [
        fix,
      ]);
    }
  }
  return undefined;
}

export default [
  {
    codes: ['normals-skewed'],
    group: 'shading',
    when: ({ isEmpty, hasFaults }) => !isEmpty && !hasFaults,
    run: skewedNormals,
  },
] satisfies SilentCheck[];
