import { evaluateExpression, type Scope } from '../expression/evaluate';
import { didYouMean } from '../expression/spelling';
import {
  describeType,
  isFault,
  MAT4,
  scalar,
  square,
  vector,
  type Fault,
  type Refusal,
  type Value,
} from '../expression/value';
import { MAX_NESTING, positionAt } from '../glsl/diagnostic';
import { isMatrix, sizeOf } from '../glsl/types';
import { identity, IDENTITY, inverse, multiply, type Matrix } from '../math/matrix';
import { DEFAULT_LIGHT } from '../project/defaults';
import { entry } from '../project/dictionary';
import { isStepOn, stepExpression } from '../project/nodes';
import { success } from '../project/outcome';
import { passesOf } from '../project/passes';
import type { Problem } from '../project/problem';
import type { LightType, Project } from '../project/types';
import type { BindingContext } from './bindings';
import { contextOf, programFor, quadOf } from './drawn';
import { graphOf, type Instance, type SceneGraph } from './instances';
import type { LastGood } from './last-good';
import {
  darkened,
  defaultLightFrame,
  LIGHT_FIELDS,
  LIGHT_LISTS,
  placeLight,
  surfaceField,
  surfaceOf,
  type PlacedLight,
} from './lighting';
import { SCENE_NAMES, type Moment, type Space } from './names';
import { samplerReading, textureNamed } from './sampling';
import { momentIn, viewsOf, type View } from './views';

/** A field of the project, as a problem names it. */
export interface Place extends Pick<Problem, 'program' | 'node'> {
  path: string;
}

/** A field that holds an expression, and the type that it must give. */
interface Field extends Pick<Value, 'type' | 'length'> {
  text: string;
  place: Place;
  /** For a uniform: whose samplers `textureSize` names. */
  context?: BindingContext;
}

/** `itself` is what was drawn in the frame before. */
export type Input = 'time' | 'mouse' | 'webcam' | 'itself';

type Result = Value | Fault;

const IN_PROGRESS = Symbol('in progress');
type Memo<K, V> = Map<K, V | typeof IN_PROGRESS>;

function mismatch(field: Field, value: Value): Fault {
  const wanted = describeType(field);
  const advice =
    isMatrix(field.type) && isMatrix(value.type) ? ` Write ${field.type.name}(…) around it.` : '';
  return {
    start: 0,
    end: field.text.length,
    message: `This gives a ${describeType(value)}, but a ${wanted} is needed.${advice}`,
  };
}

/** The identity or zero. */
function neutral({ type, length = 1 }: Field): number[] {
  const one = isMatrix(type) ? identity(type.columns, type.rows) : new Array<number>(sizeOf(type)).fill(0);
  return Array.from({ length }, () => one).flat();
}

/** Stands in for the product of one node's steps, while they are being played. */
export interface Posing {
  address: string;
  local: Matrix;
}

/** The values of one project at one moment, in one view. Each name is evaluated when it is first used, and only once. */
export class Evaluator {
  readonly graph: SceneGraph;
  readonly views: readonly View[];
  readonly view: View;
  /** What the view draws in place of nodes, if it does. */
  readonly quad: Instance | undefined;
  /** With the view's own size, and the mouse from its corner. */
  readonly moment: Moment;
  /** By path: a field that many nodes share is reported once. */
  readonly problems = new Map<string, Problem>();
  /** The inputs that were read. A frame that read none stays the same until the project changes. */
  readonly follows = new Set<Input>();
  private readonly matrices: Memo<Instance | 'view' | 'projection', Matrix> = new Map();
  private readonly stepMatrices = new Map<Instance, Matrix[]>();
  private readonly scopes = new Map<Instance | undefined, Scope>();
  private chainLength = 0;
  private context: BindingContext | undefined;

  constructor(
    readonly project: Project,
    readonly canvas: Moment,
    private readonly lastGood: LastGood,
    pass: number = 0,
    private readonly posing?: Posing,
  ) {
    this.views = viewsOf(project, canvas);
    this.view = this.views[pass];
    this.quad = this.view.quad ? quadOf(passesOf(project)[pass]) : undefined;
    this.moment = momentIn(this.view, canvas);
    this.graph = graphOf(project.scene);
  }

