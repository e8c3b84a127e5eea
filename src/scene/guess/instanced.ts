import { mentionsBuiltIn, type Analysis } from '../../glsl/analysis';
import type { StageInput } from '../../glsl/interface';
import { isMatrix } from '../../glsl/types';
import type { Dictionary } from '../../project/dictionary';
import { dialectOf } from '../../project/programs';
import type { Binding, Program, SceneNode, TypedMesh } from '../../project/types';
import { attributeSource } from '../bindings';
import type { InferenceContext } from './inference-context';
import { OBJECT, type SpaceSpan } from './matrices';

// The scene for a vertex shader that expects instances: a square grid of them.

const DEFAULT_COUNT = 25;
/** The scale of a solid, and the side of its grid in the world. A flat shape's grid fills clip space. */
const SOLID = { scale: 0.3, extent: 2.5 };

const PLACING: RegExp = /offset|translat|instance.*(pos|cent)/i;

export const readsInstanceId = (vertex: Analysis): boolean =>
  ['gl_InstanceID', 'gl_InstanceIndex', 'gl_InstanceIDARB'].some((name) => mentionsBuiltIn(vertex, name));

/** Returns an expression of `index` that suits an attribute. Places are on a grid, `side` instances wide and `step` apart. */
export function instanceExpression(
  { name, type }: Pick<StageInput, 'name' | 'type'>,
  side: number,
  step: number,
  scale: number,
): string {
  if (type.kind !== 'numeric' || type.base !== 'float')
    return type.kind === 'numeric' && type.rows > 1 ? `vec${type.rows}(index)` : 'index';
  const place = [`mod(index, ${side})`, `floor(index / ${side})`].map(
    (cell) => `${step} * (${cell} - ${(side - 1) / 2})`,
  );
  const sized = (parts: string[]): string =>
    type.rows > 1 ? `${type.name}(${parts.slice(0, type.rows).join(', ')})` : parts[0];
  if (isMatrix(type)) {
    const matrix = `translate(${place.join(', ')}) * rotate(index / 4) * scale(${scale})`;
    return type.name === 'mat4'
      ? matrix
      : type.name === 'mat3'
        ? `affine2d(${matrix})`
        : `${type.name}(${matrix})`;
  }
  if (/colou?r|tint/i.test(name))
    return sized([...[0, 2, 4].map((phase) => `0.6 + 0.4 * cos(index + ${phase})`), '1']);
  if (/scale|size/i.test(name)) return `${type.name}(0.75 + 0.25 * cos(index))`;
  if (/rot|orient|quat|angle/i.test(name))
    return type.rows === 4 ? 'quat(index / 4, vec3(0, 0, 1))' : `${type.name}(index / 4)`;
  return sized([...place, '0', '1']);
}

/** Returns the guessed node with instances, if the vertex shader expects them. */
export function withInstances(
  context: InferenceContext & { program: Program; positionSpan: SpaceSpan | undefined },
  node: SceneNode,
): SceneNode {
  const { vertex, program, uniforms, positionSpan } = context;
  const unfed = context.attributes.filter(({ name, used }) => used && !attributeSource(program, name));
  const hasMatrix = unfed.some(({ type }) => isMatrix(type));
  // In a point shader of Processing, `offset` is the host's: a corner's distance from its point, in pixels.
  const isHosts = (name: string): boolean => name === 'offset' && dialectOf(program) === 'processing';
  const own = unfed.filter(
    ({ name, type }) => isMatrix(type) || (PLACING.test(name) && !isHosts(name)) || /instance/i.test(name),
  );
  if (!own.length && !readsInstanceId(vertex)) return node;
  const arrays = uniforms.filter(({ name }) =>
    vertex.tokens.some(({ text }, i, all) => text === name && all[i + 2]?.text.startsWith('gl_InstanceI')),
  );
  const instances = arrays.length
    ? Math.min(...arrays.map(({ length = DEFAULT_COUNT }) => length))
    : DEFAULT_COUNT;
  const side = Math.ceil(Math.sqrt(instances));
  // A solid is made small by a matrix. With none that could do it, the mesh itself must be small.
  const isScaled = !hasMatrix && positionSpan?.from === OBJECT && typeof node.mesh === 'string';
  const size = DEFAULT_COUNT ** 0.5 / side;
  const rounded = (x: number): number => Math.round(1000 * x) / 1000;
  const step = rounded(
    (isScaled ? SOLID.extent / SOLID.scale / size : positionSpan ? SOLID.extent : 2) / side,
  );
  const scale = rounded(size * (positionSpan ? SOLID.scale : 0.15));
  const half = rounded(0.3 * step);
  const small: TypedMesh = {
    position: [-half, -half, 0, half, -half, 0, -half, half, 0, half, half, 0],
    color: [0, 0, 1, 1, 0, 1, 0, 1, 1, 0, 0, 1, 0, 1, 1, 1],
    mode: 'triangle-strip',
  };
  const values: Dictionary<Binding> = {};
  for (const { name, type, length = 1 } of arrays) {
    if (
      type.kind !== 'numeric' ||
      type.rows < 2 ||
      (isMatrix(type) ? type.name !== 'mat4' : !PLACING.test(name) && !/pos/i.test(name))
    )
      continue;
    values[name] = Array.from({ length }, (_, i) => {
      const place = [i % side, Math.floor(i / side)].map((cell) => rounded(step * (cell - (side - 1) / 2)));
      return isMatrix(type)
        ? [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, ...place, 0, 1]
        : [...place, 0, 1].slice(0, type.rows);
    }).flat();
  }
  for (const { name } of uniforms) if (/num_?instances|instance_?count/i.test(name)) values[name] = instances;
  return {
    ...node,
    ...(isScaled
      ? { transform: [`scale(${scale})`] }
      : !hasMatrix && typeof node.mesh === 'string' && { name: 'Squares', mesh: small }),
    instances,
    ...(own.length && {
      attributes: Object.fromEntries(
        own.map((input) => [input.name, instanceExpression(input, side, step, scale)]),
      ),
    }),
    ...(Object.keys(values).length && { uniforms: values }),
  };
}
