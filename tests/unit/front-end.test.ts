import fc from 'fast-check';
import { expect, test } from 'vitest';
import { laidOut } from '../../src/assist/format';
import { translate } from '../../src/glsl/translate/translate';
import { lex } from '../../src/glsl/lexer';
import { mend } from '../../src/files/mend';
import { analyzeProgram } from '../../src/project/programs';
import { open } from './projects';
import { INCLUDES, mutation, SHADERS } from './shaders';

/** Takes a text through detection, guessing and translation, as either stage. */
function expectHandled(text) {
  for (const stage of ['vertex', 'fragment']) {
    const shaders = analyzeProgram(
      open({ programs: { main: { [stage]: text } }, includes: INCLUDES }).programs.main,
      INCLUDES,
    );
    const { lines } = translate(shaders)[stage];
    expect(lines.every(({ origin }) => !origin || origin.end <= shaders[stage].source.length)).toBe(true);
  }
}

test.each(SHADERS.map((text, index) => [index, text]))(
  'every prefix of shader %i maps back into its own text',
  (_, text) => {
    for (let length = 0; length <= text.length; length++) expectHandled(text.slice(0, length));
  },
  60_000,
);

test('any mutation of a shader maps back into its own text', () => {
  fc.assert(fc.property(mutation, expectHandled), { numRuns: 1500 });
}, 60_000);

test('laying translated code out changes no token', () => {
  const words = (code) => lex(code).tokens.map(({ text }) => text);
  for (const fragment of SHADERS) {
    const { code } = translate(
      analyzeProgram(open({ programs: { main: { fragment } }, includes: INCLUDES }).programs.main, INCLUDES),
    ).fragment;
    expect(words(laidOut(code))).toEqual(words(code));
  }
});

test('mending undoes what slides do to code, and leaves clean code alone', () => {
  fc.assert(
    fc.property(fc.constantFrom(...SHADERS.slice(1)), fc.infiniteStream(fc.nat(3)), (text, dice) => {
      const damaged = text.replace(
        /[ -]/g,
        (found) =>
          ({ ' ': [' ', '\u00a0', ' \u200b', '\u202f'], '-': ['-', '−', '–', '‑'] })[found][
            dice.next().value
          ],
      );
      expect(mend(damaged).pieces).toEqual([text]);
      expect(mend(text).repairs).toEqual([]);
    }),
  );
});
