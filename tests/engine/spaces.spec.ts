import { mat4, vec4 } from 'gl-matrix';
import { expect, expectClose, isRed, MAIN, open, regionOf, scripted, trace } from '../browser/playground';

scripted(
  'a trace agrees with gl-matrix in every space, and with the pixel that is drawn',
  async ({ app }) => {
    const position = [0.1, 0.2, 0.3, -0.4, 0.25, 0.6];
    const scene = [
      {
        name: 'Arm',
        children: [
          {
            name: 'Dot',
            mesh: { position, mode: 'points', indices: [1] },
            transform: ['rotate(0.7, vec3(1, 2, 3))', 'scale(1, 2, 0.5)'],
          },
        ],
        hidden: true,
      },
      { name: 'Arm2', use: 'Arm', transform: ['translate(0.5, -0.3, 0.2)', 'rotateY(time)'] },
    ];
    await open(app, MAIN, { scene });
    const blank = () => new Float64Array(16);
    const model = mat4.fromTranslation(blank(), [0.5, -0.3, 0.2]);
    mat4.scale(model, mat4.rotate(model, mat4.rotateY(model, model, 1.5), 0.7, [1, 2, 3]), [1, 2, 0.5]);
    const object = [...position.slice(3), 1];
    const world = vec4.transformMat4([], object, model);
    const eye = vec4.transformMat4([], world, mat4.lookAt(blank(), [2, 1.5, 3], [0, 0, 0], [0, 1, 0]));
    const clip = vec4.transformMat4([], eye, mat4.perspective(blank(), Math.PI / 4, 1.5, 0.1, 100));
    const ndc = clip.slice(0, 3).map((x) => x / clip[3]);
    const pixel = [75 * (ndc[0] + 1), 50 * (ndc[1] + 1), (ndc[2] + 1) / 2];
    const shot = { width: 150, height: 100, time: 1.5 };
    const traced = await trace(app, 'Arm2/Dot', 1, shot);
    for (const [space, expected] of Object.entries({ object, world, eye, clip, shader: clip, ndc, pixel }))
      expectClose(traced[space], expected, 4);
    const { box } = regionOf(
      await app.evaluate(async (at) => [...(await window.clipspace.capture(at)).data], shot),
      150,
      isRed,
    );
    expectClose([(box[0] + box[2]) / 2, 100 - (box[1] + box[3]) / 2], pixel.slice(0, 2), -0.3);
  },
);

scripted('a trace that cannot be made says why', async ({ app }) => {
  await open(app, MAIN, {
    scene: [{ name: 'Cube', mesh: 'cube' }, { name: 'Bare' }, { name: 'Hid', mesh: 'cube', hidden: true }],
  });
  const shot = { width: 9, height: 9 };
  const cases = [
    ['Cub', 0, shot, /Did you mean “Cube”/],
    ['Bare', 0, shot, /no mesh/],
    ['Hid', 0, shot, /hidden/],
    ['Cube', 24, shot, /24 vertices/],
    ['Cube', 0.5, shot, /no vertex 0.5/],
    ['Cube', 0, { width: 0, height: 9 }, /whole numbers/],
    ['Cube', 0, { ...shot, pass: 'Map' }, /No pass/],
  ];
  for (const [node, vertex, at, cause] of cases)
    await expect(trace(app, node, vertex, at)).rejects.toThrow(cause);
});
