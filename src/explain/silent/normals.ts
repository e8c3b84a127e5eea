import { DIALECTS } from '../../glsl/dialects';
import { flowOf, type Turning } from '../../glsl/flow';
import { newGlobal, replacement } from '../../glsl/rewrite';
import { isTyped, spanOf, textOf } from '../../glsl/scope';
import { inverse, multiply, product, resize, transpose, type Matrix } from '../../math/matrix';
import { degrees } from '../../math/scalar';
import { dot, length, normalize, subtract } from '../../math/vector';
import { setBinding, together } from '../../project/edits';
import { freeName } from '../../project/names';
import { dialectOf } from '../../project/programs';
import { rewriteShader } from '../../project/shader-edits';
import type { Draw } from '../../scene/frame';
import type { Mesh } from '../../scene/meshes/mesh';
import { quote, type Finding, type Fix } from '../finding';
import type { PassInspector } from '../pass-inspector';
import { problemAt, uniformField } from './suspect';
import { nameOf } from './time-sampler';

/** Degrees. Less than this does not show in a highlight. */
const NOTICED = 3;
const SAMPLE = 500;

const linear = (matrix: Matrix): Matrix => resize(matrix, Math.sqrt(matrix.length), 3, 3);

/** The most that a matrix tilts any of a mesh's normals off its surface. Degrees. */
function skewOf(matrix: Matrix, mesh: Mesh): number {
  const right = transpose(inverse(matrix) ?? matrix);
  const normals = mesh.attribute('normal');
  let least = 1;
  for (let vertex = 0; vertex < mesh.vertices; vertex += Math.ceil(mesh.vertices / SAMPLE)) {
    const normal = [...normals.subarray(4 * vertex, 4 * vertex + 3)];
    const [a, b] = [matrix, right].map((each) => normalize(multiply(each, normal, 3)));
    if (a && b) least = Math.min(least, dot(a, b));
  }
  return degrees(Math.acos(least));
}

const SPACES = [
  { expression: 'normalMatrix', name: 'normalMatrix', spaces: ['view', 'model'] },
  { expression: 'transpose(inverse(mat3(model)))', name: 'worldInverseTranspose', spaces: ['model'] },
] as const;

function fixFor(
  inspector: PassInspector,
  draw: Draw,
  turning: Turning,
  { expression, name: wanted }: (typeof SPACES)[number],
): Fix {
  const program = draw.program ?? '';
  const { shaders } = inspector.runnable(draw);
  const shader = shaders[turning.stage];
  const sized = (matrix: string): string => (turning.size === 4 ? `mat4(${matrix})` : matrix);
  const [uniform, value] = draw.uniforms.find(([{ name }]) => name === turning.factors[0]) ?? [];
  const mentions = Object.values(shaders).flatMap(({ references, tokens }) =>
    references.filter(({ role, token }) => role === 'use' && tokens[token].text === uniform?.name),
  );
  // A uniform that does nothing else is the normal matrix already, and is only bound wrongly.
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
  const hosts =
    wanted === 'normalMatrix' && turning.stage === 'vertex'
      ? DIALECTS[dialectOf(inspector.project.programs[program])].builtInNormalMatrix
      : undefined;
  const name =
    hosts ??
    freeName(
      wanted,
      (other) => Object.values(shaders).some(({ tokens }) => tokens.some(({ text }) => text === other)),
      '',
    );
  const parts = [
    replacement(spanOf(shader, turning.matrix), sized(name)),
    ...(hosts ? [] : [newGlobal(shader, `uniform mat3 ${name};`)]),
  ];
  return {
    title: `Use ${name}`,
    edit: together(
      rewriteShader(program, shader, parts),
      ...(hosts ? [] : [setBinding({ program }, name, expression)]),
    ),
  };
}

async function changesPicture(inspector: PassInspector, { edit }: Fix): Promise<boolean> {
  const [before, after] = [await inspector.picture(), await inspector.after(edit).picture()];
  return after.drawn > 0 && before.colors.some((x, i) => Math.abs(x - after.colors[i]) > 2);
}

/** Normals that go through the very matrix that stretches their mesh. */
export async function skewedNormals(
  inspector: PassInspector,
  draws: readonly Draw[],
): Promise<Finding | undefined> {
  const { shaders } = inspector.runnable(draws[0]);
  const flow = flowOf(shaders.vertex, shaders.fragment);
  const isNormal = (name: string | undefined): boolean =>
    draws[0].attributes.some(([other, source]) => other === name && source === 'normal');
  // A vertex that is pushed out along its normal is a position from then on.
  const turnings = flow.turnings.filter(
    ({ attribute, stage, matrix }) =>
      isNormal(attribute) &&
      isTyped(shaders[stage], matrix.first) &&
      !flow.position.uses.some(
        ({ first }) => isNormal(flow.position.attribute) && matrix.first <= first && first <= matrix.last,
      ),
  );
  for (const draw of turnings.length ? draws.slice(0, 200) : []) {
    const values = new Map(draw.uniforms.map(([{ name }, numbers]) => [name, numbers]));
    for (const turning of turnings) {
      const factors = turning.factors
        .flatMap((path) => [values.get(path) ?? []])
        .filter((value) => value.length === 9 || value.length === 16);
      const used = linear(product(...factors.map((factor) => resize(linear(factor), 3, 4, 4)).reverse()));
      const space = SPACES.toReversed().find(({ spaces }) => {
        const own = linear(
          product(...spaces.map((part) => inspector.evaluator.matrix(part, inspector.instance(draw)))),
        );
        return length(subtract(own, used)) < 1e-6 * length(own);
      });
      const skew = space && factors.length ? skewOf(used, draw.mesh) : 0;
      if (!space || skew < NOTICED) continue;
      const fix = fixFor(inspector, draw, turning, space);
      if (!(await changesPicture(inspector, fix))) return undefined;
      const shader = shaders[turning.stage];
      const message = `${nameOf(draw)} is scaled unevenly, so ${quote(textOf(shader, turning.matrix))} tilts its normals off the surface, by up to ${Math.round(skew)}°. Normals need the inverse transpose.`;
      return problemAt(draw, { shader, span: spanOf(shader, turning.matrix) }, 'normals-skewed', message, [
        fix,
      ]);
    }
  }
  return undefined;
}
