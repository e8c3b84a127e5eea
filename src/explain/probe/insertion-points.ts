import type { Analysis } from '../../glsl/analysis';
import { isEntryPointName } from '../../glsl/dialects/index';
import type { Statement } from '../../glsl/parse/syntax-tree';
import { covers, statementsAround, statementsIn } from '../../glsl/parse/walk';
import { insertion, type TextEdit } from '../../glsl/rewrite';
import { definitionsOf, spanOf } from '../../glsl/scope';
import { isSupplied } from '../../glsl/sources';
import { isBare } from '../../glsl/translate/instrument';
import { tokenBefore } from '../../glsl/visible-names';
import { failure, success, type Outcome } from '../../project/outcome';

/** A point in a shader where a statement can be inserted. Returns the text edits that insert it. */
export type InsertionPoint = (statement: string) => TextEdit[];

const justAfter =
  (shader: Analysis, token: number): InsertionPoint =>
  (text) => [insertion(shader.tokens[token].end, text)];

function beside(shader: Analysis, statement: Statement, side: 'before' | 'after'): InsertionPoint {
  const around = statementsAround(shader.statements, statement.first);
  const loop = around.findLast((other) => other.kind === 'loop' && other.header.includes(statement));
  if (loop?.kind === 'loop') return inside(shader, loop.body);
  const { start, end } = spanOf(shader, statement);
  const [open, close] = isBare(shader, statement) ? ['{', '}'] : ['', ''];
  // Nothing runs after a return or a jump, so the statement goes before it, where the values are the same.
  const isBefore = side === 'before' || statement.kind === 'return' || statement.kind === 'jump';
  return (text) => [
    insertion(start, open + (isBefore ? text : '')),
    insertion(end, (isBefore ? '' : text) + close),
  ];
}

/** Returns the point at the start of a body. */
function inside(shader: Analysis, body: Statement): InsertionPoint {
  if (body.kind !== 'block' && body.kind !== 'function') return beside(shader, body, 'before');
  return justAfter(
    shader,
    shader.tokens.findIndex(({ text }, i) => i >= body.first && text === '{'),
  );
}

function inMain(shader: Analysis, side: 'start' | 'end'): InsertionPoint[] {
  const main = definitionsOf(shader).findLast(
    ({ name }) =>
      (name.text === 'main' || isEntryPointName(name.text)) && !isSupplied(shader.tokens[name.token]),
  );
  if (!main) return [];
  return [
    side === 'start' ? inside(shader, main) : (text) => [insertion(shader.tokens[main.last].start, text)],
  ];
}

/**
 * Returns the points that execution reaches just after a token. Statements that start at or after `from` count as run
 * to their end.
 */
function afterToken(shader: Analysis, token: number, from: number): InsertionPoint[] {
  const around = statementsAround(shader.statements, token);
  const [outer, innermost] = [around.at(0), around.at(-1)];
  const { text } = shader.tokens[token];
  if (outer?.kind !== 'function' || !outer.body || !innermost) return inMain(shader, 'start');
  if (innermost === outer)
    return token === outer.last ? afterToken(shader, token - 1, from) : [inside(shader, outer)];
  if (text === '{') return around.at(-2)?.kind === 'switch' ? [] : [inside(shader, innermost)];
  const ended = around
    .slice(1)
    .filter(({ first, last }) => last === token && (text === '}' || first >= from));
  if (ended.length) return ended.map((statement) => beside(shader, statement, 'after'));
  const body =
    innermost.kind === 'if' || innermost.kind === 'loop'
      ? statementsIn(innermost).find(({ first }) => first > token)
      : undefined;
  return [body ? inside(shader, body) : beside(shader, innermost, 'after')];
}

/**
 * Returns the points that count as just after a line, the best first. The later ones are nested deeper in the line's
 * statements.
 */
export function pointsAfterLine(shader: Analysis, line: number): Outcome<InsertionPoint[]> {
  const { text } = shader.files[0];
  const starts = [0, ...[...text.matchAll(/\r\n?|\n/g)].map((match) => match.index + match[0].length)];
  if (!Number.isInteger(line) || line < 1 || line > starts.length)
    return failure(
      `The ${shader.stage} shader has ${starts.length} lines, counted from 1, and no line ${line}.`,
    );
  const [start, end] = [starts[line - 1], starts[line] ?? text.length];
  const last = tokenBefore(shader, end);
  const first = tokenBefore(shader, start) + 1;
  if (last < 0) return success(inMain(shader, 'start'));
  const tokens = Array.from({ length: Math.min(Math.max(last - first + 1, 1), 200) }, (_, i) => last - i);
  const ends = tokens.filter((token, i) => !i || ';{'.includes(shader.tokens[token].text));
  return success(ends.flatMap((token) => afterToken(shader, token, first)));
}

/**
 * Returns the points at which the variable at a token has the value that is read there, or with `isStored` the value
 * that is written.
 */
export function pointsAt(shader: Analysis, token: number, isStored: boolean): InsertionPoint[] {
  const around = statementsAround(shader.statements, token);
  const [outer, innermost] = [around.at(0), around.at(-1)];
  if (outer?.kind !== 'function' || !innermost) return inMain(shader, 'end');
  if (innermost === outer)
    return outer.parameters.some((parameter) => covers(parameter, token)) && outer.body
      ? [inside(shader, outer)]
      : [];
  return [beside(shader, innermost, isStored ? 'after' : 'before')];
}
