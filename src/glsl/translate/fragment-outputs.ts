import { weakMemo } from '../../base/weak-memo';
import type { Analysis } from '../analysis';
import type { VariableSymbol } from '../check/symbols';
import { reachableUses } from '../usage';
import { locationOf } from '../varyings';
import { asVec4, colorAsVariable, outputsOf } from './color';
import { GENERATED_PREFIX, safeName } from './names';
import type { Output } from './output';

/** One colour that a fragment shader writes: a variable, or an element of an array. */
export interface FragmentOutput {
  location: number;
  /** As the user's text has it, such as `gNormal` or `gl_FragData[1]`. */
  label: string;
  /** The token of its first use. */
  token: number;
  /** False for an element of `gl_FragData` that only a computed index may reach. */
  isCertain: boolean;
  /** Its value as a vec4, in the translated code. */
  value: string;
}

const lengthOf = ({ type }: VariableSymbol): number => (type.kind === 'array' ? (type.length ?? 1) : 1);

/** Outputs with no `layout` take the free locations in the order of their declarations, as desktop linkers give them. */
function firstLocations(fragment: Analysis): Map<VariableSymbol, number> {
  const given = (symbol: VariableSymbol): number | undefined =>
    symbol.name.startsWith('gl_') ? 0 : locationOf(fragment, symbol.declaration);
  const locations = new Map<VariableSymbol, number>();
  const isFree = (start: number, length: number): boolean =>
    [...locations].every(([other, at]) => start + length <= at || at + lengthOf(other) <= start);
  const symbols = outputsOf(fragment);
  for (const symbol of symbols) {
    const location = given(symbol);
    if (location !== undefined) locations.set(symbol, location);
  }
  for (const symbol of symbols.filter((other) => !locations.has(other))) {
    const starts = [0, ...[...locations].map(([other, at]) => at + lengthOf(other))];
    locations.set(symbol, Math.min(...starts.filter((start) => isFree(start, lengthOf(symbol)))));
  }
  return locations;
}

/** No GPU has more outputs, so a longer array does not compile. */
const MAX_ELEMENTS = 32;

/** Returns the element of an array that one use names, if its index is a literal. */
function elementAt({ tokens }: Analysis, token: number): number | undefined {
  const [open, index, close] = tokens.slice(token + 1, token + 4).map(({ text }) => text);
  return open === '[' && close === ']' && /^\d+u?$/i.test(index) ? parseInt(index) : undefined;
}

/** Returns the outputs that `main` can write, by rising location. */
export const fragmentOutputs: (fragment: Analysis) => FragmentOutput[] = weakMemo((fragment: Analysis) => {
  const locations = firstLocations(fragment);
  const found = new Map<number, FragmentOutput>();
  for (const { symbol, token } of reachableUses(fragment)) {
    if (symbol?.kind !== 'variable') continue;
    const first = locations.get(symbol);
    const type = symbol.type.kind === 'array' ? symbol.type.element : symbol.type;
    if (first === undefined || type.kind !== 'numeric') continue;
    const name = fragment.isStrict ? symbol.name : safeName(symbol);
    const isArray = symbol.type.kind === 'array';
    const named = isArray ? elementAt(fragment, token) : 0;
    // A shader declares the elements that it needs, but `gl_FragData` has all that there are.
    const isCertain = named !== undefined || !symbol.name.startsWith('gl_');
    for (const element of named === undefined
      ? Array(Math.min(lengthOf(symbol), MAX_ELEMENTS)).keys()
      : [named]) {
      const [location, index] = [first + element, isArray ? `[${element}]` : ''];
      if (!found.get(location)?.isCertain)
        found.set(location, {
          location,
          label: symbol.name + index,
          token,
          isCertain,
          value: asVec4(name + index, type),
        });
    }
  }
  return [...found.values()].sort((a, b) => a.location - b.location);
});

export const certainOutputs = (fragment: Analysis): FragmentOutput[] =>
  fragmentOutputs(fragment).filter(({ isCertain }) => isCertain);

/** Leaves the shader with a vec4 at the location of each of these outputs. Returns the statements that copy to them. */
export function severalColors(fragment: Analysis, output: Output, kept: readonly FragmentOutput[]): string[] {
  colorAsVariable(fragment, output);
  return kept.map(({ location, value }) => {
    const name = `${GENERATED_PREFIX}output${location}`;
    output.declare(`layout(location = ${location}) out highp vec4 ${name};`);
    return `${name} = ${value};`;
  });
}
