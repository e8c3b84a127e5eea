import { expect, test } from 'vitest';
import { press } from '../fixtures/lessons';
import { open } from './projects';

const pressed = (...lines) =>
  press(
    open({
      notes: `[Go](set:go)\n\n\`\`\`set go\n${lines.join('\n')}\n\`\`\``,
      programs: { main: { state: { cull: 'back' }, uniforms: { image: { texture: 'checker' } } } },
      scene: [{ name: 'Left arm', mesh: 'cube', state: { stencil: { ref: 1, pass: 'replace' } } }],
      passes: [{ name: 'Main', sort: 'far-to-near' }],
    }),
    'go',
  );

test('a button sets one field of a program, a node or a pass, and keeps the fields beside it', () => {
  const project = pressed(
    'field:main/state.blend.src = "dst-color"',
    'field:main/uniforms.image.srgb = true',
    'field:Left arm/state.stencil.ref = 2',
    'field:Left arm/instances = "time >= 1"',
    'field:Main/state.colorWrite = [true, false, false, true]',
  );
  expect(project).toMatchObject({
    programs: {
      main: {
        state: { cull: 'back', blend: { src: 'dst-color' } },
        uniforms: { image: { texture: 'checker', srgb: true } },
      },
    },
    scene: [{ instances: 'time >= 1', state: { stencil: { ref: 2, pass: 'replace' } } }],
    passes: [{ sort: 'far-to-near', state: { colorWrite: [true, false, false, true] } }],
  });
  expect(press(project, 'go')).toEqual(project);
});

test('null gives a field its default, and adds nothing where the field is not set', () => {
  const { passes, programs } = pressed(
    'field:Main/sort = null',
    'field:Main/target.format = null',
    'field:main/state.cull = null',
  );
  expect(passes).toEqual([{ name: 'Main' }]);
  expect(programs.main.state.cull).toBe('none');
});

test.each([
  ['field:sort = null', 'names no node, program or pass'],
  ['field:Leg/hidden = true', 'no node, program or pass named “Leg”'],
  ['field:Main/sort = far', 'takes a JSON value'],
  ['field:Main/sort = "sideways"', 'passes[0].sort'],
  ['field:main/state.depthWrit = false', 'depthWrite'],
  ['field:Left arm/instances = 2000000', 'limit'],
  ['field:Left arm/name = "Leg"', 'cannot change'],
  ['field:main/state.__proto__.cull = "back"', 'cannot change'],
])('%s is refused with its cause', (line, cause) => {
  expect(() => pressed(line)).toThrow(cause);
});