  /** The same project and moment in another view. */
  inPass(pass: number): Evaluator {
    return new Evaluator(this.project, this.canvas, this.lastGood, pass, this.posing);
  }

  evaluate(text: string, instance?: Instance): Result {
    const scope = this.scopes.get(instance) ?? this.createScope(instance);
    this.scopes.set(instance, scope);
    return evaluateExpression(text, scope);
  }

  /** A field's numbers. A fault becomes a problem, and the last good value stands in. */
  numbers(field: Field, instance: Instance | undefined): readonly number[] {
    const key = `${this.view.index} ${field.place.path} ${describeType(field)} ${instance?.address ?? ''}`;
    const outer = this.context;
    this.context = field.context ?? outer;
    const result = this.evaluate(field.text, instance);
    this.context = outer;
    if (!isFault(result) && result.type === field.type && result.length === field.length) {
      this.lastGood.keep(key, result.data, this.project);
      return result.data;
    }
    this.reportFault(isFault(result) ? result : mismatch(field, result), field);
    return this.lastGood.recall(key, this.project) ?? neutral(field);
  }

  report(place: Place, message: string, details: Partial<Problem> = {}): void {
    if (this.problems.has(place.path)) return;
    this.problems.set(place.path, {
      severity: 'error',
      code: 'expression',
      message,
      ...place,
      ...details,
      fixes: [],
    });
  }

  /** For callers outside any expression, to whom no cycle can lead back. With no node, `model` is the identity. */
  matrix(space: Space, instance?: Instance): Matrix {
    const matrix = space === 'model' ? this.model(instance) : this.camera(space);
    return typeof matrix === 'string' ? IDENTITY : matrix;
  }

  /** The matrix of each of a node's steps. One that is off has the identity. */
  steps(instance: Instance): readonly Matrix[] {
    this.model(instance);
    return this.stepMatrices.get(instance) ?? [];
  }

  private camera(part: 'view' | 'projection'): Matrix | Refusal {
    const { camera, cameraPath } = this.view;
    const field = { text: camera[part], type: MAT4, place: { path: `${cameraPath}.${part}` } };
    return this.once(this.matrices, part, part, () => this.numbers(field, undefined));
  }

  /** The node's frame in the world. */
  private model(instance: Instance | undefined): Matrix | Refusal {
    // Undoing the camera pins the quad to the screen, whichever matrices its shader uses.
    if (instance && instance === this.quad)
      return inverse(multiply(this.matrix('projection'), this.matrix('view'))) ?? IDENTITY;
    // Down from the nearest ancestor that is known, in a loop, so that a deep tree is no deep recursion.
    const unknown: Instance[] = [];
    for (let node = instance; node; node = node.parent) {
      unknown.push(node);
      if (this.matrices.has(node)) break;
    }
    let world: Matrix | Refusal = IDENTITY;
    for (const node of unknown.reverse()) {
      if (typeof world === 'string') break;
      const above: Matrix = world;
      world = this.once(this.matrices, node, `The frame of “${node.address}”`, () =>
        this.applySteps(above, node),
      );
    }
    return world;
  }

  private applySteps(above: Matrix, instance: Instance): Matrix {
    const steps = (instance.node.transform ?? []).map((step, index) => {
      const place = { path: `${instance.path}.transform[${index}]`, node: instance.node.name };
      return isStepOn(step)
        ? this.numbers({ text: stepExpression(step), type: MAT4, place }, instance)
        : IDENTITY;
    });
    this.stepMatrices.set(instance, steps);
    const factors = this.posing?.address === instance.address ? [this.posing.local] : steps;
    return factors.reduce((matrix, step) => multiply(matrix, step), above);
  }

  private once<K, V>(memo: Memo<K, V>, key: K, what: string, compute: () => V): V | Refusal {
    const known = memo.get(key);
    if (known === IN_PROGRESS) return `${what} depends on itself, which is a cycle.`;
    if (known !== undefined) return known;
    if (this.chainLength >= MAX_NESTING)
      return `Names refer to names more than ${MAX_NESTING} deep, which is the limit.`;
    memo.set(key, IN_PROGRESS);
    this.chainLength++;
    const value = compute();
    this.chainLength--;
    memo.set(key, value);
    return value;
  }

