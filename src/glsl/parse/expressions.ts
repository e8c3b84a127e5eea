import { trimmed, type Cursor } from './cursor';
import type { ChainLink, Expression } from './syntax-tree';

const LOWEST_PRECEDENCE_FIRST = [
  '||',
  '^^',
  '&&',
  '|',
  '^',
  '&',
  '== !=',
  '< > <= >=',
  '<< >>',
  '+ -',
  '* / %',
];
const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  LOWEST_PRECEDENCE_FIRST.flatMap((level, rank) =>
    level.split(' ').map((operator) => [operator, rank] as const),
  ),
);
const PREFIX: ReadonlySet<string> = new Set('+ - ! ~ ++ --'.split(' '));
const ASSIGNMENT: ReadonlySet<string> = new Set('= += -= *= /= %= <<= >>= &= |= ^='.split(' '));

function parsePrimary(cursor: Cursor): Expression {
  const first = cursor.index;
  const { kind, text } = cursor.peek();
  if (kind === 'identifier' || kind === 'number' || kind === 'string') {
    cursor.take();
    return kind === 'identifier'
      ? { kind, name: text, first, last: first }
      : { kind, text, first, last: first };
  }
  if (cursor.accept('(')) {
    const inner = cursor.nested(() => parseExpression(cursor));
    cursor.expect(')');
    return { kind: 'group', inner, first, last: cursor.last };
  }
  cursor.expected('a value');
  return { kind: 'missing', first, last: cursor.last };
}

function parseArguments(cursor: Cursor): Expression[] {
  const args: Expression[] = [];
  cursor.accept('void');
  if (!cursor.at(')')) {
    do args.push(parseAssignment(cursor));
    while (cursor.accept(','));
  }
  cursor.expect(')');
  return trimmed(args);
}

function parseSuffix(cursor: Cursor, object: Expression): Expression {
  const { text } = cursor.take();
  if (text === '(') {
    const args = parseArguments(cursor);
    return { kind: 'call', callee: object, args, first: object.first, last: cursor.last };
  }
  if (text === '[') {
    const index = cursor.at(']') ? undefined : parseExpression(cursor);
    cursor.expect(']');
    return { kind: 'index', object, index, first: object.first, last: cursor.last };
  }
  if (text !== '.')
    return { kind: 'postfix', operator: text, operand: object, first: object.first, last: cursor.last };
  const isNamed = cursor.peek().kind === 'identifier';
  if (!isNamed) cursor.expected('a name');
  const field = isNamed ? cursor.take() : { text: '', token: cursor.last };
  return { kind: 'member', object, field, first: object.first, last: cursor.last };
}

const SUFFIX: ReadonlySet<string> = new Set('( [ . ++ --'.split(' '));

/** Each suffix wraps what came before it, so each counts as one level of nesting. */
function parseSuffixes(cursor: Cursor, object: Expression): Expression {
  if (!SUFFIX.has(cursor.peek().text)) return object;
  return cursor.nested(() => parseSuffixes(cursor, parseSuffix(cursor, object)));
}

function parseUnary(cursor: Cursor): Expression {
  if (!PREFIX.has(cursor.peek().text)) return parseSuffixes(cursor, parsePrimary(cursor));
  const { text, token } = cursor.take();
  const operand = cursor.nested(() => parseUnary(cursor));
  return { kind: 'prefix', operator: text, operand, first: token, last: cursor.last };
}

function chain(cursor: Cursor, head: Expression, links: ChainLink[]): Expression {
  return links.length
    ? { kind: 'chain', head, links: trimmed(links), first: head.first, last: cursor.last }
    : head;
}

function parseBinary(cursor: Cursor, minimumRank: number): Expression {
  const head = parseUnary(cursor);
  const links: ChainLink[] = [];
  for (;;) {
    const rank = PRECEDENCE.get(cursor.peek().text);
    if (rank === undefined || rank < minimumRank) return chain(cursor, head, links);
    links.push({ operator: cursor.take(), operand: parseBinary(cursor, rank + 1) });
  }
}

/** Parses an expression with no comma at its top level. */
export function parseAssignment(cursor: Cursor): Expression {
  const left = parseBinary(cursor, 0);
  if (cursor.accept('?')) {
    const whenTrue = cursor.nested(() => parseExpression(cursor));
    cursor.expect(':');
    const whenFalse = cursor.nested(() => parseAssignment(cursor));
    return {
      kind: 'conditional',
      condition: left,
      whenTrue,
      whenFalse,
      first: left.first,
      last: cursor.last,
    };
  }
  if (!ASSIGNMENT.has(cursor.peek().text)) return left;
  const operator = cursor.take().text;
  const value = cursor.nested(() => parseAssignment(cursor));
  return { kind: 'assignment', operator, target: left, value, first: left.first, last: cursor.last };
}

export function parseExpression(cursor: Cursor): Expression {
  const head = parseAssignment(cursor);
  const links: ChainLink[] = [];
  while (cursor.at(',')) links.push({ operator: cursor.take(), operand: parseAssignment(cursor) });
  return chain(cursor, head, links);
}
