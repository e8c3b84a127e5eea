import type { Analysis } from '../../glsl/analysis';
import type { UserSymbol } from '../../glsl/check/symbols';
import type { Span } from '../../glsl/diagnostic';
import { definitionsOf, symbolAt } from '../../glsl/scope';
import { colorOutput } from '../../glsl/translate/color';
import { builtInTypeNamed } from '../../glsl/types';
import { reachableUses } from '../../glsl/usage';
import { lastWrite } from './draw-finding';

/** Returns the variable to which the user's code should write the colour. */
export function colorVariable(fragment: Analysis): UserSymbol | undefined {
  const entry = definitionsOf(fragment).find(({ name }) =>
    fragment.setting.prelude?.entryPoints?.some((entry) => entry.name === name.text),
  );
  const parameter = entry && symbolAt(fragment, entry.parameters.at(0)?.declarators.at(0)?.name.token ?? -1);
  return parameter || (colorOutput(fragment) ?? fragment.globals.find(({ storage }) => storage === 'output'));
}

/** Returns what the colour is made from: only constants, uniforms that are passed on unchanged, or a computation. */
export function colorSourceOf(fragment: Analysis): 'literal' | 'passed' | 'computed' {
  const uses = reachableUses(fragment);
  const isInput = (token: number): boolean => {
    const symbol = symbolAt(fragment, token);
    return symbol?.kind === 'variable'
      ? symbol.storage === 'uniform' || symbol.storage === 'input'
      : /^gl_(FragCoord|PointCoord|FrontFacing)/.test(fragment.tokens[token].text);
  };
  const inputs = uses.filter(
    ({ token, within }) =>
      isInput(token) && !(within === fragment.main && fragment.setting.prelude?.entryPoints),
  );
  if (!inputs.length) return 'literal';
  const hasArithmetic =
    uses.some(({ role, token }) => role === 'call' && !builtInTypeNamed(fragment.tokens[token].text)) ||
    fragment.tokens.some(({ text }) => /^[-+*/]=?$/.test(text));
  return hasArithmetic ||
    inputs.some(({ symbol }) => symbol?.kind === 'variable' && symbol.storage === 'input')
    ? 'computed'
    : 'passed';
}

/** Returns the place where the user's text last sets the colour. */
export const lastColorWrite = (fragment: Analysis): Span | undefined =>
  lastWrite(fragment, colorVariable(fragment)?.name);
