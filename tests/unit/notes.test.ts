import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withValues } from '../../src/notes/live-values';
import { renderMarkdown } from '../../src/notes/markdown';
import { csvOf, readHandIns } from '../../src/course/hand-ins';
import { evaluatorOf, open } from './projects';

test('formulas are told from money and from code', () => {
  const { html, formulas } = renderMarkdown(
    'From $5 to $6, `$x$`, \\$y\\$, $a_1 * b_2$ and {{ time }}.\n\n$$\na\n- b\n$$',
  );
  expect(formulas).toEqual([
    { tex: 'a_1 * b_2', isBlock: false },
    { tex: '{{ time }}', isBlock: false },
    { tex: 'a\n- b', isBlock: true },
  ]);
  expect(html).toContain('From $5 to $6, <code>$x$</code>, $y$');
});

test('a live matrix is set as on paper, and a faulty expression is named', () => {
  const evaluator = evaluatorOf(open({}));
  const { tex, faults } = withValues(String.raw`\frac{{a}}{2} {{ mat2(1, 2, 3, time) }} {{ tmie }}`, (text) =>
    evaluator.evaluate(text),
  );
  expect(tex).toBe(String.raw`\frac{{a}}{2} {\begin{bmatrix} 1 & 3 \\ 2 & 2 \end{bmatrix}} {?}`);
  expect(faults).toEqual([expect.stringContaining('time')]);
});

test('no notes make a tag of their own, an image, or a link that is not to the web or a preset', () => {
  const pieces = [
    '<script>',
    '<img src=x onerror=f()>',
    '[a](',
    '![a](',
    'javascript:f()',
    'JaVa&#9;script:f()',
    'data:text/html,x',
    'https://example.com',
    '#project=1',
    ')',
    '<',
    '>',
    '"',
    '$',
    '`',
    '\n',
    ' ',
    '[a]: ',
    '[a]',
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 12 }), (parts) => {
      const { html } = renderMarkdown(parts.join(''));
      for (const [tag] of html.matchAll(/<[^/][^>]*>/g))
        expect(tag).toMatch(
          /^<(p|a|br|code|pre|blockquote|span class="unbroken"|span data-formula="\d+"|code class="[^"]*"|a href="https:[^"]*"( title="[^"]*")? target="_blank" rel="noopener noreferrer")>$/,
        );
    }),
    { numRuns: 1500 },
  );
});

test('links are found with their names, in a mail or a spreadsheet', () => {
  const data = 'x'.repeat(100);
  const link = `https://example.com/#project=1.100.${data}`;
  const text = [
    `First\t${link}`,
    `Second: <${link}>.`,
    'Third',
    link.slice(0, 70),
    link.slice(70),
    '',
    `${link}, Fourth`,
    `Fifth ${link.slice(0, 60)}`,
    'Sixth',
    'https://example.com/',
    '#preset=shear',
  ].join('\r\n');
  const whole = `project=1.100.${data}`;
  expect(readHandIns(text).map(({ name, fragment }) => [name, fragment])).toEqual([
    ['First', whole],
    ['Second', whole],
    ['Third', whole],
    ['Fourth', whole],
    ['Fifth', whole.slice(0, 39)],
    ['Sixth', undefined],
    ['', 'preset=shear'],
  ]);
});

test('cells that a spreadsheet would compute or convert stay text', () => {
  expect(csvOf([['=1+1', ' @a', '-2', '007', 'a "b",\nc', 3]])).toBe(
    `\ufeff"'=1+1","' @a","'-2","'007","a ""b"",\nc",3\r\n`,
  );
});

test('a name keeps its own brackets, and loses those around a link', () => {
  const lines = [
    'A (late) LINK',
    '(late) A, LINK',
    'A (LINK)',
    'A (late) (LINK).',
    '(A) LINK',
    'LINK A (late)',
    'A (late)\nLINK',
  ];
  expect(
    lines.map((line) => readHandIns(line.replace('LINK', 'https://example.org/#preset=shear'))[0].name),
  ).toEqual(['A (late)', '(late) A', 'A', 'A (late)', 'A', 'A (late)', 'A (late)']);
});
