import type { Uniform } from '../glsl/interface';
import { isMatrix, sizeOf, type NumericType } from '../glsl/types';
import { identity } from '../math/matrix';
import { clamp } from '../math/scalar';

// What a uniform's name, trailing comment and directives say about how to show it.

export interface Range {
  min: number;
  max: number;
}

const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?`;
const RANGE: RegExp = new RegExp(String.raw`(${NUMBER})\.?\s*\.\.\s*(${NUMBER})`, 'gi');
/** A range is near the start of a comment, and this limit keeps the search fast in a huge one. */
const MAX_SEARCHED_CHARACTERS = 200;
const COLOR: RegExp = /colou?r|tint|albedo|diffuse|ambient|specular|emissi|rgb|background|palette/i;

/** The range of a component that a directive gives, or the one in a comment such as `// 0..10`, or `// 0..4, 0..3` for two. */
export function rangeOf({ comment, hints }: Uniform, component: number = 0): Range | undefined {
  const written = [...comment.slice(0, MAX_SEARCHED_CHARACTERS).replaceAll('−', '-').matchAll(RANGE)];
  const [, low, high] =
    hints?.min && hints.max
      ? [0, hints.min[component], hints.max[component]]
      : ((written.at(component) ?? written.at(0))?.map(Number) ?? []);
  return Number.isFinite(high - low) && low !== high
    ? { min: Math.min(low, high), max: Math.max(low, high) }
    : undefined;
}

/** Returns the range of a scalar's slider: the one in its comment, or else a power of ten that holds its value. */
export function sliderRangeOf(uniform: Uniform, { base }: NumericType, value: number): Range {
  const reach = Math.max(base === 'float' ? 1 : 10, 10 ** Math.ceil(Math.log10(Math.abs(value))));
  return rangeOf(uniform) ?? { min: value < 0 ? -reach : 0, max: reach };
}

/** Returns the ranges of a pad: those in the comment, or else a square about the origin that holds the point. */
export function padRangesOf(uniform: Uniform, type: NumericType, values: readonly number[]): Range[] {
  const { max } = sliderRangeOf(uniform, type, Math.max(...values.map(Math.abs)));
  return values.map((_, i) => rangeOf(uniform, i) ?? { min: type.base === 'uint' ? 0 : -max, max });
}

export function isColor({ name, type, comment, hints }: Uniform): boolean {
  if (hints?.isColor) return true;
  const ownName = name.slice(name.lastIndexOf('.') + 1);
  return (type.name === 'vec3' || type.name === 'vec4') && (COLOR.test(ownName) || /colou?r/i.test(comment));
}

/**
 * Returns the value of one element of an unbound uniform: the identity for a matrix, or else `start`, clamped to its
 * range.
 */
export function startingValue(uniform: Uniform, type: NumericType, start: number = 1): number[] {
  if (isMatrix(type)) return identity(type.columns, type.rows);
  const { min, max } = rangeOf(uniform) ?? { min: start, max: start };
  return new Array<number>(sizeOf(type)).fill(clamp(start, min, max));
}
