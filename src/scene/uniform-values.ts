import { convertTo } from '../expression/constructors';
import { valueTypeOf } from '../expression/value';
import { uniformTypeName, type Uniform } from '../glsl/interface';
import { sizeOf, type NumericType } from '../glsl/types';
import { entry, isDictionary } from '../project/dictionary';
import { findBindings, type BindingContext, type FoundBinding } from './bindings';
import type { Evaluator } from './evaluator';
import { fieldOf } from './field';
import { startingValue } from './uniform-hints';

/**
 * Returns a uniform's numbers as one flat list. It works for any node that has the bindings that the reader was made
 * from.
 */
export type UniformReader = (evaluator: Evaluator, context: BindingContext) => readonly number[];

function bindingReader(
  uniform: Uniform,
  type: NumericType,
  { binding, key, place }: FoundBinding,
): UniformReader {
  const length = key === uniform.name ? uniform.length : undefined;
  if (typeof binding === 'string') {
    const field = fieldOf(binding, place, valueTypeOf(type), length);
    return (evaluator, context) => evaluator.numbers(field, context.instance, context);
  }
  const numbers = isDictionary(binding) ? [] : [binding].flat().map(Number);
  const needed = sizeOf(type) * (length ?? 1);
  if (numbers.length === needed) return () => numbers;
  const isPartOfArray =
    !isDictionary(binding) &&
    length !== undefined &&
    numbers.length < needed &&
    numbers.length % sizeOf(type) === 0;
  const sizeMismatch = isDictionary(binding)
    ? 'cannot hold a texture'
    : `takes ${needed} ${needed > 1 ? 'numbers' : 'number'}, but its value has ${numbers.length}`;
  const message = `${key} is declared as ${uniformTypeName({ ...uniform, length })}, which ${sizeMismatch}.`;
  return (evaluator) => {
    evaluator.report(place, message, { severity: isPartOfArray ? 'warning' : 'error' });
    return numbers;
  };
}

/**
 * Makes the reader of a uniform. A sampler has no numbers. Numbers that a binding lacks come from the starting value.
 */
export function uniformReader(bound: BindingContext, uniform: Uniform): UniformReader {
  const { type } = uniform;
  if (type.kind === 'sampler') return () => [];
  const bindings = findBindings(bound, uniform);
  const size = sizeOf(type);
  const wholeBinding = bindings.find((found) => found?.key === uniform.name);
  const readWhole = wholeBinding && bindingReader(uniform, type, wholeBinding);
  const readers = bindings.map((found) =>
    found && found.key !== uniform.name ? bindingReader(uniform, type, found) : undefined,
  );
  const isPlain = type.base === 'float' && !readers.some(Boolean);
  let starting: readonly number[] | undefined;
  return (evaluator, context) => {
    const whole = readWhole?.(evaluator, context);
    if (isPlain && whole?.length === size * readers.length) return whole;
    const numbers: number[] = [];
    readers.forEach((read, element) => {
      const own = read?.(evaluator, context);
      for (let i = 0; i < size; i++) {
        const given = own ? own[i] : whole?.[element * size + i];
        numbers.push(
          convertTo(
            type.base,
            given ??
              (starting ??= startingValue(
                uniform,
                type,
                entry(bound.program.auto.uniforms, uniform.name)?.start,
              ))[i],
          ),
        );
      }
    });
    return numbers;
  };
}

export const uniformNumbers = (
  evaluator: Evaluator,
  context: BindingContext,
  uniform: Uniform,
): readonly number[] => uniformReader(context, uniform)(evaluator, context);
