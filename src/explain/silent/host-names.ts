import type { Analysis } from '../../glsl/analysis';
import { DIALECTS } from '../../glsl/dialects/index';
import { offeredNames } from '../../scene/guess/offered';

/** Below this length, a name with one letter changed is often another word, as `tile` is beside `time`. */
const MIN_LENGTH_FOR_CHANGE = 8;

/**
 * Returns true when a name is another with two letters swapped, or one left out, doubled, added or changed. A
 * different prefix or suffix is a choice, and no slip.
 */
export function isSlipOf(name: string, meant: string): boolean {
  const [a, b] = [name.toLowerCase(), meant.toLowerCase()];
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  if (a === b || b.length < 4) return false;
  if (a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2) === b) return true;
  if (at === 0 || !/[a-z]/.test(a.length < b.length ? meant[at] : name[at])) return false;
  if (a.length < b.length) return b.length > 4 && a.slice(at) === b.slice(at + 1);
  if (a.length === b.length) return b.length >= MIN_LENGTH_FOR_CHANGE && a.slice(at + 1) === b.slice(at + 1);
  return a.slice(at + 1) === b.slice(at) && (a[at] === a[at - 1] || (at < b.length && b.length > 4));
}

/** Returns the names that hosts supply, each with its kind, such as `uniform mat4`. */
export function hostNames(shader: Analysis): { name: string; kind: string }[] {
  const supplied = Object.values(DIALECTS).flatMap(({ prelude }) => [
    ...(prelude?.declarations[shader.stage] ?? []),
  ]);
  return [
    ...offeredNames(shader),
    ...supplied.map(([name, text]) => ({ name, kind: text.split(' ', 2).join(' ') })),
  ];
}
