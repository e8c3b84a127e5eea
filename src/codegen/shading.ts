import { constantValue } from '../expression/edit';
import { STAGES } from '../glsl/diagnostic';
import { interfaceOf, type AnalyzedProgram, type Uniform } from '../glsl/interface';
import { isMatrix, sizeOf, type NumericType } from '../glsl/types';
import { analyzeProgram } from '../project/programs';
import type { Program } from '../project/types';
import { findBindings, slotName } from '../scene/bindings';
import type { Evaluator } from '../scene/evaluator';
import type { Instance } from '../scene/instances';
import { contextOf, programNameFor } from '../scene/program-use';
import { samplerReading } from '../scene/sampling';
import { uniformNumbers } from '../scene/uniform-values';
import type { ScalarWriter } from './scalar-writer';
import { matrixFactors, opsOfFactor, type TransformOp } from './transform-ops';

// Which program draws each node, and the values of its uniforms as code.

/** A program with a shader of the user's. Where both shaders are default ones, the target's own default stands in. */
export interface UsedProgram extends AnalyzedProgram {
  name: string;
  program: Program;
  identifier: string;
}

export type SceneMatrix = 'model' | 'view' | 'projection';

/** The value of a uniform, or of one element of an array. */
export type UniformCode = { name: string } & (
  | { kind: 'numbers'; type: NumericType; codes: string[] }
  | { kind: 'product'; factors: (SceneMatrix | TransformOp)[] }
  | { kind: 'normal-matrix' }
  | { kind: 'texture'; texture: string }
);

/** What a target can do with uniforms. */
export interface UniformRules {
  /** Whether the target gives the uniform its value without being asked. */
  setsItself(uniform: Uniform): boolean;
  /** An array is set as one list, and not element by element. */
  setsWholeArrays: boolean;
  hasNormalMatrix: boolean;
}

const SCENE_MATRICES: ReadonlyMap<string, readonly SceneMatrix[]> = new Map([
  ['model', ['model']],
  ['view', ['view']],
  ['projection', ['projection']],
  ['modelview', ['view', 'model']],
  ['transform', ['projection', 'view', 'model']],
]);

export class Shading {
  private readonly used = new Map<string, UsedProgram | undefined>();
  /** A quad's pass draws no nodes, so the programs are those of the first pass that does. */
  private readonly evaluator: Evaluator | undefined;

  constructor(
    evaluator: Evaluator,
    private readonly scalars: ScalarWriter,
    private readonly rules: UniformRules,
    private readonly suffix: string,
  ) {
    const view = evaluator.quad ? evaluator.views.find(({ quad }) => !quad) : evaluator.view;
    this.evaluator = view && (view === evaluator.view ? evaluator : evaluator.inPass(view.index));
  }

  /** The programs that `programOf` has returned. */
  get programs(): UsedProgram[] {
    return [...this.used.values()].filter((used) => used !== undefined);
  }

  programOf(instance: Instance): UsedProgram | undefined {
    if (!this.evaluator) return undefined;
    const { project, view } = this.evaluator;
    const name = programNameFor(project, view.index, instance);
    const program = project.programs[name] as Program | undefined;
    if (!this.used.has(name) && program && STAGES.some((stage) => program[stage] !== undefined)) {
      const shaders = analyzeProgram(program, project.includes);
      this.used.set(name, {
        name,
        program,
        identifier: this.scalars.identifier(`${name}${this.suffix}`),
        ...shaders,
        ...interfaceOf(shaders.vertex, shaders.fragment),
      });
    }
    return this.used.get(name);
  }

  /** Returns the values that a node's program reads, apart from those that the target sets itself. */
  uniformsOf(instance: Instance): UniformCode[] {
    const [{ evaluator, rules }, used] = [this, this.programOf(instance)];
    if (!evaluator || !used) return [];
    const context = contextOf(evaluator.project, used.name, evaluator.view.index, instance);
    return used.uniforms.flatMap((uniform): UniformCode[] => {
      const { type, name, length } = uniform;
      if (!uniform.used || rules.setsItself(uniform)) return [];
      const bindings = findBindings(context, uniform);
      if (type.kind === 'sampler')
        return bindings.map((_, i) => ({
          name: slotName(uniform, i),
          kind: 'texture',
          texture: samplerReading(evaluator, context, uniform, i).binding.texture ?? '',
        }));
      const [numbers, size] = [uniformNumbers(evaluator, context, uniform), sizeOf(type)];
      const isWhole = length !== undefined && rules.setsWholeArrays;
      const elements = bindings.map((found, i): UniformCode => {
        const slot = slotName(uniform, i);
        const text = typeof found?.binding === 'string' ? found.binding.trim() : undefined;
        const live =
          text !== undefined && found?.key === slot && !(isWhole && isMatrix(type))
            ? this.translated(evaluator, slot, type, text, instance)
            : undefined;
        if (!live && text !== undefined && !constantValue(text)) this.scalars.isFrozen = true;
        const codes = numbers.slice(i * size, (i + 1) * size).map((x) => this.scalars.number(x));
        return live ?? { name: slot, kind: 'numbers', type, codes };
      });
      return isWhole
        ? [
            {
              name,
              kind: 'numbers',
              type,
              codes: elements.flatMap((one) => ('codes' in one ? one.codes : [])),
            },
          ]
        : elements;
    });
  }

  /** Returns code that computes an expression. Returns undefined if it has to be written as its present value. */
  private translated(
    evaluator: Evaluator,
    name: string,
    type: NumericType,
    text: string,
    instance: Instance,
  ): UniformCode | undefined {
    const { scalars, rules } = this;
    if (type.name === 'mat3' && text === 'normalMatrix' && rules.hasNormalMatrix)
      return { name, kind: 'normal-matrix' };
    if (type.name === 'mat4') {
      const factors = matrixFactors(evaluator, text, instance)?.flatMap<SceneMatrix | TransformOp>(
        (factor) =>
          SCENE_MATRICES.get(factor.text) ??
          opsOfFactor(evaluator, scalars, factor.text, factor.matrix, instance),
      );
      return factors && { name, kind: 'product', factors };
    }
    const codes = type.base === 'float' ? scalars.components(text, instance) : [];
    return codes.length === sizeOf(type) ? { name, kind: 'numbers', type, codes } : undefined;
  }
}

/** Remembers the lines that last set each uniform, so that a value which has not changed is not set again. */
export class LastValues {
  private readonly lines = new Map<string, string>();

  isNew({ identifier }: UsedProgram, value: UniformCode, lines: readonly string[]): boolean {
    const [key, text] = [`${identifier} ${value.name}`, lines.join('\n')];
    const isSame = this.lines.get(key) === text;
    this.lines.set(key, text);
    // The same lines give another model matrix at each node, and a texture must be bound for each draw.
    return (
      !isSame || value.kind === 'texture' || (value.kind === 'product' && value.factors.includes('model'))
    );
  }
}
