import type { Stage } from '../diagnostic';
import { lex, type Token } from '../lexer';
import { SUPPLIED } from '../sources';

/**
 * GLSL by name. A shader gets the GLSL if it uses the name and does not declare it. A declaration may use
 * other names.
 */
export type Declarations = ReadonlyMap<string, string>;

export type StageDeclarations = Readonly<Record<Stage, Declarations>>;

/** Splits rows such as `uniform mat4 a, b` into one declaration for each name. */
export function variables(...rows: string[]): [string, string][] {
  return rows.flatMap((row) => {
    const [first, ...others] = row.split(', ');
    const head = first.slice(0, first.lastIndexOf(' '));
    return [first.slice(head.length + 1), ...others].map((name): [string, string] => [
      name.replace(/\[.*/, ''),
      `${head} ${name};`,
    ]);
  });
}

export function suppliedTokens(text: string): Token[] {
  return lex(text).tokens.map((token) => ({ ...token, ...SUPPLIED }));
}

/** Returns the names declared at file level: those outside all brackets that follow a type or a comma. */
export function globalNames(tokens: readonly Token[]): Set<string> {
  const names = new Set<string>();
  let depth = 0;
  tokens.forEach(({ kind, text }, i) => {
    const before = tokens[i - 1] as Token | undefined;
    if (kind === 'operator')
      depth = Math.max(
        0,
        depth + Number(text === '(' || text === '{') - Number(text === ')' || text === '}'),
      );
    else if (
      kind === 'identifier' &&
      !depth &&
      before &&
      (before.kind === 'identifier' || ']},'.includes(before.text))
    ) {
      // A type after a qualifier also follows a name, but another name comes after it.
      if (tokens[i + 1]?.kind !== 'identifier') names.add(text);
    }
  });
  return names;
}

/**
 * Returns the declarations that a shader needs, each after those that it depends on. The first table that has
 * a name wins.
 */
export function declarationsFor(tokens: readonly Token[], tables: readonly Declarations[]): Token[] {
  const seen = globalNames(tokens);
  const prelude: Token[] = [];
  const supplyFor = (text: readonly Token[]): void =>
    text.forEach(({ kind, text: name }, i) => {
      if (kind !== 'identifier' || seen.has(name) || text[i - 1]?.text === '.') return;
      seen.add(name);
      const declaration = tables.find((table) => table.has(name))?.get(name);
      if (declaration === undefined) return;
      const own = suppliedTokens(declaration);
      supplyFor(own);
      prelude.push(...own);
    });
  supplyFor(tokens);
  return prelude;
}
