import { formulaOf, isConstant, type Formula } from '../expression/evaluate';
import { isFault, type Fault, type Refusal, type Value } from '../expression/value';
import { MAX_NESTING, positionAt } from '../glsl/diagnostic';
import { IDENTITY, inverse, multiply, type Matrix } from '../math/matrix';
import { DEFAULT_LIGHT } from '../project/defaults';
import { entry } from '../project/dictionary';
import { isModelMesh } from '../project/nodes';
import { success } from '../project/outcome';
import { passesOf } from '../project/passes';
import type { FieldProblem } from '../project/problem';
import { isSurfaceMesh } from '../project/surface-mesh';
import type { LightType, MeshDescription, Project, TypedMesh } from '../project/types';
import type { BindingContext } from './bindings';
import { repeatedGraph } from './counts';
import { fieldOf, fitted, neutralValue, stepFields, typeMismatch, type Field, type Place } from './field';
import { graphOf, type Instance, type SceneGraph } from './instances';
import type { LastGood } from './last-good';
import { darkened, defaultLightFrame, placeLight, type PlacedLight } from './lighting';
import { meshOf, modelPart } from './meshes/catalogue';
import type { Mesh } from './meshes/mesh';
import type { Dependency, FrameInputs, PixelRead, Space } from './names';
import { cycle, IN_PROGRESS, NodeScope, TOO_DEEP, type Lazy, type SceneValues } from './node-scope';
import { pixelValue } from './pixel-reads';
import { contextOf, programNameFor, quadOf } from './program-use';
import { samplerReading, textureNamed, type NamedTexture, type SamplingContext } from './sampling';
import { frameInputsIn, viewsOf, type View } from './views';

const EMPTY_MESH: TypedMesh = { position: [] };

type Result = Value | Fault;

/** A matrix that replaces the product of one node's steps, while those steps are being played. */
export interface PoseOverride {
  address: string;
  local: Matrix;
}

/**
 * The values of one project, for one set of frame inputs and one view. Each name is evaluated once, when it is first
 * used.
 */
