import { evaluateExpression } from '../expression/evaluate';
import type { Scope } from '../expression/scope';
import { didYouMean } from '../expression/spelling';
import { isFault, scalar, square, vector, type Fault, type Refusal, type Value } from '../expression/value';
import { MAX_NESTING } from '../glsl/diagnostic';
import { multiply, type Matrix } from '../math/matrix';
import { add, type Vector } from '../math/vector';
import { entry } from '../project/dictionary';
import { factorsOf } from '../project/materials';
import type { LightType } from '../project/types';
import type { Instance } from './instances';
import { keyValue } from './keys';
import { LIGHT_FIELDS, LIGHT_LISTS, lightsOn, surfaceField, surfaceOf, type PlacedLight } from './lighting';
import { SCENE_NAMES, type Dependency, type FrameInputs, type NameContext, type Space } from './names';
import type { RiggingHost } from './rigging-host';
import type { NamedTexture } from './sampling';

export const IN_PROGRESS: unique symbol = Symbol('in progress');

/** A value that is computed when it is first used. */
export type Lazy<T> = T | typeof IN_PROGRESS | undefined;

export const cycle = (what: string): Refusal => `${what} depends on itself, which is a cycle.`;
export const TOO_DEEP: Refusal = `Names refer to names more than ${MAX_NESTING} deep, which is the limit.`;

const isRepeated = (instance: Instance | undefined): boolean =>
  instance !== undefined && (instance.node.repeat !== undefined || isRepeated(instance.parent));

/** What the scopes of all nodes share in one frame and view. The evaluator provides it. */
export interface SceneValues extends RiggingHost {
  readonly frameInputs: FrameInputs;
  readonly dependencies: Set<Dependency>;
  /** The values of the variables that do not depend on the node. */
  readonly sharedVariables: Map<string, Value>;
  /** How many names are being evaluated, each inside the one before. */
  chainLength: number;
  readonly nesting: Scope['nesting'];
  camera(part: 'view' | 'projection'): Matrix | Refusal;
  light(kind: LightType | undefined, index: number): PlacedLight | Refusal;
  pixel(pass: string, at: Value): Value | Refusal;
  texture(name: string, instance: Instance | undefined): NamedTexture | Refusal;
}

/** The names that expressions can use for one node, or for no node. It caches the values that it computes. */
export class NodeScope implements Scope, NameContext {
  model: Lazy<Matrix> = undefined;
  steps: readonly Matrix[] | undefined = undefined;
  /**
   * Counts the reads of values that differ from node to node. A result that needed no such read is the same for all
   * nodes.
   */
  nodeReads = 0;
  private modelview: Matrix | undefined = undefined;
  private variables: Map<string, Lazy<Value | Fault>> | undefined = undefined;

  constructor(
    private readonly evaluator: SceneValues,
    readonly instance: Instance | undefined,
  ) {}

  get frameInputs(): FrameInputs {
    return this.evaluator.frameInputs;
  }

  get nesting(): Scope['nesting'] {
    return this.evaluator.nesting;
  }

  index(): number {
    this.nodeReads++;
    const turn = this.frameInputs.layer?.turn;
    return turn && !isRepeated(this.instance) ? turn : (this.instance?.index ?? 0);
  }

  lightCount(kind?: LightType): number {
    return lightsOn(this.evaluator.graph.lights).filter(({ type }) => !kind || type === kind).length;
  }

  ambientLight(): Vector {
    return lightsOn(this.evaluator.graph.lights).reduce<Vector>(
      (sum, { ambient }) => add(sum, ambient),
      [0, 0, 0],
    );
  }

  matrix(space: Space | 'modelview'): Matrix | Refusal {
    const { evaluator } = this;
    if (space === 'view' || space === 'projection') return evaluator.camera(space);
    this.nodeReads++;
    if (space === 'model') return evaluator.model(this.instance);
    if (this.modelview) return this.modelview;
    const view = evaluator.camera('view');
    if (typeof view === 'string') return view;
    const model = evaluator.model(this.instance);
    return typeof model === 'string' ? model : (this.modelview = multiply(view, model));
  }

