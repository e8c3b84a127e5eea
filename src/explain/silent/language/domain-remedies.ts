import { calleeName } from '../../../glsl/parse/walk';
import { insertion, replacement, wrapping, type TextEdit } from '../../../glsl/rewrite';
import { isTyped, spanOf, textOf } from '../../../glsl/scope';
import { assignmentsTo, numericTypeOf, tokensText, variablesBehind } from './code';
import type { RiskyCall } from './domains';

/** A change that brings a call's arguments into its function's domain. */
interface Remedy {
  title: string;
  textEdits: TextEdit[];
}

export const hasBounds = ({ call }: RiskyCall): boolean => call.args.length === 3;

export const isAlwaysReversed = ({ call, ranges: [a, b] }: RiskyCall): boolean =>
  calleeName(call) === 'smoothstep' && a.low > b.high;

/** Whether the call is written out, so that a fix can change it. */
export const isEditable = ({ shader, call }: RiskyCall): boolean =>
  [call.first, ...call.args.map(({ last }) => last + 1)].every((token) => isTyped(shader, token));

/** Returns the edits that put the call's first arguments in another order. */
const reordering = ({ shader, call: { args } }: RiskyCall, order: readonly number[]): TextEdit[] =>
  order.flatMap((from, to) =>
    from === to ? [] : replacement(spanOf(shader, args[to]), textOf(shader, args[from])),
  );

/** A smoothstep from a down to b is 1 less the smoothstep from b up to a. */
function uprightSmoothstep(risky: RiskyCall): TextEdit[] {
  const { shader, call } = risky;
  const [before, after] = [call.first - 1, call.last + 1].map((token) => shader.tokens[token].text);
  const isAlone = /^([-+*/]?=|[(,]|return)$/.test(before) && /^[;,)]$/.test(after);
  const { start, end } = spanOf(shader, call);
  return [
    insertion(start, isAlone ? '1.0 - ' : '(1.0 - '),
    ...reordering(risky, [1, 0]),
    insertion(end, isAlone ? '' : ')'),
  ];
}

function guards({ shader, call, domain, ranges }: RiskyCall): Remedy[] {
  const [argument] = call.args;
  const sources = [...variablesBehind(shader, argument)].flatMap((variable) =>
    assignmentsTo(shader, variable).flatMap(({ value }) => value ?? []),
  );
  // Light from behind should count as none. Any other signed base is most often a distance to either side.
  const isCosine = [argument, ...sources].some((node) => /\bdot\b/.test(tokensText(shader, node)));
  const prefersAbs = calleeName(call) === 'pow' && ranges[1].low >= 1 && !isCosine;
  const text = textOf(shader, argument);
  return (prefersAbs ? domain.guards.toReversed() : domain.guards).map((guard) => {
    const [opening, closing] = guard.split('#');
    const title = `Write ${opening}${text.length > 20 ? '…' : text}${closing}`;
    return { title, textEdits: wrapping(shader, argument, opening, closing) };
  });
}

export function remediesFor(risky: RiskyCall): Remedy[] {
  const { shader, call, ranges } = risky;
  if (!isEditable(risky)) return [];
  if (!hasBounds(risky)) return guards(risky);
  if (calleeName(call) === 'smoothstep')
    return [
      { title: 'Swap the edges and take the result from 1', textEdits: uprightSmoothstep(risky) },
      { title: 'Only swap the edges', textEdits: reordering(risky, [1, 0]) },
    ];
  const [a, b, c] = ranges;
  const isConstant = ranges.map(({ low, high }) => low === high);
  const isScalar = call.args.every((arg) => numericTypeOf(shader, arg)?.rows === 1);
  if (isScalar && isConstant[0] && isConstant[1] && !isConstant[2] && a.low < b.low)
    return [{ title: 'Put the value first', textEdits: reordering(risky, [2, 0, 1]) }];
  return b.low > c.high ? [{ title: 'Swap the bounds', textEdits: reordering(risky, [0, 2, 1]) }] : [];
}