export class Evaluator implements SceneValues, SamplingContext {
  readonly graph: SceneGraph;
  readonly views: readonly View[];
  readonly view: View;
  /** The quad that the view draws in place of nodes, if it has one. */
  readonly quad: Instance | undefined;
  /** The canvas's frame inputs, but with the view's size, and with the mouse measured from the view's corner. */
  readonly frameInputs: FrameInputs;
  /** The problems by the path of their field, so that a field that many nodes share is reported once. */
  readonly problems = new Map<string, FieldProblem>();
  /** The inputs that were read. A frame that read none stays the same until the project changes. */
  readonly dependencies = new Set<Dependency>();
  /** The pixels to read back after this frame. */
  readonly pixelReads: PixelRead[] = [];
  readonly sharedVariables = new Map<string, Value>();
  chainLength = 0;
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
    readonly lastGood: LastGood,
    pass: number = 0,
    readonly posing?: PoseOverride,
  ) {
    this.views = viewsOf(project, canvas);
    this.view = this.views[pass];
    this.quad = this.view.quad ? quadOf(passesOf(project)[pass]) : undefined;
    this.frameInputs = frameInputsIn(this.view, canvas);
    this.graph = graphOf(project.scene);
    if (!this.graph.repeats) return;
    this.graph = repeatedGraph(this);
    // Whatever the counts read was evaluated without the copies, which may be lights.
    this.sharedVariables.clear();
    this.scopes.clear();
    this.lastScope = this.cameraMatrices.view = this.cameraMatrices.projection = undefined;
  }

  /** Returns an evaluator for another view, with the same project and frame inputs. */
  inPass(pass: number): Evaluator {
    return new Evaluator(this.project, this.canvas, this.lastGood, pass, this.posing);
  }

  /** The mesh is empty for a model that is missing, and for a surface that has never had a point. */
  mesh(description: MeshDescription): Mesh {
    if (isSurfaceMesh(description))
      return this.canvas.surfaces?.meshOf(description, this, this.lastGood) ?? meshOf(EMPTY_MESH);
    if (!isModelMesh(description)) return meshOf(description);
    return modelPart(description, this.project, this.canvas.models) ?? meshOf(EMPTY_MESH);
  }

  /** Returns a node's mesh as its skin and its morph weights shape it now. */
  posedMesh(instance: Instance): Mesh {
    const mesh = this.mesh(instance.mesh ?? EMPTY_MESH);
    return this.canvas.rigging?.posedMesh(this, instance, mesh) ?? mesh;
  }

  evaluate(text: string, instance?: Instance): Result {
    return this.run(formulaOf(text), instance);
  }

  /** Runs a formula for a node. A uniform's formula passes a `context`, in which `textureSize` looks up samplers. */
  run(formula: Formula, instance: Instance | undefined, context?: BindingContext): Result {
    const outer = this.context;
    this.context = context ?? outer;
    const result = formula(this.scopeOf(instance));
    this.context = outer;
    return result;
  }

  /** Returns the result of `work` for one node, or undefined if the result could differ for another node. */
  ifSameForAll<T>(instance: Instance | undefined, work: () => T): T | undefined {
    const scope = this.scopeOf(instance);
    const { nodeReads } = scope;
    const result = work();
    return nodeReads === scope.nodeReads ? result : undefined;
  }

  /** Returns a field's numbers. On a fault it reports a problem, and returns the last good value. */
  numbers(field: Field, instance: Instance | undefined, context?: BindingContext): readonly number[] {
    const { cachedConstant } = field;
    if (cachedConstant?.lastGood === this.lastGood && cachedConstant.view === this.view.index)
      return cachedConstant.numbers;
    const shared = context && this.sharedFields.get(field);
    if (shared) return shared;
    const { project } = this;
    const scope = this.scopeOf(instance);
    const { nodeReads } = scope;
    const result = fitted(this.run(field.formula, instance, context), field);
    const address = instance?.address ?? '';
    if (!isFault(result) && result.type === field.type && result.length === field.length) {
      const isShared = nodeReads === scope.nodeReads;
      if (isShared && isConstant(field.formula))
        field.cachedConstant = { numbers: result.data, lastGood: this.lastGood, view: this.view.index };
      if (isShared && context) this.sharedFields.set(field, result.data);
      this.lastGood.keep(this.view.index, field.key, isShared ? undefined : address, result.data, project);
      return result.data;
    }
    this.reportFault(isFault(result) ? result : typeMismatch(field, result), field);
    return this.lastGood.recall(this.view.index, field.key, address, project) ?? neutralValue(field);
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

  /**
   * Returns one of the three matrices. It is for callers outside any expression, which cannot be part of a cycle. With
   * no node, `model` is the identity.
   */
  matrix(space: Space, instance?: Instance): Matrix {
    const matrix = space === 'model' ? this.model(instance) : this.camera(space);
    return typeof matrix === 'string' ? IDENTITY : matrix;
  }

  /** Returns the matrix of each of a node's steps. A step that is off has the identity. */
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

  /** Returns the node's model matrix. */
  model(instance: Instance | undefined): Matrix | Refusal {
    if (!instance) return IDENTITY;
    // The inverse of the camera fixes the quad to the screen, whichever matrices its shader uses.
    if (instance === this.quad)
      return inverse(multiply(this.matrix('projection'), this.matrix('view'))) ?? IDENTITY;
    const { model } = this.scopeOf(instance);
    if (model !== undefined)
      return model === IN_PROGRESS ? cycle(`The frame of “${instance.address}”`) : model;
    // Works down from the nearest ancestor whose matrix is known. A loop keeps a deep tree from overflowing the stack.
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

  reportFault(
    { start, end, message, variable, unknownName }: Fault,
    field: Field,
    details?: Partial<FieldProblem>,
  ): void {
    const definition = entry(this.project.variables, variable ?? '');
    const [text, place] =
      typeof definition === 'string'
        ? [definition, { path: `variables.${variable}` }]
        : [field.text, field.place];
    this.report(place, message, { ...positionAt(text, start), length: end - start, unknownName, ...details });
  }

  /**
   * Returns a light by its index. A scene with no lights has the default one, first in every list. Past the end of a
   * list, lights are black.
   */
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

  pixel(pass: string, at: Value): Value | Refusal {
    return pixelValue(this, pass, at);
  }

  /** Returns the texture that the sampler with this name reads, or else the texture with this name. */
  texture(name: string, instance: Instance | undefined): NamedTexture | Refusal {
    const { project, view } = this;
    const program = programNameFor(project, view.index, instance);
    const context =
      this.context ?? (entry(project.programs, program) && contextOf(project, program, view.index, instance));
    const isSampler = context && entry(context.program.auto.uniforms, name)?.type.includes('sampler');
    const texture = isSampler
      ? success(samplerReading(this, context, { name, length: undefined }))
      : textureNamed(this, name);
    return texture.ok ? texture.value : texture.message;
  }
}
