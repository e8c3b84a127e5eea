import type { Analysis } from '../../glsl/analysis';
import type { Span } from '../../glsl/diagnostic';
import type { Statement } from '../../glsl/parse/syntax-tree';
import { covers, statementsAround, statementsIn } from '../../glsl/parse/walk';
import { insertion, type TextEdit } from '../../glsl/rewrite';
import { definitionsOf, spanOf, tokenBefore } from '../../glsl/scope';
import { isSupplied } from '../../glsl/sources';
import { isBare } from '../../glsl/translate/instrument';

/** A place in a shader where a statement can go: it gives the changes to the text that put one there. */
export type Place = (statement: string) => TextEdit[];

const justAfter =
  (shader: Analysis, token: number): Place =>
  (text) => [insertion(shader.tokens[token].end, text)];

function beside(shader: Analysis, statement: Statement, side: 'before' | 'after'): Place {
  const around = statementsAround(shader.statements, statement.first);
  const loop = around.findLast((other) => other.kind === 'loop' && other.header.includes(statement));
  if (loop?.kind === 'loop') return inside(shader, loop.body);
  const { start, end } = spanOf(shader, statement);
  const [open, close] = isBare(shader, statement) ? ['{', '}'] : ['', ''];
  // Nothing runs after a jump, and what it leaves with is there before it.
  const isBefore = side === 'before' || statement.kind === 'return' || statement.kind === 'jump';
  return (text) => [
    insertion(start, open + (isBefore ? text : '')),
    insertion(end, (isBefore ? '' : text) + close),
  ];
}

/** At the start of a body. */
function inside(shader: Analysis, body: Statement): Place {
  if (body.kind !== 'block' && body.kind !== 'function') return beside(shader, body, 'before');
  return justAfter(
    shader,
    shader.tokens.findIndex(({ text }, i) => i >= body.first && text === '{'),
  );
}

function inMain(shader: Analysis, side: 'start' | 'end'): Place[] {
  const main = definitionsOf(shader).findLast(
    ({ name }) => /^main(Image)?$/.test(name.text) && !isSupplied(shader.tokens[name.token]),
  );
  if (!main) return [];
  return [
    side === 'start' ? inside(shader, main) : (text) => [insertion(shader.tokens[main.last].start, text)],
  ];
}

/** Where the shader is once it has got through a token. Statements that start at or after `from` count as run whole. */
function afterToken(shader: Analysis, token: number, from: number): Place[] {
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

/** The places that count as just after a line, the best first. The later ones are further inside what the line holds. */
export function placesAfterLine(shader: Analysis, { start, end }: Span): Place[] {
  const last = tokenBefore(shader, end);
  const first = tokenBefore(shader, start) + 1;
  if (last < 0) return inMain(shader, 'start');
  const tokens = Array.from({ length: Math.min(Math.max(last - first + 1, 1), 200) }, (_, i) => last - i);
  const ends = tokens.filter((token, i) => !i || ';{'.includes(shader.tokens[token].text));
  return ends.flatMap((token) => afterToken(shader, token, first));
}

/** Where what a token names has the value that it has, or gets, there. */
export function placesAt(shader: Analysis, token: number, isStored: boolean): Place[] {
  const around = statementsAround(shader.statements, token);
  const [outer, innermost] = [around.at(0), around.at(-1)];
  if (outer?.kind !== 'function' || !innermost) return inMain(shader, 'end');
  if (innermost === outer)
    return outer.parameters.some((parameter) => covers(parameter, token)) && outer.body
      ? [inside(shader, outer)]
      : [];
  return [beside(shader, innermost, isStored ? 'after' : 'before')];
}
