import { constantValue } from '../expression/edit';
import { valueTypeOf } from '../expression/value';
import type { Uniform } from '../glsl/interface';
import { sizeOf } from '../glsl/types';
import { entry } from '../project/dictionary';
import type { BindingOwner } from '../project/edits';
import type { Binding, Pass, Program, Supply } from '../project/types';
import type { Place } from './field';
import type { Instance } from './instances';

/** What a uniform's binding depends on: the program, the node and the pass. */
export interface BindingContext {
  name: string;
  program: Pick<Program, 'uniforms' | 'auto'>;
  instance: Instance | undefined;
  pass: Pick<Pass, 'uniforms'> & { index: number };
}

/** The fields of a uniform that are needed to look up its binding. */
export type Bindable = Pick<Uniform, 'name' | 'length'> & Partial<Uniform>;

/** A binding, and where in the project it stands. */
export interface FoundBinding {
  binding: Binding;
  /** The binding's key: the uniform's name, or the path of one element. */
  key: string;
  /** Undefined for an automatic binding. */
  owner: BindingOwner | undefined;
  place: Place;
}

export function slotName({ name, length }: Bindable, element: number): string {
  return length === undefined ? name : `${name}[${element}]`;
}

/** Returns the guessed binding, or else the uniform's initialiser in the shader. */
export function automaticBinding(
  { auto }: BindingContext['program'],
  uniform: Bindable,
): Binding | undefined {
  const { expression, texture } = entry(auto.uniforms, uniform.name) ?? {};
  if (texture) return { texture };
  const { initializer, type, length } = uniform;
  if (expression !== undefined || initializer === undefined || type?.kind !== 'numeric') return expression;
  const value = constantValue(initializer);
  if (!value || value.length !== length || value.data.length !== sizeOf(type) * (length ?? 1))
    return undefined;
  return value.type === valueTypeOf(type) ? initializer : [...value.data];
}

/**
 * Finds the binding of a uniform, or of one element of an array. It tries the nearest node's override, then the pass's,
 * then the program's binding, then the automatic one. At each level, an element's own entry comes before the whole
 * array's.
 */
export function findBinding(
  { name, program, instance, pass }: BindingContext,
  uniform: Bindable,
  element: number,
): FoundBinding | undefined {
  const keys = [slotName(uniform, element), uniform.name];
  for (const { node, path } of instance?.overriders ?? []) {
    for (const key of keys) {
      const binding = entry(node.uniforms, key);
      if (binding === undefined) continue;
      const place = { path: `${path}.uniforms.${key}`, node: node.name, program: name };
      return { binding, key, owner: { node: node.name }, place };
    }
  }
  for (const key of keys) {
    const binding = entry(pass.uniforms, key);
    if (binding !== undefined)
      return {
        binding,
        key,
        owner: { pass: pass.index },
        place: { path: `passes[${pass.index}].uniforms.${key}`, program: name },
      };
  }
  const own = keys.find((key) => entry(program.uniforms, key) !== undefined);
  const key = own ?? uniform.name;
  const binding = own ? program.uniforms[own] : automaticBinding(program, uniform);
  if (binding === undefined) return undefined;
  const place = { path: `programs.${name}.uniforms.${key}`, program: name };
  return { binding, key, owner: own ? { program: name } : undefined, place };
}

/** Returns the binding of each element. A uniform that is not an array has one. */
export function findBindings(context: BindingContext, uniform: Uniform): (FoundBinding | undefined)[] {
  return Array.from({ length: uniform.length ?? 1 }, (_, element) => findBinding(context, uniform, element));
}

/** Returns true when nothing supplies a uniform, or any element of it. */
export const isUnset = (context: BindingContext, uniform: Uniform): boolean =>
  !findBindings(context, uniform).some(Boolean);

export function attributeSource(
  program: Pick<Program, 'attributes' | 'auto'>,
  name: string,
): Supply | undefined {
  return entry(program.attributes, name) ?? entry(program.auto.attributes, name) ?? undefined;
}
