import type { Analysis } from './analysis';
import type { FunctionSymbol, Reference } from './check/symbols';
import type { Token } from './lexer';

/** Returns the uses of names that `main` can reach, directly or through calls. */
export function reachableUses(shader: Analysis): Reference[] {
  const byFunction = new Map<FunctionSymbol | undefined, Reference[]>();
  for (const reference of shader.references) {
    if (reference.role === 'declaration') continue;
    const list = byFunction.get(reference.within) ?? [];
    byFunction.set(reference.within, list);
    list.push(reference);
  }
  // A call may be resolved to the wrong overload, so it counts as reaching every function of that name.
  const byName = new Map<string | undefined, Reference[]>();
  for (const [within, uses] of byFunction)
    byName.set(within?.name, [...(byName.get(within?.name) ?? []), ...uses]);
  const reached = new Set<string | undefined>([undefined, 'main']);
  for (const name of reached) {
    for (const { role, token } of byName.get(name) ?? [])
      if (role === 'call') reached.add(shader.tokens[token].text);
  }
  return [...reached].flatMap((name) => byName.get(name) ?? []);
}

/**
 * Returns the name at `index` with the members that follow it, without indexes: `lights.color` for
 * `lights[i].color`.
 */
function pathAt(tokens: readonly Token[], index: number): string {
  let path = tokens[index].text;
  for (let i = index + 1, open = 0; i < tokens.length; i++) {
    const { text } = tokens[i];
    if (text === ';') break;
    if (text === '[') open++;
    else if (open > 0) open -= Number(text === ']');
    else if (text === '.' && tokens[i + 1]) path += `.${tokens[++i].text}`;
    else break;
  }
  return path;
}

/**
 * Returns a test for whether the shader uses a global, which is given as its name followed by its members'
 * names. In a shader that did not parse, everything counts as used.
 */
export function usageOf(shader: Analysis): (names: readonly string[]) => boolean {
  if (!shader.isParsed) return () => true;
  const globals = new Set<unknown>(shader.globals);
  const whole = new Set<string>();
  const touched = new Set<string>();
  for (const { symbol, token } of reachableUses(shader)) {
    if (!globals.has(symbol)) continue;
    const path = pathAt(shader.tokens, token);
    whole.add(path);
    for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1))
      touched.add(path.slice(0, dot));
  }
  return (names) =>
    touched.has(names.join('.')) || names.some((_, i) => whole.has(names.slice(0, i + 1).join('.')));
}