  private reportFault({ start, end, message, variable }: Fault, field: Field): void {
    const definition = entry(this.project.variables, variable ?? '');
    const [text, place] =
      typeof definition === 'string'
        ? [definition, { path: `variables.${variable}` }]
        : [field.text, field.place];
    this.report(place, message, { ...positionAt(text, start), length: end - start });
  }

  private memberReader(
    owner: string,
    instance: Instance | undefined,
  ): ReturnType<NonNullable<Scope['member']>> {
    if (owner === 'material' || owner === 'backMaterial')
      return (field) => surfaceField(surfaceOf(instance, owner === 'material' ? 'front' : 'back'), field);
    if (!LIGHT_LISTS.has(owner)) return undefined;
    return (field, index) => {
      const read = LIGHT_FIELDS.get(field);
      if (index === undefined || !Number.isInteger(index) || index < 0)
        return `${owner} takes a whole number from 0, as in ${owner}[0].${field}.`;
      if (!read) return `A light has ${[...LIGHT_FIELDS.keys()].join(', ')}, and no “${field}”.`;
      const light = this.light(LIGHT_LISTS.get(owner), index);
      return typeof light === 'string' ? light : read(light);
    };
  }

  /** A scene with no light at all has the default one, first in every list. Past the end of a list, lights are dark. */
  private light(kind: LightType | undefined, index: number): PlacedLight | Refusal {
    const { lights } = this.graph;
    const found = lights
      .filter(({ hidden, node }) => !hidden && (!kind || (node.light?.type ?? DEFAULT_LIGHT.type) === kind))
      .at(index);
    const frame = found
      ? this.model(found)
      : defaultLightFrame(this.camera('view'), this.camera('projection'));
    if (typeof frame === 'string') return frame;
    const light = placeLight(found?.node.light ?? {}, frame);
    return found || (!lights.length && index === 0) ? light : darkened(light);
  }

  /** Of what a sampler reads, or else of the texture with this name. */
  private textureSize(name: string, instance: Instance | undefined): Value | Refusal {
    const { project, view } = this;
    const program = programFor(project, view.index, instance);
    const context =
      this.context ?? (entry(project.programs, program) && contextOf(project, program, view.index, instance));
    const isSampler = context && entry(context.program.auto.uniforms, name)?.type.includes('sampler');
    const texture = isSampler
      ? success(samplerReading(this, context, { name, length: undefined }))
      : textureNamed(this, name);
    return texture.ok ? vector([texture.value.width, texture.value.height]) : texture.message;
  }

  private createScope(instance: Instance | undefined): Scope {
    const { project, moment, graph } = this;
    const variables: Memo<string, Result> = new Map();
    const define = (name: string, text: string): Result => {
      const result = this.evaluate(text, instance);
      return isFault(result) ? { variable: name, ...result } : result;
    };
    return {
      names: () => [
        ...Object.keys(project.variables),
        ...SCENE_NAMES.keys(),
        ...LIGHT_LISTS.keys(),
        'material',
        'backMaterial',
      ],
      lookup: (name) => {
        const variable = entry(project.variables, name);
        if (typeof variable === 'string')
          return this.once(variables, name, `“${name}”`, () => define(name, variable));
        if (variable) return scalar(variable.value);
        const builtIn = SCENE_NAMES.get(name);
        if (builtIn?.follows) this.follows.add(builtIn.follows);
        return builtIn?.value({
          moment,
          lightCount: graph.lights.length ? graph.lights.filter(({ hidden }) => !hidden).length : 1,
          matrix: (space) => (space === 'model' ? this.model(instance) : this.camera(space)),
        });
      },
      member: (owner) => (entry(project.variables, owner) ? undefined : this.memberReader(owner, instance)),
      textureSize: (name) => this.textureSize(name, instance),
      world: (address) => {
        const target = graph.find(address);
        if (!target)
          return `No node is named “${address}”.${didYouMean(
            address,
            graph.instances.map((other) => other.address),
          )}`;
        const matrix = this.model(target);
        return typeof matrix === 'string' ? matrix : square(matrix);
      },
    };
  }
}
