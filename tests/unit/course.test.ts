import { mat4 } from 'gl-matrix';
import katex from 'katex';
import { readdirSync } from 'node:fs';
import { PRESETS } from 'virtual:course';
import { expect, test } from 'vitest';
import { withValues } from '../../src/notes/live-values';
import { renderMarkdown } from '../../src/notes/markdown';
import { controlFaults } from '../../src/notes/faults';
import { unknownFields } from '../../src/project/unknown-fields';
import { changeContext } from '../fixtures/lessons';
import { lesson } from './lessons/lesson';
import { evaluatorOf, expectClose, valueOf } from './projects';

test('the course lists every folder once', () => {
  expect(PRESETS.map(({ id }) => id).sort()).toEqual(readdirSync('presets').sort());
  expect(PRESETS.filter(({ isExercise }) => isExercise).length).toBeGreaterThanOrEqual(15);
});

test.each(PRESETS.filter(({ id }) => id !== 'lit-ring').map(({ id }) => id))(
  'the notes of %s typeset, and every live value, slider, link and button works',
  async (id) => {
    const project = await lesson(id);
    const { notes, exercise } = project;
    const evaluator = evaluatorOf(project);
    expect(unknownFields(project)).toEqual([]);
    if (exercise) expect([exercise.hints.length > 0, exercise.solution !== '']).toEqual([true, true]);
    for (const text of [notes, ...(exercise ? [...exercise.hints, exercise.solution] : [])]) {
      const rendered = renderMarkdown(text);
      const { html, formulas } = rendered;
      expect(html).not.toMatch(/\$|\{\{|:::|\]\(/);
      expect(controlFaults(changeContext(project), rendered)).toEqual([]);
      for (const formula of formulas) {
        const { tex, faults } = withValues(formula.tex, (expression) =>
          evaluator.evaluate(
            expression,
            evaluator.graph.instances.find(({ mesh }) => mesh),
          ),
        );
        expect(faults).toEqual([]);
        expect(() => katex.renderToString(tex)).not.toThrow();
      }
    }
  },
);

const ndc = (point) => `(projection * ${point}).xyz / (projection * ${point}).w`;
const ONE = [...mat4.create()];

test.each([
  ['eye-frame', 'the view is the eye’s inverse', { x: -1, beta: 1, s: 2 }, 'view * world("Eye")', ONE],
  ['minimap', 'the view is the eye’s inverse', { heading: 1 }, 'view * world("Eye")', ONE],
  [
    'look-at',
    'the rows are u, v and w',
    { roll: 0.5, height: 2 },
    'view * mat4(vec4(u, 0), vec4(v, 0), vec4(w, 0), vec4(from, 1))',
    ONE,
  ],
  [
    'orthographic',
    'the corners go to the cube’s',
    {},
    `mat2x3(${ndc('vec4(l, -t, -n, 1)')}, ${ndc('vec4(r, t, -f, 1)')})`,
    [-1, -1, -1, 1, 1, 1],
  ],
  [
    'frustum',
    'an off-centre window’s corner goes to the cube’s',
    { shift: 0.5 },
    ndc('vec4(shift + t * aspect, t, -n, 1)'),
    [1, 1, -1],
  ],
  [
    'ortho-vs-perspective',
    'both rails run to the vanishing point',
    {},
    `(${ndc('view * vec4(0.5, 0, -1e9, 1)')} - vanishing.xyz / vanishing.w).xy`,
    [0, 0],
  ],
  [
    'field-of-view',
    'the dolly keeps the letter’s size',
    { fovy: 0.3 },
    `(${ndc('view * vec4(0, 1.4, 0, 1)')}).y`,
    [1],
  ],
  [
    'squish',
    'the middle moves toward the far plane',
    { n: -2, f: -6 },
    '(squish(n, f) * vec4(0, 0, -4, 1)).z / -4',
    [-5],
  ],
])('%s: %s', async (id, _, sliders, expression, expected) => {
  expectClose(valueOf(await lesson(id, sliders), expression), expected, 5);
});
