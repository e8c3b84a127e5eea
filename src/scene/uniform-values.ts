import { convertTo } from '../expression/constructors';
import { valueTypeOf } from '../expression/value';
import { uniformTypeName, type Uniform } from '../glsl/interface';
import { sizeOf, type NumericType } from '../glsl/types';
import { entry, isDictionary } from '../project/dictionary';
import { findBindings, type BindingContext, type FoundBinding } from './bindings';
import type { Evaluator } from './evaluator';
import { startingValue } from './uniform-hints';

function boundNumbers(
  evaluator: Evaluator,
  context: BindingContext,
  uniform: Uniform,
  type: NumericType,
  found: FoundBinding,
): readonly number[] {
  const { binding, key, place } = found;
  const length = key === uniform.name ? uniform.length : undefined;
  if (typeof binding === 'string') {
    return evaluator.numbers(
      { text: binding, type: valueTypeOf(type), length, place, context },
      context.instance,
    );
  }
  const declared = `${key} is declared as ${uniformTypeName({ ...uniform, length })}`;
  if (isDictionary(binding)) {
    evaluator.report(place, `${declared}, which cannot hold a texture.`);
    return [];
  }
  const numbers = [binding].flat().map(Number);
  const needed = sizeOf(type) * (length ?? 1);
  if (numbers.length !== needed) {
    const isPartOfArray =
      length !== undefined && numbers.length < needed && numbers.length % sizeOf(type) === 0;
    const message = `${declared}, which takes ${needed} ${needed > 1 ? 'numbers' : 'number'}, but its value has ${numbers.length}.`;
    evaluator.report(place, message, { severity: isPartOfArray ? 'warning' : 'error' });
  }
  return numbers;
}

/** A uniform's numbers as one flat list; empty for a sampler. What a value lacks, the starting value fills in. */
export function uniformNumbers(evaluator: Evaluator, context: BindingContext, uniform: Uniform): number[] {
  const { type } = uniform;
  if (type.kind === 'sampler') return [];
  const bindings = findBindings(context, uniform);
  const start = entry(context.program.auto.uniforms, uniform.name)?.start;
  const size = sizeOf(type);
  const numbers: number[] = [];
  let whole: readonly number[] | undefined;
  let starting: readonly number[] | undefined;
  bindings.forEach((found, element) => {
    const isWhole = found?.key === uniform.name;
    const given = (isWhole && whole) || (found ? boundNumbers(evaluator, context, uniform, type, found) : []);
    if (isWhole) whole = given;
    for (let i = 0; i < size; i++) {
      const x =
        given[(isWhole ? element * size : 0) + i] ?? (starting ??= startingValue(uniform, type, start))[i];
      numbers.push(convertTo(type.base, x));
    }
  });
  return numbers;
}
