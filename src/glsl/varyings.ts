import type { Analysis } from './analysis';
import type { VariableSymbol } from './check/symbols';
import type { Declaration, TokenRange } from './parse/syntax-tree';
import type { Type } from './types';
import { usageOf } from './usage';

/** A vertex shader's output or a fragment shader's input. Each member of a block is a varying of its own. */
export interface Varying {
  /** The name in the shader's own code, such as `fs_in.normal`. */
  name: string;
  /** The name by which the two stages are matched, such as `VS_OUT.normal`. */
  key: string;
  type: Type;
  symbol: VariableSymbol;
  /** The member's name, for a member of a block that has an instance name. */
  field: string | undefined;
  declaration: Declaration;
  location: number | undefined;
  used: boolean;
}

/** The fragment stage of fixed-function OpenGL reads the vertex stage's colours under other names. */
const KEYS: ReadonlyMap<string, string> = new Map([
  ['gl_Color', 'gl_FrontColor'],
  ['gl_SecondaryColor', 'gl_FrontSecondaryColor'],
]);

/** Returns the tokens of each qualifier. The range of a `layout` includes its brackets. */
export function qualifierRanges(
  { tokens }: Analysis,
  { qualifiers }: Declaration,
): (TokenRange & { text: string })[] {
  return qualifiers.map(({ text, token }) => {
    let last = token;
    for (
      let open = 0;
      text === 'layout' &&
      last + 1 < tokens.length &&
      (open || tokens[last + 1].text === '(') &&
      (open || last === token);
    )
      open += Number(tokens[++last].text === '(') - Number(tokens[last].text === ')');
    return { text, first: token, last };
  });
}

export function locationOf(shader: Analysis, declaration: Declaration): number | undefined {
  const words = qualifierRanges(shader, declaration).flatMap(({ first, last }) =>
    shader.tokens.slice(first, last + 1).map(({ text }) => text),
  );
  const location = words.includes('location') ? Number(words[words.indexOf('location') + 2]) : NaN;
  return Number.isInteger(location) ? location : undefined;
}

export function varyingsOf(shader: Analysis): Varying[] {
  const isUsed = usageOf(shader);
  const storage = shader.stage === 'vertex' ? 'output' : 'input';
  return shader.globals.flatMap((symbol): Varying[] => {
    const { name, type, declaration, block } = symbol;
    if (symbol.storage !== storage) return [];
    if (declaration.kind !== 'interface-block' || type.kind !== 'struct') {
      const arrayOfBlocks = declaration.kind === 'interface-block' ? declaration.type.name?.text : undefined;
      const key = arrayOfBlocks ?? (block === undefined ? (KEYS.get(name) ?? name) : `${block}.${name}`);
      return [
        {
          name,
          key,
          type,
          symbol,
          field: undefined,
          declaration,
          location: locationOf(shader, declaration),
          used: isUsed([name]),
        },
      ];
    }
    const members = (declaration.type.members ?? []).flatMap((member) =>
      member.declarators.map(() => member),
    );
    return type.fields.map((field, i) => ({
      name: `${name}.${field.name}`,
      key: `${type.name}.${field.name}`,
      type: field.type,
      symbol,
      field: field.name,
      declaration: members[i],
      location: locationOf(shader, members[i]),
      used: isUsed([name, field.name]),
    }));
  });
}

/**
 * Maps each fragment input to the vertex output that feeds it: by location where both have one, and otherwise
 * by name.
 */
export function pairVaryings(
  outputs: readonly Varying[],
  inputs: readonly Varying[],
): Map<Varying, Varying | undefined> {
  const byKey = new Map(outputs.map((output) => [output.key, output]));
  const byLocation = new Map(outputs.map((output) => [output.location, output]));
  return new Map(
    inputs.map((input) => [
      input,
      (input.location !== undefined && byLocation.get(input.location)) || byKey.get(input.key),
    ]),
  );
}
