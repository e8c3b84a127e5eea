const numbered = (prefix: string, first: number, count: number): string =>
  Array.from({ length: count }, (_, i) => prefix + (first + i)).join(' ');

/** Runs of keys with consecutive codes, by the first code. The spelling is that of VS Code's Shader Toy extension. */
const RUNS: Readonly<Record<number, string>> = {
  8: 'Backspace Tab',
  13: 'Enter',
  16: 'Shift Ctrl Alt Pause Caps',
  27: 'Escape',
  32: 'Space PageUp PageDown End Home LeftArrow UpArrow RightArrow DownArrow',
  45: 'Insert Delete',
  48: numbered('', 0, 10),
  65: [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ', 'LeftWindow RightWindows Select'].join(' '),
  96: `${numbered('Numpad', 0, 10)} NumpadMultiply NumpadAdd`,
  109: `NumpadSubtract NumpadPeriod NumpadDivide ${numbered('F', 1, 12)}`,
  144: 'NumLock ScrollLock',
  186: 'SemiColon Equal Comma Dash Period ForwardSlash GraveAccent',
  219: 'OpenBracket BackSlash CloseBraket SingleQuote',
};

/** Each key's name, with the `keyCode` that browsers give it. Shaders know a key by that number. */
export const KEY_CODES: readonly (readonly [name: string, code: number])[] = Object.entries(RUNS).flatMap(
  ([first, names]) => names.split(' ').map((name, i) => [name, Number(first) + i] as const),
);
