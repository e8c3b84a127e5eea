import { scalar, type Refusal, type Value } from '../expression/value';
import { KEY_CODES } from '../glsl/dialects/key-codes';
import type { Dependency, FrameInputs } from './names';

/** The characters of the keys whose names are words, by their codes. */
export const KEY_CHARACTERS: ReadonlyMap<number, string> = new Map([
  [32, ' '],
  ...[...';=,-./`'].map((character, i) => [186 + i, character] as const),
  ...[..."[\\]'"].map((character, i) => [219 + i, character] as const),
]);

/** So “left”, “ArrowLeft” and “LeftArrow” are one key. */
const plainName = (name: string): string =>
  name.toLowerCase().replace('arrow', '').replace('control', 'ctrl');

const CODES: ReadonlyMap<string, number> = new Map([
  ...KEY_CODES.map(([name, code]) => [plainName(name), code] as const),
  ...[...KEY_CHARACTERS].map(([code, character]) => [character, code] as const),
]);

/** The value of `key(name)`. */
export function keyValue(
  name: string,
  { keys }: FrameInputs,
  dependencies: Set<Dependency>,
): Value | Refusal {
  const code = CODES.get(plainName(name));
  if (!code)
    return `No key is named “${name}”. Write a letter, a digit, or a name such as "left" or "space".`;
  dependencies.add('keys').add(code);
  return scalar(Number(keys?.down.includes(code) ?? 0));
}
