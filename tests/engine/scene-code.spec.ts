import { readFileSync } from 'node:fs';
import { writeCode } from '../../src/codegen/write';
import { expect, reopen } from '../browser/playground';
import { evaluatorOf, open } from '../unit/projects';
import { capture, expectSamePicture, hosted as test } from './real-host';

const SHOT = { width: 160, height: 120, time: 0 };
const vertex = readFileSync('presets/custom-matrix/main.vert', 'utf8').replace(
  '= color',
  '= 0.5 + 0.5 * vertex',
);

test('the real p5 draws the scene’s picture from its code, with each node’s program and uniforms', async ({
  app,
  host,
}) => {
  const uniforms = { myMatrix: 'transform', tint: [1, 0.5, 0], weights: [0.25, 0.5], on: true };
  const project = open({
    variables: { turn: { value: 0.6 } },
    programs: {
      main: {
        vertex,
        fragment: `uniform vec3 tint; uniform float weights[2]; uniform bool on;
          void main() { gl_FragColor = vec4(on ? tint * (weights[0] + weights[1]) : vec3(1.0), 1.0); }`,
        uniforms,
      },
      place: {
        vertex,
        fragment: 'varying vec4 vertColor; void main() { gl_FragColor = vertColor; }',
        uniforms: { myMatrix: 'projection * modelview * shearX(turn)' },
      },
    },
    scene: [
      {
        name: 'Turned',
        mesh: 'cube',
        transform: ['translate(-1, 0.6)'],
        uniforms: { myMatrix: 'projection * modelview * rotateZ(turn) * scale(0.8)' },
        children: [
          {
            name: 'Child',
            mesh: 'triangle',
            transform: ['translate(0, -1.3)'],
            uniforms: { tint: 'vec3(0, turn, 1)', myMatrix: 'transform' },
          },
        ],
      },
      { name: 'Sheared', mesh: 'quad', program: 'place', transform: ['translate(1, 0.6)', 'scale(0.4)'] },
      { name: 'Ball', mesh: 'sphere', transform: ['translate(1, -0.7)'], uniforms: { on: false } },
    ],
    camera: { view: 'lookAt(vec3(0.6, 0.5, 4.6), vec3(0), vec3(0, 1, 0))' },
  });
  const code = writeCode(evaluatorOf(project, { ...SHOT, mouse: [0, 0] }), 'p5');
  expect(code).toContain('setUniform("myMatrix"');
  await reopen(app, project);
  await host.addScriptTag({ url: '/p5/lib/p5.min.js' });
  await host.addScriptTag({ content: code });
  const picture = await host.evaluate(
    () =>
      new Promise((resolve) => {
        const { draw } = window;
        window.draw = () => {
          draw();
          window.noLoop();
          resolve(window.pictureOf(document.querySelector('canvas')));
        };
        new window.p5();
      }),
  );
  // Only the edges of the shapes may differ, by their antialiasing.
  expectSamePicture(await capture(app, SHOT), picture, 'scene code', {
    tolerance: 40,
    strays: 200,
    colors: 50,
  });
});
