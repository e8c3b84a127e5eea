import { PRESETS } from 'virtual:course';
import { expect, test } from 'vitest';
import { blankOf } from '../../src/course/blank';
import { isDone, markOpened, markRead, presetToContinue, progressText } from '../../src/course/progress';
import { writeAttempt } from '../../src/course/attempts';
import { withUniformInputs } from '../../src/explain/exercise-inputs';
import { restoreProject } from '../../src/project/restore';
import { withGuesses } from '../../src/scene/guess/guesses';
import { WebStorage } from '../../src/storage/web-storage';

const opened = (value) => withUniformInputs(withGuesses(restoreProject(value).value));

const FRAGMENT = 'uniform float k;\n\n// Grey.\nvoid main() {\n  gl_FragColor = vec4(k);\n}';
const sceneWith = (hand) => [{ name: 'Arm', children: [{ name: 'Hand', mesh: 'cube', ...hand }] }];
const STEPS = ['translate(1, 0, 0)', 'rotateZ(a)'];
const CAMERA = { view: 'translate(0, 0, -4)', projection: 'ortho(-1, 1, -1, 1, 1, 9)' };

const blankFor = (target, exercise = {}) =>
  blankOf(
    opened({
      type: 'clipspace',
      version: 1,
      variables: { a: { value: 1 }, b: 'a * 2' },
      programs: { main: { fragment: FRAGMENT, uniforms: { k: 'b' } } },
      scene: sceneWith({ transform: STEPS }),
      camera: CAMERA,
      exercise: { target, ...exercise },
    }),
  );

const main = (fields) => ({ programs: { main: fields } });
const HAND = 'scene[0].children[0]';

test.each([
  [
    main({ fragment: FRAGMENT.replace('(k)', '(-k)').replace('Grey', 'Done') }),
    { text: 'fragment main', line: 5 },
  ],
  [
    { scene: sceneWith({ transform: [STEPS[0], 'rotateX(a)'] }) },
    { node: 'Hand', path: `${HAND}.transform[1]` },
  ],
  [{ scene: sceneWith({ transform: [...STEPS, 'scale(2)'] }) }, { path: `${HAND}.transform` }],
  [{ scene: sceneWith({ transform: STEPS, uniforms: { k: 2 } }) }, { kind: 'uniforms', node: 'Hand' }],
  [{ scene: sceneWith({ transform: STEPS, mesh: 'cone' }) }, { kind: 'scene', node: 'Hand' }],
  [{ variables: { a: { value: 1 }, b: 'a * 3' } }, { path: 'variables.b' }],
  [main({ uniforms: { k: 'a' } }), { path: 'programs.main.uniforms.k', program: 'main' }],
])('the blank is the first difference: %#', (target, blank) => expect(blankFor(target)).toMatchObject(blank));

test('inputs, comments, spacing and a camera that is not judged are no blank', () => {
  const camera = { ...CAMERA, projection: 'ortho(-2, 2, -2, 2, 1, 9)' };
  const target = {
    ...main({ fragment: `/* Solved\n*/${FRAGMENT.replace(' = ', '=')}` }),
    variables: { a: { value: 2 }, b: 'a*2' },
    camera,
  };
  expect(blankFor(target, { given: ['a'] })).toBeUndefined();
  expect(blankFor(target, { given: ['a'], judgesCamera: true })?.path).toBe('camera.projection');
});

test('every exercise of the course has a blank', async () => {
  for (const { id, load } of PRESETS.filter(({ isExercise }) => isExercise))
    expect(blankOf(opened(await load())), id).toBeDefined();
});

test('the course goes on from the preset last opened, and comes back to what was skipped', () => {
  const items = new Map();
  const localStorage = { getItem: (key) => items.get(key), setItem: (key, text) => items.set(key, text) };
  const storage = new WebStorage({ localStorage });
  const finish = ({ id, isExercise }) =>
    isExercise ? writeAttempt(storage, id, { isSolved: true }) : markRead(storage, id);
  expect(presetToContinue(storage)).toBe(PRESETS[0]);
  markOpened(storage, PRESETS[3].id);
  markOpened(storage, PRESETS[0].id);
  expect(presetToContinue(storage)).toBe(PRESETS[3]);
  PRESETS.slice(2).forEach(finish);
  expect(presetToContinue(storage)).toBe(PRESETS[0]);
  const exercise = PRESETS.find(({ isExercise }) => isExercise);
  expect(progressText(storage, [...PRESETS.slice(0, 3), exercise])).toBe(
    '1 of 3 lessons read · 1 of 1 exercise solved',
  );
  PRESETS.filter((preset) => !isDone(storage, preset)).forEach(finish);
  expect(presetToContinue(storage)).toBeUndefined();
});
