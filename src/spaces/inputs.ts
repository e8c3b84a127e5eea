import type { VariableSymbol } from '../glsl/check/symbols';
import type { AnalyzedProgram, Uniform } from '../glsl/interface';
import type { Type } from '../glsl/types';
import { cameraOf } from '../project/passes';
import { isTextureBinding } from '../project/textures';
import type { Project, Supply } from '../project/types';
import { attributeSource, findBinding, type BindingContext } from '../scene/bindings';
import { graphOf } from '../scene/instances';
import { lightsOn } from '../scene/lighting';
import { BindingInterpreter } from './binding-interpreter';
import { blankOf, join, SCALAR, type SamplerValue, type Value, type VectorValue } from './value';

/** A program as it draws one node in one pass. */
export interface BoundProgram {
  project: Project;
  context: BindingContext & { program: Project['programs'][string] };
  program: AnalyzedProgram;
}

const ATTRIBUTES: Partial<Record<Supply, Partial<VectorValue>>> = {
  position: { kind: 'point', meaning: 'surface' },
  normal: { kind: 'direction', meaning: 'normal', isUnit: true },
  tangent: { kind: 'direction', meaning: 'tangent', isUnit: true },
  bitangent: { kind: 'direction', meaning: 'tangent', isUnit: true },
};

/** Only the first elements of an array are looked at. */
const MAX_ELEMENTS = 4;

/** What the bindings and the mesh say of a program's uniforms and attributes. */
export class Inputs {
  /** By each uniform's path. For an array, the value is that of its elements. */
  readonly uniforms = new Map<string, Value>();
  private readonly bindings: BindingInterpreter;

  constructor(
    private readonly bound: BoundProgram,
    private readonly renamed: ReadonlyMap<string, string> = new Map(),
  ) {
    const { project, context, program } = bound;
    this.bindings = new BindingInterpreter({
      variables: project.variables,
      camera: cameraOf(project, context.pass.index).camera,
      lights: lightsOn(graphOf(project.scene).lights),
      node: context.instance?.address,
    });
    for (const uniform of program.uniforms) this.uniforms.set(uniform.name, this.uniformValue(uniform));
  }

  /** Returns the value of a uniform or an attribute. Undefined for any other global. */
  valueOf({ name, type, storage }: VariableSymbol, isVertexStage: boolean): Value | undefined {
    if (storage === 'uniform') return this.assembled(name, type);
    if (storage !== 'input' || !isVertexStage) return undefined;
    const source = attributeSource(this.bound.context.program, name);
    const [blank, known] = [blankOf(type), source && ATTRIBUTES[source]];
    return blank.shape === 'vector' && known
      ? { ...blank, ...known, space: 'object', start: { name, space: 'object' } }
      : blank;
  }

  private assembled(path: string, type: Type): Value {
    if (type.kind === 'struct')
      return {
        shape: 'struct',
        fields: new Map(
          type.fields.map(({ name, type: own }) => [name, this.assembled(`${path}.${name}`, own)]),
        ),
      };
    if (type.kind !== 'array') return this.uniforms.get(path) ?? blankOf(type);
    if (type.element.kind !== 'struct') return { shape: 'array', element: this.uniforms.get(path) };
    const elements = Array.from({ length: Math.min(type.length ?? 1, MAX_ELEMENTS) }, (_, i) =>
      this.assembled(`${path}[${i}]`, type.element),
    );
    return { shape: 'array', element: elements.reduce<Value | undefined>(join, undefined) };
  }

  private sampler(uniform: Uniform): SamplerValue {
    const { project, context, program } = this.bound;
    const binding = findBinding(context, uniform, 0)?.binding;
    const texture = isTextureBinding(binding) ? binding.texture : undefined;
    if (texture === 'normal-map') return { shape: 'sampler', content: texture };
    const hasTangents = program.attributes.some(
      ({ name }) => attributeSource(context.program, name) === 'tangent',
    );
    const isImage = texture !== undefined && Object.hasOwn(project.assets ?? {}, texture);
    return { shape: 'sampler', content: hasTangents && isImage ? 'image' : undefined };
  }

  private uniformValue(uniform: Uniform): Value {
    const { name, type } = uniform;
    if (type.kind === 'sampler') return this.sampler(uniform);
    const blank = blankOf(type);
    if (blank.shape === 'scalar' || type.base !== 'float') return type.rows > 1 ? blank : SCALAR;
    const binding = findBinding(this.bound.context, uniform, 0)?.binding;
    const whole = typeof binding === 'string' ? this.bindings.interpret(name, binding) : undefined;
    const value = whole?.shape === 'array' ? whole.element : whole;
    const named = (space: string | undefined): string | undefined => this.renamed.get(space ?? '') ?? space;
    if (blank.shape === 'matrix') {
      const { from, to, ...rest } = value?.shape === 'matrix' ? value : blank;
      const spaces = { from: named(from), to: named(to) };
      return { ...rest, ...spaces, size: blank.size, factors: [{ name, ...spaces }] };
    }
    if (blank.shape !== 'vector') return blank;
    const vector = value?.shape === 'vector' ? value : blank;
    const { size } = blank;
    const space = named(vector.space);
    if (space === undefined) {
      const w = size === 4 && Array.isArray(binding) ? binding[3] : undefined;
      const kind = w === 0 ? 'direction' : undefined;
      return { shape: 'vector', size, kind, placeholders: [{ uniform: name }], start: { name, space } };
    }
    const { kind, meaning, isReversed, isUnit, isAssumed } = vector;
    const trail = { at: { uniform: name }, size, kind, earlier: undefined };
    return {
      shape: 'vector',
      size,
      space,
      kind,
      meaning,
      isReversed,
      isUnit,
      isAssumed,
      start: { name, space },
      trail,
    };
  }
}
