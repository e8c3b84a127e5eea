import { weakMemo } from '../base/weak-memo';
import type { Analysis } from './analysis';
import type { UserSymbol, VariableSymbol } from './check/symbols';
import type { Token } from './lexer';
import { definitionsOf, symbolAt } from './scope';
import { reachableUses } from './usage';

const UNFILTERED_READS: readonly string[] = ['texelFetch', 'texelFetchOffset', 'textureSize'];

/** Returns the name before the nearest open parenthesis, and the index of the argument that holds the token. */
function callAround(tokens: readonly Token[], token: number): { name?: string; argument: number } {
  let [argument, depth, at] = [0, 0, token - 1];
  for (; at > 0 && (depth || tokens[at].text !== '('); at--) {
    depth += Number(tokens[at].text === ')') - Number(tokens[at].text === '(');
    if (!depth && tokens[at].text === ',') argument++;
  }
  return { name: tokens[at - 1]?.text, argument };
}

/**
 * Returns the names of the uniforms whose textures a shader may filter. The others are read only texel by texel, also
 * in the functions that they are passed to.
 */
export const filteredSamplers: (shader: Analysis) => ReadonlySet<string> = weakMemo((shader: Analysis) => {
  const uses = reachableUses(shader);
  const known = new Map<UserSymbol | undefined, boolean>([[undefined, true]]);
  const filtersAt = (token: number): boolean => {
    const { name = '', argument } = callAround(shader.tokens, token);
    const definitions = definitionsOf(shader).filter((definition) => definition.name.text === name);
    if (!definitions.length) return !UNFILTERED_READS.includes(name);
    return definitions.some(({ parameters }) =>
      isFiltered(symbolAt(shader, parameters.at(argument)?.declarators.at(0)?.name.token ?? -1)),
    );
  };
  const isFiltered = (sampler: UserSymbol | undefined): boolean => {
    if (!known.has(sampler)) {
      known.set(sampler, true);
      known.set(
        sampler,
        uses.some(({ symbol, token }) => symbol === sampler && filtersAt(token)),
      );
    }
    return known.get(sampler) === true;
  };
  const mayHoldSampler = ({ storage, type }: VariableSymbol): boolean =>
    storage === 'uniform' && type.kind !== 'numeric';
  return new Set(
    shader.globals
      .filter((global) => mayHoldSampler(global) && (!shader.isParsed || isFiltered(global)))
      .map(({ name }) => name),
  );
});
