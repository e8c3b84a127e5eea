import { HOST_INPUTS } from '../glsl/dialects/host-inputs';
import type { Matrix } from '../math/matrix';
import { entry } from '../project/dictionary';
import { cameraMatricesOf } from '../scene/camera/optics';
import type { Evaluator } from '../scene/evaluator';
import type { Instance } from '../scene/instances';
import { comment, quoted } from './language';
import type { ScalarWriter } from './scalar-writer';
import type { ShaderHost, SketchParts } from './shader-hosts';
import { LastValues, Shading, type SceneMatrix, type UniformCode, type UsedProgram } from './shading';
import { inRows, nodeOps, type TransformOp } from './transform-ops';

/** Writes the lines of a sketch that load shaders, choose one for each shape and set its uniforms. */
export class SketchShaders {
  /** The shader in use at the line that is being written. */
  current: UsedProgram | undefined;
  private readonly shading: Shading;
  private readonly values: ReadonlyMap<Instance, UniformCode[]>;
  private readonly last = new LastValues();
  private readonly images = new Map<string, string>();
  private readonly cameraNames = new Map<'view' | 'projection', string>();

  /** `drawn` has the nodes with a mesh. `sketchCalls` writes a transform as calls on the current frame. */
  constructor(
    private readonly host: ShaderHost,
    private readonly evaluator: Evaluator,
    private readonly scalars: ScalarWriter,
    private readonly drawn: readonly Instance[],
    private readonly sketchCalls: (op: TransformOp) => string[],
  ) {
    this.shading = new Shading(evaluator, scalars, host, 'Shader');
    this.values = new Map(drawn.map((instance) => [instance, this.shading.uniformsOf(instance)]));
  }

  get isUsed(): boolean {
    return this.shading.programs.length > 0;
  }

  get setsUniforms(): boolean {
    return [...this.values.values()].some((values) => values.length > 0);
  }

  get hasDefaultShapes(): boolean {
    return this.drawn.some((instance) => !this.shading.programOf(instance));
  }

  /** Whether any shape has the host's default shader, or one that reads the host's lights. */
  get needsLights(): boolean {
    const isLight = (name: string): boolean =>
      Object.values(HOST_INPUTS).some(({ lights }) => lights.test(name));
    return (
      !this.isUsed ||
      this.hasDefaultShapes ||
      this.shading.programs.some(({ uniforms }) => uniforms.some(({ name }) => isLight(name)))
    );
  }

  /** Returns the lines that come before a node's shape. */
  before(instance: Instance): string[] {
    const used = this.shading.programOf(instance);
    const choice = used === this.current ? [] : [used ? `shader(${used.identifier});` : 'resetShader();'];
    this.current = used;
    if (!used) return choice;
    const settings = (this.values.get(instance) ?? []).flatMap((value) => {
      const lines = this.setting(used, value, instance);
      return this.last.isNew(used, value, lines) ? lines : [];
    });
    return [...choice, ...settings];
  }

  /** Returns what the lines so far need in other parts of the sketch. */
  parts(): SketchParts[] {
    const { host, evaluator, scalars } = this;
    const { view, toGlClip } = cameraMatricesOf(evaluator);
    const declared = (name: string, matrix: Matrix): string[] =>
      inRows(
        `const ${name} = new DOMMatrix([`,
        matrix.map((x) => scalars.number(x)),
        4,
        ']);',
      );
    return [
      ...this.shading.programs.map((used) => host.load(used)),
      ...[...this.images].map(([file, identifier]) => host.loadImage(identifier, file)),
      ...[...this.cameraNames].map(([part, name]) => ({
        globals: declared(name, part === 'view' ? view : toGlClip),
      })),
    ];
  }

  private setting(used: UsedProgram, value: UniformCode, instance: Instance): string[] {
    const { host, scalars } = this;
    const set = (args: string): string =>
      `${used.identifier}.${host.setter}(${quoted(value.name)}, ${args});`;
    if (value.kind === 'numbers') return [set(host.numbers(value))];
    if (value.kind === 'texture') {
      const { texture } = value;
      if (entry(this.evaluator.project.assets, texture)?.type !== 'image')
        return [comment(`Set ${value.name} to an image here, in place of “${texture}”.`)];
      const image = this.images.get(texture) ?? scalars.identifier(texture);
      this.images.set(texture, image);
      return [set(image)];
    }
    if (value.kind !== 'product') return [];
    const matrix = scalars.identifier(value.name);
    const [finish, argument] = host.finishMatrix(matrix);
    const factors = value.factors.flatMap((factor, i) => {
      if (typeof factor !== 'string') return this.opLines(matrix, factor);
      const [before, after] = [value.factors[i - 1], value.factors[i + 1]];
      if (host.matrices && factor === 'view' && after === 'model') return [];
      return this.sceneMatrix(matrix, factor, before === 'view', instance);
    });
    // p5's sphere has a radius of 1 until its model matrix scales it.
    const isOfSphere = !host.matrices && instance.mesh === 'sphere' && value.factors.includes('model');
    const sphere = isOfSphere ? [`${matrix}.scaleSelf(0.5, 0.5, 0.5);`] : [];
    return [host.startMatrix(matrix), ...factors, ...sphere, ...finish, set(argument)];
  }

  private opLines(matrix: string, op: TransformOp): string[] {
    return this.host.opLines(matrix, op, () => this.sketchCalls(op));
  }

  private sceneMatrix(
    matrix: string,
    factor: SceneMatrix,
    followsView: boolean,
    instance: Instance,
  ): string[] {
    const { host, evaluator, scalars } = this;
    const { matrices } = host;
    if (matrices) {
      const model = [...(followsView ? [] : [matrices.viewInverse]), matrices.modelview];
      return (factor === 'model' ? model : [matrices[factor]]).map((other) => host.times(matrix, other));
    }
    if (factor !== 'model') {
      const name = this.cameraNames.get(factor) ?? scalars.identifier(factor);
      this.cameraNames.set(factor, name);
      return [host.times(matrix, name)];
    }
    const chain: Instance[] = [];
    for (let link: Instance | undefined = instance; link; link = link.parent) chain.unshift(link);
    return chain
      .flatMap((link) => nodeOps(evaluator, scalars, link))
      .flatMap((op) => this.opLines(matrix, op));
  }
}
