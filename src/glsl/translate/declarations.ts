import type { Analysis } from '../analysis';
import type { VariableSymbol } from '../check/symbols';
import { PRECISIONS } from '../keywords';
import type { Declaration } from '../parse/syntax-tree';
import { allStatements } from '../parse/walk';
import type { BlockNames } from '../shared-globals';
import { qualifierRanges } from '../varyings';
import { mangled } from './names';
import type { Output } from './output';

// Global declarations lose their layouts, since everything is bound by name, and blocks become separate variables.

/** Replaces a declaration's qualifiers, except its precision. */
export function requalify(
  shader: Analysis,
  output: Output,
  declaration: Declaration,
  qualifiers: string,
): void {
  const ranges = qualifierRanges(shader, declaration).filter(({ text }) => !PRECISIONS.has(text));
  for (const range of ranges) output.remove(range);
  output.setPrefix(declaration.first, qualifiers);
}

/**
 * Rewrites each use of a variable with what `spell` returns. For a block's instance, the text replaces
 * `instance.member`.
 */
export function replaceUses(
  shader: Analysis,
  output: Output,
  spell: (symbol: VariableSymbol, member: string | undefined, isUse: boolean) => string | undefined,
): void {
  const { references, tokens } = shader;
  for (const { symbol, token, role } of references) {
    if (symbol?.kind !== 'variable') continue;
    const isInstance = symbol.declaration.kind === 'interface-block';
    if (isInstance && tokens[token + 1]?.text !== '.') continue;
    const text = spell(symbol, isInstance ? tokens[token + 2]?.text : undefined, role === 'use');
    if (text === undefined) continue;
    output.replace(token, text);
    if (isInstance) for (const next of [token + 1, token + 2]) output.replace(next, '');
  }
}

const isFlattened = ({ kind, declarators }: Declaration): boolean =>
  kind === 'interface-block' && !declarators.at(0)?.array;
const has = ({ qualifiers }: Declaration, word: string): boolean =>
  qualifiers.some(({ text }) => text === word);

/**
 * Turns a block into separate variables. The stages may give one block different members, and GLSL ES 3.00
 * has no blocks of varyings at all.
 */
function flatten(shader: Analysis, output: Output, block: Declaration, renamed: BlockNames): void {
  const members = block.type.members ?? [];
  const instance = renamed.get(block) ?? block.declarators.at(0)?.name.text;
  const [first, last] = [members.at(0)?.first, members.at(-1)?.last];
  if (first === undefined || last === undefined) return;
  output.remove({ first: block.first, last: first - 1 });
  output.remove({ first: last + 1, last: block.last });
  for (const member of has(block, 'uniform') ? members : []) {
    requalify(shader, output, member, 'uniform');
    for (const { name } of instance ? member.declarators : [])
      output.replace(name.token, mangled(`${instance}.${name.text}`));
  }
}

/** Whether a declaration only configures the stage or a built-in, and declares no variable of the user's. */
function declaresNoVariable(
  { tokens }: Analysis,
  { type, declarators, first, qualifiers }: Declaration,
): boolean {
  if (type.name?.text === 'gl_PerVertex' || /^gl_Frag(Coord|Depth)$/.test(declarators.at(0)?.name.text ?? ''))
    return true;
  const isBare = !declarators.length && !type.members && qualifiers.length > 0;
  return isBare && !(tokens[first].text === 'invariant' && type.name?.text === 'gl_Position');
}

/**
 * Removes `precise`, and the qualifiers that are out of the one order that GLSL ES 3.00 allows. Those say nothing:
 * `highp` is the default precision here, and `in` is the default for a parameter.
 */
export function dropNeedlessQualifiers({ statements }: Analysis, output: Output): void {
  for (const statement of allStatements(statements)) {
    const isFunction = statement.kind === 'function';
    for (const { qualifiers } of isFunction
      ? statement.parameters
      : statement.kind === 'declaration'
        ? [statement]
        : [])
      qualifiers.forEach(({ text, token }, i) => {
        const isEarly = i < qualifiers.length - 1 && PRECISIONS.has(text);
        const isBeforeConst =
          isFunction && text === 'in' && qualifiers.slice(i).some((later) => later.text === 'const');
        if (text === 'precise' || isEarly || isBeforeConst) output.replace(token, '');
      });
  }
}

/**
 * Rewrites global declarations for GLSL ES 3.00. Varyings and fragment outputs have rules of their own, which
 * run later.
 */
export function lowerDeclarations(shader: Analysis, output: Output, renamed: BlockNames): void {
  for (const statement of shader.statements) {
    if (statement.kind === 'expression' && !statement.expression) output.remove(statement);
    if (statement.kind !== 'declaration' && statement.kind !== 'interface-block') continue;
    if (declaresNoVariable(shader, statement)) output.remove(statement);
    else if (isFlattened(statement)) flatten(shader, output, statement, renamed);
    else if (has(statement, 'uniform')) requalify(shader, output, statement, 'uniform');
    else if (shader.stage === 'vertex' && (has(statement, 'attribute') || has(statement, 'in')))
      requalify(shader, output, statement, 'in');
    else
      for (const range of qualifierRanges(shader, statement))
        if (range.text === 'layout') output.remove(range);
  }
  replaceUses(shader, output, ({ storage, name, declaration }, member) =>
    storage === 'uniform' && member !== undefined && isFlattened(declaration)
      ? mangled(`${renamed.get(declaration) ?? name}.${member}`)
      : undefined,
  );
}
