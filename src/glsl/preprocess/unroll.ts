import type { Token } from '../lexer';

/** A loop with more turns than this stays a loop. */
const MAX_TURNS = 1000;

interface UnrolledLoop {
  /** The values of the counter `i`. */
  turns: number[];
  body: Token[];
  /** The index of the `#` of the closing pragma. */
  end: number;
}

/**
 * Reads the loop that follows `#pragma unroll_loop_start`. Returns undefined unless it has the one form that three.js
 * unrolls: `for (int i = A; i < B; i++) { … }`, whose bounds are numbers once `expand` has replaced the macros.
 */
export function loopToUnroll(
  tokens: readonly Token[],
  first: number,
  expand: (tokens: readonly Token[]) => Token[],
): UnrolledLoop | undefined {
  const find = (pattern: RegExp): number => {
    for (let i = first; i < tokens.length; i++) if (pattern.test(tokens[i].text)) return i;
    return first;
  };
  const [open, closing] = [find(/^\{|^unroll_loop_/), find(/^unroll_loop_/)];
  if (tokens[closing]?.text !== 'unroll_loop_end') return undefined;
  const header = expand(tokens.slice(first, open)).map(({ text }) => text);
  const [, from, to] =
    /^for \( int i = (\d+) ; i < (\d+) ; i \+\+ \)$/.exec(header.join(' '))?.map(Number) ?? [];
  const body = tokens.slice(open, closing - 2);
  return to - from <= MAX_TURNS && !body.some(({ text }) => text === 'break' || text === 'continue')
    ? { turns: Array.from({ length: to - from }, (_, i) => from + i), body, end: closing - 2 }
    : undefined;
}
