import { convertTo } from '../expression/constructors';
import { valueTypeOf } from '../expression/value';
import { uniformTypeName, type Uniform } from '../glsl/interface';
import { sizeOf, type NumericType } from '../glsl/types';
import { isDictionary } from '../project/dictionary';
import { findBindings, type BindingContext, type FoundBinding } from './bindings';
import type { Evaluator } from './evaluator';
import { startingValue } from './uniform-hints';

/** The one texture there is. Every sampler that can read colours reads it. */
export const CHECKER = 'checker';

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
    return evaluator.numbers({ text: binding, type: valueTypeOf(type), length, place }, context.instance);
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

function checkSampler(evaluator: Evaluator, found: FoundBinding | undefined): void {
  if (!found || (isDictionary(found.binding) && found.binding.texture === CHECKER)) return;
  const fault = isDictionary(found.binding)
    ? `There is no texture named “${found.binding.texture}”`
    : `${found.key} is a sampler`;
  evaluator.report(found.place, `${fault}. Bind it to { "texture": "${CHECKER}" }.`);
}

/** A uniform's numbers as one flat list; empty for a sampler. What a value lacks, the starting value fills in. */
export function uniformNumbers(evaluator: Evaluator, context: BindingContext, uniform: Uniform): number[] {
  const { type } = uniform;
  const bindings = findBindings(context, uniform);
  if (type.kind === 'sampler') {
    for (const found of bindings) checkSampler(evaluator, found);
    return [];
  }
  const size = sizeOf(type);
  const numbers: number[] = [];
  let whole: readonly number[] | undefined;
  let starting: readonly number[] | undefined;
  bindings.forEach((found, element) => {
    const isWhole = found?.key === uniform.name;
    const given = (isWhole && whole) || (found ? boundNumbers(evaluator, context, uniform, type, found) : []);
    if (isWhole) whole = given;
    for (let i = 0; i < size; i++) {
      const x = given[(isWhole ? element * size : 0) + i] ?? (starting ??= startingValue(uniform, type))[i];
      numbers.push(convertTo(type.base, x));
    }
  });
  return numbers;
}
