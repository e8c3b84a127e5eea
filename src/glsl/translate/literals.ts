import type { Analysis } from '../analysis';
import { STAGES, type Stage } from '../diagnostic';
import { readNumber } from '../literal';
import type { Expression } from '../parse/syntax-tree';
import { allOperands, covers, expressionsOf, statementsAround } from '../parse/walk';
import { GENERATED_PREFIX } from './names';
import type { Output } from './output';

// Float literals that are being edited are hoisted into a uniform array, so that the next edit needs no compiling.

export const LITERALS = `${GENERATED_PREFIX}literals`;

const MAX_LITERALS = 12;

export interface HoistedLiterals {
  /** The token indexes of the literals. In `values`, the vertex shader's literals come first. */
  tokens: Record<Stage, readonly number[]>;
  values: readonly number[];
}

type Shaders = Readonly<Record<Stage, Analysis>>;

/**
 * Whether a token is in an index or an argument that must be constant, or that compilers treat specially when
 * it is.
 */
function needsConstantArgument(node: Expression, token: number, value: number): boolean {
  if (node.kind === 'index') return node.index !== undefined && covers(node.index, token);
  if (node.kind !== 'call' || node.callee.kind !== 'identifier') return false;
  const index = node.args.findIndex((arg) => covers(arg, token));
  // Compilers turn a small whole power into a product, which accepts a negative base where `pow` does not.
  if (node.callee.name === 'pow') return index === 1 && Number.isInteger(value) && value <= 8;
  return node.callee.name.includes('Offset') && index > 1;
}

/**
 * Returns the value of a float literal that can be hoisted, because no constant is required there. Otherwise
 * returns undefined.
 */
function hoistableValue({ statements, tokens }: Analysis, token: number): number | undefined {
  const literal = readNumber(tokens[token].text);
  const around = statementsAround(statements, token);
  const [statement, outer] = [around.at(-1), around.at(-2)];
  if (
    literal?.base !== 'float' ||
    !Number.isFinite(Math.fround(literal.value)) ||
    around.at(0)?.kind !== 'function' ||
    !statement
  )
    return undefined;
  const isConstant =
    statement.kind === 'case' ||
    (statement.kind === 'declaration' && statement.qualifiers.some(({ text }) => text === 'const'));
  // A literal in a loop's header stays inline, because the loop's iterations are counted from it.
  if (isConstant || (outer?.kind === 'loop' && outer.body !== statement)) return undefined;
  const nodes = allOperands(expressionsOf(statement)).filter((node) => covers(node, token));
  return nodes.at(-1)?.kind === 'number' &&
    !nodes.some((node) => needsConstantArgument(node, token, literal.value))
    ? literal.value
    : undefined;
}

/** Returns the indexes of the number tokens that changed, or undefined if anything else changed. */
function changedNumbers(before: Analysis, after: Analysis): number[] | undefined {
  if (before.tokens.length !== after.tokens.length) return undefined;
  const changed: number[] = [];
  for (let i = 0; before !== after && i < after.tokens.length; i++) {
    if (before.tokens[i].text === after.tokens[i].text) continue;
    if (before.tokens[i].kind !== 'number' || after.tokens[i].kind !== 'number') return undefined;
    changed.push(i);
  }
  return changed;
}

/**
 * Returns the literals to hoist: those that an edit changed, and those that are hoisted already. Returns
 * undefined if there are none, or if the edit changed anything else.
 */
export function hoistedLiterals(
  before: Shaders,
  after: Shaders,
  already?: HoistedLiterals,
): HoistedLiterals | undefined {
  const [vertex, fragment] = STAGES.map((stage) => {
    const changed = after[stage].isParsed ? changedNumbers(before[stage], after[stage]) : undefined;
    return changed && [...new Set([...(already?.tokens[stage] ?? []), ...changed])];
  });
  if (!vertex || !fragment) return undefined;
  const tokens = { vertex, fragment };
  const count = vertex.length + fragment.length;
  if (!count || count > MAX_LITERALS) return undefined;
  const values = STAGES.flatMap((stage) => tokens[stage].map((token) => hoistableValue(after[stage], token)));
  return values.every((value) => value !== undefined) ? { tokens, values } : undefined;
}

export function hoistLiterals(
  { stage }: Analysis,
  output: Output,
  { tokens, values }: HoistedLiterals,
): void {
  const first = stage === 'vertex' ? 0 : tokens.vertex.length;
  if (tokens[stage].length) output.declare(`uniform highp float ${LITERALS}[${values.length}];`);
  tokens[stage].forEach((token, i) => output.replace(token, `${LITERALS}[${first + i}]`));
}
