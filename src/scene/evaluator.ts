import { formulaOf, isConstant, type Formula } from '../expression/evaluate';
import { isFault, vector, type Fault, type Refusal, type Value } from '../expression/value';
import { MAX_NESTING, positionAt } from '../glsl/diagnostic';
import { IDENTITY, inverse, multiply, type Matrix } from '../math/matrix';
import { DEFAULT_LIGHT } from '../project/defaults';
import { entry } from '../project/dictionary';
import { isModelMesh } from '../project/nodes';
import { success } from '../project/outcome';
import { passesOf } from '../project/passes';
import type { FieldProblem } from '../project/problem';
import type { LightType, MeshDescription, Project, TypedMesh } from '../project/types';
import type { BindingContext } from './bindings';
import { contextOf, programFor, quadOf } from './drawn';
import { fieldOf, mismatch, neutral, stepFields, type Field, type Place } from './field';
import { graphOf, type Instance, type SceneGraph } from './instances';
import type { LastGood } from './last-good';
import { darkened, defaultLightFrame, placeLight, type PlacedLight } from './lighting';
import { meshOf, modelPart } from './meshes/catalogue';
import type { Mesh } from './meshes/mesh';
import type { FrameInputs, Space } from './names';
import { cycle, IN_PROGRESS, NodeScope, TOO_DEEP, type Lazy } from './node-scope';
import { samplerReading, textureNamed } from './sampling';
import { frameInputsIn, viewsOf, type View } from './views';

/** `feedback` is what was drawn in the frame before. */
export type Dependency = 'time' | 'mouse' | 'webcam' | 'feedback';

const EMPTY_MESH: TypedMesh = { position: [] };

