import { constantValue } from '../expression/edit';
import { formulaOf, FUNCTIONS } from '../expression/evaluate';
import { parseExpressionText } from '../expression/parse';
import { describeType, isFault, type Fault } from '../expression/value';
import { numericNamed } from '../glsl/types';
import { entry } from '../project/dictionary';
import { isEqual } from '../project/equality';
import { MAX_COMPUTED_INSTANCES } from '../project/limits';
import type { Evaluator } from './evaluator';
import { fieldOf } from './field';
import { isArray, type Draw } from './frame';
import type { Instance, SceneGraph } from './instances';
import type { AttributeArray } from './meshes/mesh';
import { NodeScope } from './node-scope';

declare module './names' {
  interface FrameInputs {
    /** It is fetched when a project first has instances. Without it, an attribute that is an expression reads zeros. */
    computedAttributes?: ComputedAttributes;
  }
}

/** A node's names, with `index` counting its GPU instances. */
class GpuInstanceScope extends NodeScope {
  constructor(
    evaluator: Evaluator,
    node: Instance,
    private readonly gpuInstance: number,
  ) {
    super(evaluator, node);
  }

  override index(): number {
    this.nodeReads++;
    return this.gpuInstance;
  }
}

/**
 * Returns the texts and values that decide an expression's result at every index. Undefined if it reads something that
 * is not a plain name, such as a light or `world("…")`.
 */
function inputsOf(evaluator: Evaluator, node: Instance, expression: string): unknown[] | undefined {
  const texts = new Set([expression]);
  const values: unknown[] = [];
  for (const text of texts) {
    const { tokens } = parseExpressionText(text);
    for (const [i, { kind, text: name }] of tokens.entries()) {
      if (kind !== 'identifier' || tokens[i - 1]?.text === '.') continue;
      if (tokens[i + 1]?.text === '(' && (FUNCTIONS.has(name) || numericNamed(name))) continue;
      const variable = entry(evaluator.project.variables, name);
      if (typeof variable === 'string') texts.add(variable);
      const value = typeof variable === 'string' ? variable : evaluator.scopeOf(node).lookup(name);
      if (value === undefined && !constantValue(name)) return undefined;
      values.push(value);
    }
  }
  return [expression, ...values];
}

function evaluated(
  evaluator: Evaluator,
  node: Instance,
  text: string,
  count: number,
): AttributeArray | Fault {
  const formula = formulaOf(text);
  const fault = (message: string): Fault => ({ start: 0, end: text.length, message });
  let [size, data] = [0, new Float64Array()];
  for (let index = 0; index < count; index++) {
    const value = formula(new GpuInstanceScope(evaluator, node, index));
    if (isFault(value)) return index ? { ...value, message: `At index ${index}: ${value.message}` } : value;
    if (!index) [size, data] = [value.data.length, new Float64Array(count * value.data.length)];
    if (value.length !== undefined)
      return fault(`This gives a ${describeType(value)}, but an attribute holds no array.`);
    if (value.data.length !== size)
      return fault(`This gives a ${describeType(value)} at index ${index}, and another type at index 0.`);
    data.set(value.data, index * size);
  }
  return { size, data, divisor: 1 };
}

interface Computed {
  inputs: unknown[] | undefined;
  array: AttributeArray;
}

/** Evaluates the attributes that are expressions, once for each GPU instance. It keeps each result while its inputs hold. */
export class ComputedAttributes {
  /** By the node's address, and then by the attribute's key. A result is also the last good one. */
  private readonly results = new Map<string, Map<string, Computed>>();

  /** Forgets the nodes that have left the scene. */
  keep(graph: SceneGraph): void {
    for (const address of this.results.keys()) if (!graph.find(address)) this.results.delete(address);
  }

  /** Returns a draw's attributes with the data of `count` instances. `owner` is the node that has the expressions. */
  fill(
    evaluator: Evaluator,
    owner: Instance,
    attributes: Draw['attributes'],
    count: number,
  ): Draw['attributes'] {
    return attributes.map(([name, supply]) => [
      name,
      (isArray(supply) &&
        supply.key !== undefined &&
        this.arrayOf(evaluator, owner, supply.key, count || 1)) ||
        supply,
    ]);
  }

  private arrayOf(
    evaluator: Evaluator,
    owner: Instance,
    key: string,
    count: number,
  ): AttributeArray | undefined {
    const { node, path, address } = owner;
    const text = entry(node.attributes, key) as string;
    const place = { path: `${path}.attributes.${key}`, node: node.name };
    const results = this.results.get(address) ?? new Map<string, Computed>();
    const last = results.get(key);
    const inputs = inputsOf(evaluator, owner, text);
    if (last && inputs && isEqual(inputs, last.inputs) && last.array.data.length >= count * last.array.size)
      return last.array;
    if (count > MAX_COMPUTED_INSTANCES) {
      const message = `An attribute's expression has a limit of ${MAX_COMPUTED_INSTANCES.toLocaleString('en')} instances. For more, give it a list, or use gl_InstanceID in the shader.`;
      evaluator.report(place, message, { code: 'over-limit' });
      return last?.array;
    }
    const array = evaluated(evaluator, owner, text, count);
    if (isFault(array)) {
      evaluator.reportFault(array, fieldOf(text, place));
      return last?.array;
    }
    this.results.set(address, results.set(key, { inputs, array }));
    return array;
  }
}
