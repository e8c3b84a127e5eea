import { expect, open, project, reopen, scripted as test, TINT } from '../browser/playground';
import { goal, turningBy } from '../fixtures/exercises';

const NODE = { name: 'F', mesh: 'letter-f' };
const CHECKS = [{ kind: 'vertices' }, { kind: 'picture' }];

/** Opens an exercise. Returns a function that says which checks an answer meets. */
async function exerciseWith(page, { start = {}, target = {}, node = {}, exercise = {} }) {
  const solved = { programs: { main: { vertex: turningBy('angle'), ...target } } };
  const { problems } = await open(
    page,
    { vertex: turningBy('0.0'), fragment: TINT, ...start },
    { scene: [{ ...NODE, ...node }], exercise: { checks: CHECKS, target: solved, ...exercise } },
  );
  expect(problems.filter(({ severity }) => severity !== 'hint')).toEqual([]);
  const opened = await project(page);
  return async (changes, scene = opened.scene) => {
    await reopen(page, { ...opened, scene, programs: { main: { ...opened.programs.main, ...changes } } });
    return (await goal(page)).checks.map(({ isMet }) => isMet);
  };
}

for (const [how, uniforms] of [
  ['set', { angle: 1 }],
  ['unset', {}],
])
  test(`a uniform that is ${how} is an input: fixed numbers fail, and right code passes wherever it is dragged`, async ({
    app,
  }) => {
    const meets = await exerciseWith(app, { start: { uniforms } });
    expect(await meets({ vertex: turningBy('1.0') })).toEqual([false, false]);
    expect(await meets({ vertex: turningBy('angle'), uniforms: { angle: 4, tint: [0, 0.5, 1] } })).toEqual([
      true,
      true,
    ]);
  });

test('a colour is an input too, and so is a node’s own value', async ({ app }) => {
  const meets = await exerciseWith(app, {
    start: { uniforms: { tint: [1, 0, 0] } },
    node: { uniforms: { angle: 2 } },
  });
  const vertex = turningBy('angle');
  expect(await meets({ vertex }, [{ ...NODE, uniforms: { angle: 5 } }])).toEqual([true, true]);
  expect(await meets({ vertex: turningBy('2.0') })).toEqual([false, false]);
  expect(
    await meets({ vertex, fragment: 'void main() { gl_FragColor = vec4(1.0, 0.0, 0.0, 1.0); }' }),
  ).toEqual([true, false]);
});

test('a uniform that differs in the start, or that the author leaves out, is part of the answer', async ({
  app,
}) => {
  const vertex = turningBy('angle');
  for (const settings of [
    { start: { uniforms: { angle: 0 } }, target: { uniforms: { angle: 1 } } },
    { start: { uniforms: { angle: 1 } }, exercise: { givenUniforms: [] } },
  ]) {
    const meets = await exerciseWith(app, settings);
    expect(await meets({ vertex, uniforms: { angle: 1 } })).toEqual([true, true]);
    expect(await meets({ vertex, uniforms: { angle: 4 } })).toEqual([false, false]);
    expect((await goal(app)).checks[0].detail).toContain('The slider “angle” counts too');
  }
});
