import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatTranslation } from '../../src/assist/format';
import { translate } from '../../src/glsl/translate/translate';
import { lex } from '../../src/glsl/lexer';
import { isSupplied, locate } from '../../src/glsl/sources';
import { mend } from '../../src/files/mend';
import { analyzeProgram } from '../../src/project/programs';
import { open } from './projects';
import { INCLUDES, mutation, SHADERS } from './shaders';

function translated(stage, text) {
  const { programs, includes } = open({ programs: { main: { [stage]: text } }, includes: INCLUDES });
  const shaders = analyzeProgram(programs.main, includes);
  return { shader: shaders[stage], translation: translate(shaders)[stage] };
}

/** Translation copies or drops these operators. It never puts one of its own on a line alone. */
const isCopied = ({ text }) => /^[-+*/=<>.;[\]]$/.test(text);

/** Takes a text through detection, guessing and translation, as either stage, and checks the source map. */
function expectMappedBack(text) {
  for (const stage of ['vertex', 'fragment']) {
    const { shader, translation } = translated(stage, text);
    const { lines } = translation;
    const spelling = ({ start, end }) => shader.source.slice(start, end);
    const mapped = lines.filter(({ origin }) => origin);
    const outside = mapped.filter(
      ({ origin: { start, end } }) =>
        !shader.files.some(({ base, text }) => base <= start && start < end && end <= base + text.length),
    );
    const misplaced = mapped
      .filter(isCopied)
      .filter(({ text, origin }) => spelling(origin) !== text && !shader.macroNames.has(spelling(origin)));
    expect({ outside, misplaced }).toEqual({ outside: [], misplaced: [] });
    // Only the code that a host supplies has no origin.
    const unmapped = lines.filter(({ origin }) => !origin).filter(isCopied);
    expect(unmapped.length).toBeLessThanOrEqual(shader.tokens.filter(isSupplied).filter(isCopied).length);
  }
}

test('a token maps back to where it was typed, whether it is copied, rewritten, expanded or included', () => {
  const text = `#include "lib"
#define TINT 0.25
uniform sampler2D map;
void main() { gl_FragColor = texture2D(map, vec2(7f)) * lib(TINT); }`;
  const { shader, translation } = translated('fragment', text);
  const placeOf = (word) =>
    locate(shader.files, translation.lines.find((line) => line.text === word).origin.start);
  expect(['map', 'texture', '7.0', '0.25', 'return'].map(placeOf)).toEqual([
    { line: 3, column: 19 },
    { line: 4, column: 30 },
    { line: 4, column: 50 },
    { line: 4, column: 61 },
    { file: 'lib', line: 2, column: 22 },
  ]);
  expect(translation.lines.map((line) => line.text)).toEqual(translation.code.split('\n'));
});

test.each(SHADERS.map((text, index) => [index, text]))(
  'every prefix of shader %i maps back into its own text',
  (_, text) => {
    for (let length = 0; length <= text.length; length++) expectMappedBack(text.slice(0, length));
  },
  60_000,
);

test('any mutation of a shader maps back into its own text', () => {
  fc.assert(fc.property(mutation, expectMappedBack), { numRuns: 1500 });
}, 60_000);

test('laying translated code out changes no token', () => {
  const words = (code) => lex(code).tokens.map(({ text }) => text);
  for (const fragment of SHADERS) {
    const { code } = translated('fragment', fragment).translation;
    expect(words(formatTranslation(code))).toEqual(words(code));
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
