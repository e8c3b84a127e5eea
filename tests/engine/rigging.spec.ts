import {
  expect,
  expectClose,
  faults,
  imageFile,
  isRed,
  MAIN,
  open,
  openFiles,
  project,
  regionOf,
  reopen,
  scripted,
  solid,
  trace,
} from '../browser/playground';
import { arm, dracoRectangle, meshoptRectangle } from '../fixtures/rigged';

const SIZE = 64;
/** 16 pixels for each unit, with the origin 16 pixels above the middle of the bottom edge. */
const CAMERA = { view: 'translate(0, -1, 0)', projection: 'ortho(-2, 2, -2, 2, -5, 5)' };

const vertexShader = ({ joints = 0, morphs = false }) => `#version 300 es
uniform mat4 transform;
in vec3 position;
${joints ? `in ivec4 boneIds; in vec4 weights; uniform mat4 bones[${joints}];` : ''}
${morphs ? 'in vec3 morphTarget0; uniform float morphWeights[2];' : ''}
void main() {
  vec4 p = vec4(position ${morphs ? '+ morphWeights[0] * morphTarget0' : ''}, 1.0);
  ${joints ? 'vec4 q = vec4(0); for (int i = 0; i < 4; i++) q += weights[i] * (bones[boneIds[i]] * p); p = q;' : ''}
  gl_Position = transform * p;
}`;
const RED =
  '#version 300 es\nprecision highp float; out vec4 color; void main() { color = vec4(1, 0, 0, 1); }';

const shot = (page, time) =>
  page.evaluate(async (options) => [...(await window.clipspace.capture(options)).data], {
    width: SIZE,
    height: SIZE,
    time,
  });
const colorAt = (data, x, y) => data.slice(4 * (SIZE * y + x), 4 * (SIZE * y + x) + 3);

scripted(
  'a dropped model has one shape, whether its shader skins, morphs, does both or does neither',
  async ({ app }) => {
    expect(faults(await openFiles(app, { 'arm.gltf': JSON.stringify(arm()) }))).toEqual([]);
    const { scene, assets } = await project(app);
    const root = { ...scene[0], transform: [] };
    const [sleeve, shoulder] = root.children;
    sleeve.morph = ['time / 1.5'];
    root.animation.loop = false;
    shoulder.transform = ['translate(0.5, 0, 0)'];
    for (const way of [
      {},
      { joints: 100 },
      { morphs: true },
      { joints: 2, morphs: true },
      { joints: 1, morphs: true },
    ]) {
      const { problems } = await open(
        app,
        { vertex: vertexShader(way), fragment: RED },
        { scene: [root], assets, camera: CAMERA, canvas: { width: SIZE, height: SIZE } },
      );
      expect(problems.map(({ code, severity }) => `${severity} ${code}`)).toEqual(
        way.joints === 1 ? ['hint over-limit'] : [],
      );
      // At 3 s the tip is three times as wide, and is turned by 90° about the elbow at (0.5, 1).
      const { object, clip, shader } = await trace(app, 'Sleeve', 5, { width: SIZE, height: SIZE, time: 3 });
      expectClose(object, [-0.5, 1.75, 0, 1]);
      expectClose(shader, clip);
      const [straight, bent] = [await shot(app, 0), await shot(app, 3)];
      expect(regionOf(straight, SIZE, isRed).count).toBe(8 * 32);
      expect([straight, bent].map((data) => colorAt(data, 25, 28)[0])).toEqual([0, 255]);
    }
  },
);

scripted(
  'a typed mesh is skinned by joint nodes, also in a scene that is large enough for a tape',
  async ({ app }) => {
    const mesh = {
      mode: 'triangle-strip',
      position: [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0],
      attributes: {
        joints: { size: 1, data: [0, 0, 1, 1] },
        weights: { size: 4, data: [0, 0, 0, 0].flatMap(() => [1, 0, 0, 0]) },
      },
    };
    const scene = [
      {
        name: 'Strip',
        mesh,
        skin: { joints: ['Foot', 'Head'], inverseBind: 'mat4[](mat4(1), translate(0, -1, 0))' },
      },
      { name: 'Foot', children: [{ name: 'Head', transform: ['translate(0, 1 + time / 4, 0)'] }] },
      { name: 'Far', repeat: 70, mesh: 'triangle', transform: ['translate(9, index, 0)'] },
    ];
    for (const way of [{}, { joints: 4 }]) {
      expect(
        faults(await open(app, { vertex: vertexShader(way), fragment: RED }, { scene, camera: CAMERA })),
      ).toEqual([]);
      for (let time = 0; time < 7; time++)
        expect(regionOf(await shot(app, time), SIZE, isRed).count).toBe(16 * (16 + 4 * time));
    }
  },
);

scripted(
  'samplers read the maps that they are named after, and a neutral one where a model has none',
  async ({ app }) => {
    const obj = 'mtllib m.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4';
    const mtl = 'newmtl m\nd 0.6\nmap_Kd base.png\nmap_Ks shine.png\nmap_Ke glow.png';
    const files = { 'm.obj': obj, 'm.mtl': mtl };
    for (const [name, color] of Object.entries({ base: '#f00', shine: '#0f0', glow: '#00f' }))
      files[`${name}.png`] = await imageFile(app, { colors: [color] });
    await openFiles(app, files);
    const { scene, assets } = await project(app);
    const rest = { scene: [{ ...scene[0], transform: [] }], assets, camera: CAMERA };
    const main = (read) => ({
      vertex: MAIN.vertex,
      fragment: `uniform sampler2D specularMap, uTexture, emissiveMap, normalMap, aoMap; uniform float opacity;\n${solid(`${read}.rgb + 0.0 * texture2D(uTexture, vec2(0.5)).rgb`)}`,
    });
    const expected = {
      uTexture: [255, 0, 0],
      specularMap: [0, 255, 0],
      emissiveMap: [0, 0, 255],
      normalMap: [128, 128, 255],
      aoMap: [255, 255, 255],
    };
    for (const [sampler, color] of Object.entries(expected)) {
      await open(app, main(`texture2D(${sampler}, vec2(0.3))`), rest);
      expect(colorAt(await shot(app, 0), 40, 40), sampler).toEqual(color);
    }
    await open(app, main('vec3(opacity)'), rest);
    expect(colorAt(await shot(app, 0), 40, 40)).toEqual([153, 153, 153]);
    // A project whose guesses were recorded before materials had maps keeps them.
    await open(app, main('texture2D(emissiveMap, vec2(0.3))'), rest);
    const old = await project(app);
    old.programs.main.auto.uniforms.emissiveMap = { type: 'sampler2D', texture: 'white' };
    await reopen(app, old);
    expect(colorAt(await shot(app, 0), 40, 40)).toEqual([255, 255, 255]);
  },
);

scripted('compressed files are decoded in the worker', async ({ app }) => {
  for (const json of [await dracoRectangle(), await meshoptRectangle()])
    expect(await openFiles(app, { 'a.gltf': JSON.stringify(json) })).toMatchObject({
      triangles: 2,
      problems: [],
    });
});