  names(): string[] {
    return [
      ...Object.keys(this.evaluator.project.variables),
      ...SCENE_NAMES.keys(),
      ...LIGHT_LISTS.keys(),
      'material',
      'backMaterial',
    ];
  }

  lookup(name: string): Value | Fault | Refusal | undefined {
    const { project, dependencies } = this.evaluator;
    const variable = entry(project.variables, name);
    if (typeof variable === 'string') return this.variable(name, variable);
    if (variable) return scalar(variable.value);
    const builtIn = SCENE_NAMES.get(name);
    if (builtIn?.dependency) dependencies.add(builtIn.dependency);
    return builtIn?.value(this);
  }

  member(owner: string): ReturnType<NonNullable<Scope['member']>> {
    const { evaluator, instance } = this;
    if (entry(evaluator.project.variables, owner)) return undefined;
    if (owner === 'material' || owner === 'backMaterial') {
      this.nodeReads++;
      const side = owner === 'material' ? 'front' : 'back';
      return (field) => surfaceField(surfaceOf(instance, side), field, () => factorsOf(instance?.material));
    }
    if (!LIGHT_LISTS.has(owner)) return undefined;
    return (field, index) => {
      const read = LIGHT_FIELDS.get(field);
      if (index === undefined || !Number.isInteger(index) || index < 0)
        return `${owner} takes a whole number from 0, as in ${owner}[0].${field}.`;
      if (!read) return `A light has ${[...LIGHT_FIELDS.keys()].join(', ')}, and no “${field}”.`;
      const light = evaluator.light(LIGHT_LISTS.get(owner), index);
      return typeof light === 'string' ? light : read(light);
    };
  }

  textureSize(name: string): Value | Refusal {
    this.nodeReads++;
    const texture = this.evaluator.texture(name, this.instance);
    return typeof texture === 'string' ? texture : vector([texture.width, texture.height]);
  }

  playTime(name: string): Value | Refusal {
    this.nodeReads++;
    this.evaluator.dependencies.add('time');
    const texture = this.evaluator.texture(name, this.instance);
    return typeof texture === 'string'
      ? texture
      : scalar(this.frameInputs.time % (texture.duration ?? Infinity));
  }

  pixel(pass: string, at: Value): Value | Refusal {
    return this.evaluator.pixel(pass, at);
  }

  key(name: string): Value | Refusal {
    return keyValue(name, this.frameInputs, this.evaluator.dependencies);
  }

  rigged(name: 'jointMatrices' | 'morphWeights'): Value | Refusal | undefined {
    this.nodeReads++;
    return this.frameInputs.rigging?.[name](this.evaluator, this.instance);
  }

  track(name: string): Value | Refusal {
    this.nodeReads++;
    return this.frameInputs.rigging?.track(this.evaluator, this.instance, name) ?? 'No animation is loaded.';
  }

  world(address: string): Value | Refusal {
    const { graph } = this.evaluator;
    const target = graph.find(address);
    if (!target)
      return `No node is named “${address}”.${didYouMean(
        address,
        graph.instances.map((other) => other.address),
      )}`;
    const matrix = this.evaluator.model(target);
    return typeof matrix === 'string' ? matrix : square(matrix);
  }

  /** Evaluates a variable. If it does not depend on the node, all nodes share the result. */
  private variable(name: string, text: string): Value | Fault | Refusal {
    const { evaluator } = this;
    const shared = evaluator.sharedVariables.get(name);
    if (shared) return shared;
    const variables = (this.variables ??= new Map<string, Lazy<Value | Fault>>());
    const known = variables.get(name);
    if (known !== undefined) {
      this.nodeReads++;
      return known === IN_PROGRESS ? cycle(`“${name}”`) : known;
    }
    if (evaluator.chainLength >= MAX_NESTING) return TOO_DEEP;
    const reads = this.nodeReads;
    variables.set(name, IN_PROGRESS);
    evaluator.chainLength++;
    const result = evaluateExpression(text, this);
    evaluator.chainLength--;
    const value = isFault(result) ? { variable: name, ...result } : result;
    variables.set(name, value);
    if (reads === this.nodeReads && !isFault(value)) evaluator.sharedVariables.set(name, value);
    return value;
  }
}
