import type { Analysis } from '../analysis';
import { PRECISIONS } from '../keywords';
import { SAMPLER_TYPE_NAMES, TYPE_ALIASES } from '../types';
import type { Output } from './output';

/**
 * Removes `#extension` and `#pragma`. An extension's features are either part of GLSL ES 3.00 or unavailable,
 * and then the compiler reports their first use.
 */
export function dropDirectives({ tokens }: Analysis, output: Output): void {
  tokens.forEach(({ kind }, index) => kind === 'directive' && output.replace(index, ''));
}

/**
 * Makes all precision high, as on a desktop GPU, so that the stages always agree and phones draw the same
 * picture.
 */
export function raisePrecision({ tokens }: Analysis, output: Output): void {
  const words = new Set<string>();
  tokens.forEach(({ kind, text }, index) => {
    if (kind !== 'identifier') return;
    if (PRECISIONS.has(text)) output.replace(index, 'highp');
    else if (text.length > 'sampler'.length) words.add(TYPE_ALIASES.get(text) ?? text);
  });
  for (const type of ['float', 'int', ...SAMPLER_TYPE_NAMES.filter((name) => words.has(name))])
    output.prepend(`precision highp ${type};`);
}
