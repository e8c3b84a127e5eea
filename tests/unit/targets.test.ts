import { expect, test } from 'vitest';
import { applied } from '../../src/project/applying';
import { removePass, setPass } from '../../src/project/pass-edits';
import { setShader } from '../../src/project/program-edits';
import { restoreProject } from '../../src/project/restore';
import { renameVariable } from '../../src/project/variable-edits';
import { reguess, withGuesses } from '../../src/scene/guess/guesses';
import { followHosts } from '../../src/scene/hosts/follow';

const projectOf = (fields) => withGuesses(restoreProject({ type: 'clipspace', version: 1, ...fields }).value);
const edited = (project, edit) => followHosts(project, reguess(project, applied(project, edit)));
const writing = (...locations) =>
  setShader(
    'main',
    'fragment',
    `void main() { ${locations.map((i) => `gl_FragData[${i}] = vec4(1);`).join(' ')} }`,
  );
const names = ({ passes }) => passes?.map(({ name }) => name);

test('renames and removals follow into what a pass starts from, and into its turns', () => {
  const project = projectOf({
    variables: { n: { value: 2 } },
    passes: [{ name: 'A' }, { name: 'B', depthFrom: 'A', colorFrom: 'A', repeat: '2 * n' }],
  });
  expect(applied(project, setPass(0, { name: 'C' })).passes[1]).toMatchObject({
    depthFrom: 'C',
    colorFrom: 'C',
  });
  expect(applied(project, removePass(0)).passes).toEqual([{ name: 'B', repeat: '2 * n' }]);
  expect(applied(project, renameVariable('n', 'turns')).passes[1].repeat).toBe('2 * turns');
});

test('the passes that show several outputs follow the shader until the user changes them', () => {
  const two = edited(projectOf({}), writing(0, 1));
  expect(names(two)).toEqual(['Outputs', 'Main', 'Output 1']);
  const three = edited(two, writing(0, 1, 3));
  expect([names(three), three.passes[0].target.outputs]).toEqual([
    ['Outputs', 'Main', 'Output 1', 'Output 3'],
    4,
  ]);
  expect(edited(three, setShader('main', 'fragment', 'void main() {')).passes).toEqual(three.passes);
  const one = edited(three, writing(0));
  expect([one.passes, Object.keys(one.programs)]).toEqual([undefined, ['main']]);
  const own = edited(two, setPass(0, { background: [1, 0, 0] }));
  expect(edited(own, writing(0, 1, 2)).passes).toEqual(own.passes);
  expect(names(edited(edited(two, removePass(2)), writing(1, 0)))).toEqual(['Outputs', 'Main']);
});
