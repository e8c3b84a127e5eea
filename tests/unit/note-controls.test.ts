import fc from 'fast-check';
import { expect, test } from 'vitest';
import { controlFaults } from '../../src/notes/faults';
import { withValues } from '../../src/notes/live-values';
import { renderMarkdown } from '../../src/notes/markdown';
import { findMark } from '../../src/notes/marks';
import { restoreProject } from '../../src/project/restore';
import { changeContext, press } from '../fixtures/lessons';
import { evaluatorOf, open } from './projects';

const vertex = 'uniform mat4 M;\nattribute vec4 p;\nvoid main() {\n  vec4 q = p;\n  gl_Position = M * q;\n}';
const fragment = 'uniform float glow;\nvoid main() {\n  gl_FragColor = vec4(glow);\n}';
const withNotes = (notes) =>
  open({
    notes,
    variables: { n: { value: 1, min: 0, max: 2 }, twice: '2 * n' },
    programs: {
      main: { vertex, fragment, uniforms: { glow: 0.5 } },
      other: { vertex, fragment: 'void main() {\n}' },
    },
    scene: [{ name: 'Post 1', mesh: 'cube', transform: ['scale(2)', 'rotateZ(n)'] }],
  });
const faultsOf = (notes) => controlFaults(changeContext(withNotes(notes)), renderMarkdown(notes));

test.each([
  ['(vertex:4-5)', { text: 'vertex main', first: 4, last: 5 }],
  ['(fragment:other/2)', { text: 'fragment other', first: 2, last: 2 }],
  ['(vertex: "M * q")', { text: 'vertex main', first: 5, last: 5 }],
  ['(vertex:other "main() ... }")', { text: 'vertex other', first: 3, last: 6 }],
  ['(<step:Post 1/2>)', { address: 'Post 1', index: 1 }],
  ['(<step:Post 1>)', { address: 'Post 1', index: undefined }],
  ['(cell:mat3(model)/3,*)', { matrix: 'mat3(model)', row: 2, column: undefined }],
])('the link %s points at its place', (link, mark) => {
  const [control] = renderMarkdown(`[here]${link}`).controls;
  expect(findMark(withNotes(''), control).value).toMatchObject(mark);
});

test.each([
  ['[a](slider:m)', 'no slider named “m”'],
  ['[a](slider:twice)', 'no slider named “twice”'],
  ['[a](vertex:7)', 'has no line 7'],
  ['[a](vertex:x)', 'names no lines'],
  ['[a](fragment:mian "glow")', 'no program named “mian”'],
  ['[a](<step:Post 1/3>)', 'has no step 3'],
  ['[a](cell:M/0,1)', 'names no cell'],
  ['[a](set:gone)', 'no block of changes named “gone”'],
  ['[a](set: "n = vec2(1)")', 'takes one number'],
  ['[a](set: "n = 1 / 0")', '1 / 0'],
  ['[a](set: "__proto__ = 1")', 'no variable named'],
  ['[a](set: "uniform:__proto__ = 1")', 'No shader declares'],
  ['[a](set: "camera:eye = 1")', 'no “eye”'],
  ['[a](set: "vertex: M * r => r")', 'no longer has “M * r”'],
  ['[a](set: "show: 4")', 'as JSON'],
  ['[a](set: "alert(1)")', 'is not a change'],
])('%s is refused with its cause', (notes, cause) => {
  expect(faultsOf(notes)).toEqual([expect.stringContaining(cause)]);
});

test('a button makes each kind of change, and a second press changes nothing more', () => {
  const changes = [
    'n = radians(180)',
    'twice = 3 * n',
    'uniform:glow = 0.25',
    'uniform:Post 1/M = transpose(model)',
    'step:Post 1/2 = rotateZ(45)',
    'camera:view = mat4(1)',
    'vertex: M * q => M * q * 2.0',
    'vertex: vec4 q = p; => vec4 q = $&p;',
    'fragment:other: main() => main(void)',
  ];
  const notes = `[a](slider:glow) [Go](set:all)\n\n\`\`\`set all\n${changes.join('\n')}\n\`\`\``;
  const pressed = press(withNotes(notes), 'Go');
  expect(faultsOf(notes)).toEqual([]);
  expect(renderMarkdown(notes).html).not.toContain('radians');
  expect(pressed).toMatchObject({
    variables: { n: { value: Math.PI, max: Math.PI }, twice: '3 * n' },
    programs: {
      main: {
        uniforms: { glow: 0.25 },
        vertex: expect.stringContaining('q = $&p;\n  gl_Position = M * q * 2.0;'),
      },
      other: { vertex, fragment: 'void main(void) {\n}' },
    },
    scene: [{ transform: ['scale(2)', 'rotateZ(45)'], uniforms: { M: 'transpose(model)' } }],
    camera: { view: 'mat4(1)' },
  });
  expect(press(pressed, 'all')).toEqual(pressed);
});

test('a question hides its answer, and one that is not closed stays text', () => {
  expect(
    renderMarkdown('Before\n::: question\nWhy?\n::: answer\nSo.\n\nAnd so.\n:::\nAfter').html.replaceAll(
      '\n',
      '',
    ),
  ).toBe(
    '<p>Before</p><div class="question"><p>Why?</p><details><summary>Show the answer</summary><p>So.</p><p>And so.</p></details></div><p>After</p>',
  );
  expect(renderMarkdown('::: question\nWhy?').html).toBe('<p>::: question\nWhy?</p>\n');
});

test('a marked cell is counted by row and column, as on paper', () => {
  const evaluator = evaluatorOf(open({}));
  const mark = { kind: 'cell', matrix: 'mat2(1, 2, 3, 4)', row: 0, column: 1 };
  const { tex } = withValues(
    '{{ mat2(1, 2, 3, 4) }} {{ mat2(3) }}',
    (text) => evaluator.evaluate(text),
    mark,
  );
  expect(tex.match(/\\htmlClass\{marked\}\{.*?\}/g)).toEqual([String.raw`\htmlClass{marked}{3}`]);
});

test('whatever a control says, it adds no tag, throws nothing and leaves a valid project', () => {
  const kinds = fc.constantFrom('slider', 'vertex', 'fragment', 'file', 'step', 'cell', 'set');
  const pieces = [
    'n',
    'constructor',
    'main',
    'Post 1',
    '/',
    '1',
    '-',
    '=',
    '=>',
    ' ',
    ';',
    ':',
    'step:',
    'uniform:',
    'vertex: ',
    'M',
    'show:',
    '{}',
    '%',
    '&lt;b&gt;',
    '&quot;',
  ];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 7 }).map((parts) => parts.join(''));
  const project = withNotes('');
  fc.assert(
    fc.property(kinds, fc.oneof(fc.constant(''), text), text, (kind, address, detail) => {
      const notes = `[a](<${kind}:${address.replaceAll('>', '&gt;')}> "${detail}")`;
      const rendered = renderMarkdown(notes);
      expect(rendered.html).toMatch(/^<p>(<\/?(a|span|button)( [\w-]+="[\w-]+")*>|a)+<\/p>\n$/);
      if (!controlFaults(changeContext(project), rendered).length && kind === 'set')
        expect(restoreProject(press({ ...project, notes }, 'a')).ok).toBe(true);
    }),
    { numRuns: 600 },
  );
});
