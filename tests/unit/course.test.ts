import { mat4, quat } from 'gl-matrix';
import katex from 'katex';
import { readdirSync } from 'node:fs';
import { PRESETS } from 'virtual:course';
import { expect, test } from 'vitest';
import { withValues } from '../../src/notes/live-values';
import { renderMarkdown } from '../../src/notes/markdown';
import { controlFaults } from '../../src/notes/faults';
import { setSliders } from '../../src/project/variable-edits';
import { unknownFields } from '../../src/project/unknown-fields';
import { changeContext } from '../fixtures/lessons';
import { edited, evaluatorOf, expectClose, open, valueOf } from './projects';

const lesson = async (id, sliders = {}) =>
  edited(
    open(await PRESETS.find((preset) => preset.id === id).load()),
    setSliders(new Map(Object.entries(sliders))),
  );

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
const tip = (arrow) => `(world("${arrow} tip") * vec4(0, 0.5, 0, 1)).xyz`;
const ONE = [...mat4.create()];

test.each([
  [
    'linearity',
    'F(a) + F(b) ends at F(a + b)',
    {},
    `${tip('F(b) again')} - world("F(a + b)")[3].xyz`,
    [0, 0, 0],
  ],
  ['linearity', 'a translation is counted twice', { shift: 0.7 }, 'Fa + Fb - Fsum', [0.7, 0, 0]],
  [
    'scale',
    'the determinant is the product',
    { sx: -2, sy: 0.5, sz: 1.5 },
    `vec4(${tip('Column 1')}, determinant(M))`,
    [-2, 0, 0, -1.5],
  ],
  ['rotate-2d', 'y goes to (−sin, cos)', { beta: 0.5 }, tip('Column 2'), [-Math.sin(0.5), Math.cos(0.5), 0]],
  ['shear', 'areas stay', { h: 1.2, k: -0.4 }, 'vec3(M[1].x, M[2].x, determinant(M))', [1.2, -0.4, 1]],
  ['mirror', '135° swaps x and y', { normal: 0.75 * Math.PI }, 'mat2(M)', [0, 1, 1, 0]],
  [
    'euler-angles',
    'at a pitch of 90°, only roll − yaw matters',
    { yaw: 0.9, pitch: Math.PI / 2, roll: 0.9 },
    'mat3(world("Roll"))',
    [0, 0, -1, 0, 1, 0, 1, 0, 0],
  ],
  [
    'axis-angle',
    'the three terms end at the turned vector',
    { theta: 2.3, tilt: -0.6 },
    `${tip('Third term')} - ${tip('Turned')}`,
    [0, 0, 0],
  ],
  [
    'axis-angle',
    'one axis and angle make the three Euler angles',
    {},
    'transpose(rotate(angleOfE, axisOfE)) * E',
    ONE,
  ],
  [
    'quaternions',
    'both ways end alike',
    { t: 1 },
    'mat4(transpose(mat3(world("Slerp aeroplane"))) * mat3(world("Euler aeroplane")))',
    ONE,
  ],
  [
    'quaternions',
    'slerp turns evenly',
    { t: 0.25, yaw: 0, pitch: 0 },
    'mat4(mat3(world("Slerp aeroplane")))',
    [...mat4.fromQuat([], quat.fromEuler([], 37.5, 0, 0))],
  ],
  [
    'homogeneous',
    'points move, and vectors do not',
    { tx: 1, ty: -1, w: 0.3 },
    `vec4((world("Letter")[3]).xy, ${tip('Vector')}.xy)`,
    [1.5, -1, 1, -1],
  ],
  ['inverse', 'the opposite order undoes it', { x: -1, beta: 2, s: 0.5 }, 'world("Undone")', ONE],
  [
    'composition',
    'both readings end at the letter',
    {},
    'mat2(world("R S")) - mat2(world("T R")) * s',
    [0, 0, 0, 0],
  ],
  [
    'fixed-point-scale',
    'the point stays',
    { s: 2.5, px: 1, py: -2 },
    'world("Scaled") * vec4(1, -2, 0, 1)',
    [1, -2, 0, 1],
  ],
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