type Result = Value | Fault;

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
  readonly frameInputs: FrameInputs;
  /** By path: a field that many nodes share is reported once. */
  readonly problems = new Map<string, FieldProblem>();
  /** The inputs that were read. A frame that read none stays the same until the project changes. */
  readonly dependencies = new Set<Dependency>();
  readonly sharedVariables = new Map<string, Value>();
  /** How many names are being worked out, each for the one before. */
  chainLength = 0;
  /** Shared by the scopes of all nodes. */
  readonly nesting = { depth: 0 };
  private readonly cameraMatrices: Record<'view' | 'projection', Lazy<Matrix>> = {
    view: undefined,
    projection: undefined,
  };
  private readonly sharedFields = new Map<Field, readonly number[]>();
  private readonly scopes = new Map<Instance | undefined, NodeScope>();
  private lastScope: NodeScope | undefined;
  private context: BindingContext | undefined;

  constructor(
    readonly project: Project,
    readonly canvas: FrameInputs,
    private readonly lastGood: LastGood,
    pass: number = 0,
    private readonly posing?: Posing,
  ) {
    this.views = viewsOf(project, canvas);
    this.view = this.views[pass];
    this.quad = this.view.quad ? quadOf(passesOf(project)[pass]) : undefined;
    this.frameInputs = frameInputsIn(this.view, canvas);
    this.graph = graphOf(project.scene);
  }

  /** The same project and moment in another view. */
  inPass(pass: number): Evaluator {
    return new Evaluator(this.project, this.canvas, this.lastGood, pass, this.posing);
  }

  /** The mesh is empty for a model that is missing. */
  mesh(description: MeshDescription): Mesh {
    if (!isModelMesh(description)) return meshOf(description);
    return modelPart(description, this.project, this.canvas.models) ?? meshOf(EMPTY_MESH);
  }

  evaluate(text: string, instance?: Instance): Result {
    return this.run(formulaOf(text), instance);
  }

  /** A uniform's formula has a `context`, whose samplers `textureSize` names. */
  run(formula: Formula, instance: Instance | undefined, context?: BindingContext): Result {
    const outer = this.context;
    this.context = context ?? outer;
    const result = formula(this.scopeOf(instance));
    this.context = outer;
    return result;
  }

  /** What `work` gives for one node, or undefined if it could give something else for another. */
  ifSameForAll<T>(instance: Instance | undefined, work: () => T): T | undefined {
    const scope = this.scopeOf(instance);
    const { nodeReads } = scope;
    const result = work();
    return nodeReads === scope.nodeReads ? result : undefined;
  }

  /** A field's numbers. A fault becomes a problem, and the last good value stands in. */
  numbers(field: Field, instance: Instance | undefined, context?: BindingContext): readonly number[] {
    const { settled } = field;
    if (settled?.lastGood === this.lastGood && settled.view === this.view.index) return settled.numbers;
    const shared = context && this.sharedFields.get(field);
    if (shared) return shared;
    const { project } = this;
    const scope = this.scopeOf(instance);
    const { nodeReads } = scope;
    const result = this.run(field.formula, instance, context);
    const address = instance?.address ?? '';
    if (!isFault(result) && result.type === field.type && result.length === field.length) {
      const isShared = nodeReads === scope.nodeReads;
      if (isShared && isConstant(field.formula))
        field.settled = { numbers: result.data, lastGood: this.lastGood, view: this.view.index };
      if (isShared && context) this.sharedFields.set(field, result.data);
      this.lastGood.keep(this.view.index, field.key, isShared ? undefined : address, result.data, project);
      return result.data;
    }
    this.reportFault(isFault(result) ? result : mismatch(field, result), field);
    return this.lastGood.recall(this.view.index, field.key, address, project) ?? neutral(field);
  }

  report(place: Place, message: string, details: Partial<FieldProblem> = {}): void {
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
    return this.scopeOf(instance).steps ?? [];
  }

  camera(part: 'view' | 'projection'): Matrix | Refusal {
    const known = this.cameraMatrices[part];
    if (known !== undefined) return known === IN_PROGRESS ? cycle(part) : known;
    if (this.chainLength >= MAX_NESTING) return TOO_DEEP;
    const { camera, cameraPath } = this.view;
    this.cameraMatrices[part] = IN_PROGRESS;
    this.chainLength++;
    const matrix = this.numbers(fieldOf(camera[part], { path: `${cameraPath}.${part}` }), undefined);
    this.chainLength--;
    return (this.cameraMatrices[part] = matrix);
  }

  /** The node's frame in the world. */
  model(instance: Instance | undefined): Matrix | Refusal {
    if (!instance) return IDENTITY;
    // Undoing the camera pins the quad to the screen, whichever matrices its shader uses.
    if (instance === this.quad)
      return inverse(multiply(this.matrix('projection'), this.matrix('view'))) ?? IDENTITY;
    const { model } = this.scopeOf(instance);
    if (model !== undefined)
      return model === IN_PROGRESS ? cycle(`The frame of “${instance.address}”`) : model;
    // Down from the nearest ancestor that is known, in a loop, so that a deep tree is no deep recursion.
    const unknown = [instance];
    let known = instance.parent;
    for (; known && this.scopeOf(known).model === undefined; known = known.parent) unknown.push(known);
    let world = this.model(known);
    if (typeof world === 'string') return world;
    if (this.chainLength >= MAX_NESTING) return TOO_DEEP;
    this.chainLength++;
    for (let i = unknown.length - 1; i >= 0; i--) world = this.place(unknown[i], world);
    this.chainLength--;
    return world;
  }

  private place(instance: Instance, above: Matrix): Matrix {
    const scope = this.scopeOf(instance);
    scope.model = IN_PROGRESS;
    const steps = stepFields(instance).map((field) => (field ? this.numbers(field, instance) : IDENTITY));
    let world = above;
    for (const factor of this.posing?.address === instance.address ? [this.posing.local] : steps)
      world = world === IDENTITY ? factor : multiply(world, factor);
    scope.steps = steps;
    return (scope.model = world);
  }

  scopeOf(instance: Instance | undefined): NodeScope {
    if (this.lastScope && this.lastScope.instance === instance) return this.lastScope;
    let scope = this.scopes.get(instance);
    if (!scope) this.scopes.set(instance, (scope = new NodeScope(this, instance)));
    return (this.lastScope = scope);
  }

  private reportFault({ start, end, message, variable, unknownName }: Fault, field: Field): void {
    const definition = entry(this.project.variables, variable ?? '');
    const [text, place] =
      typeof definition === 'string'
        ? [definition, { path: `variables.${variable}` }]
        : [field.text, field.place];
    this.report(place, message, { ...positionAt(text, start), length: end - start, unknownName });
  }

  /** A scene with no light at all has the default one, first in every list. Past the end of a list, lights are dark. */
  light(kind: LightType | undefined, index: number): PlacedLight | Refusal {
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
  textureSize(name: string, instance: Instance | undefined): Value | Refusal {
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
}
