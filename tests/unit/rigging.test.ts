import { AnimationMixer, LoopOnce, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { expect, test, vi } from 'vitest';
import { nodeOfModel } from '../../src/import/model-nodes';
import { mapPoint } from '../../src/math/matrix';
import { readGltf } from '../../src/models/gltf';
import { meshesOf } from '../../src/models/meshes';
import { readMaterials } from '../../src/models/mtl';
import { packModel } from '../../src/models/packed';
import { namer } from '../../src/project/names';
import { copyOf, renameNode } from '../../src/project/node-edits';
import { findNode } from '../../src/project/nodes';
import { RIGGING } from '../../src/scene/rigging';
import { arm, dracoRectangle, gltfOf, meshoptRectangle } from '../fixtures/rigged';
import { edited, evaluatorOf, expectClose, MOMENT, open } from './projects';

// three.js reports progress as in a browser, and misses the bounds that these files leave out.
vi.stubGlobal('ProgressEvent', class extends Event {});
vi.spyOn(console, 'warn').mockImplementation(() => {});

const read = (json) =>
  readGltf(new TextEncoder().encode(JSON.stringify(json)), { progress() {}, sideFile() {} });

/** Returns a file as a project, and a function that evaluates a project with that model at a time. */
async function dropped(json) {
  const { parts, animations, nodes } = await read(json);
  const [bytes, asset] = [packModel(parts, animations), { type: 'model', content: 'hash' }];
  const root = nodeOfModel(
    { name: 'arm.gltf', asset, bytes, nodes, images: new Map() },
    () => 'arm.gltf',
    namer(new Set()),
  );
  const models = new Map([['hash', meshesOf(bytes)]]);
  return {
    project: open({ scene: [root], assets: { 'arm.gltf': asset } }),
    at: (project, time) => evaluatorOf(project, { ...MOMENT, time, models, rigging: RIGGING }),
  };
}

function inWorld(evaluator, address, vertex) {
  const instance = evaluator.graph.find(address);
  return mapPoint(evaluator.matrix('model', instance), evaluator.posedMesh(instance).position(vertex));
}
const playing = (project, changes) =>
  edited(project, (draft) => void Object.assign(draft.scene[0].animation, changes));
const messages = ({ problems }) => [...problems.values()].map(({ message }) => message);

test.each(['STEP', 'LINEAR', 'CUBICSPLINE'])(
  'with %s keys, vertices are where three.js puts them',
  async (kind) => {
    const { project, at } = await dropped(arm(kind));
    const { scene, animations } = await new GLTFLoader().parseAsync(JSON.stringify(arm(kind)), '');
    const sleeve = scene.getObjectByName('Sleeve');
    for (const clip of animations)
      for (const loop of [true, false])
        for (const time of [0, 0.3, 0.75, 1, 1.9, 2.7, 7.3]) {
          const mixer = new AnimationMixer(scene);
          const action = mixer.clipAction(clip).play();
          if (!loop) action.setLoop(LoopOnce).clampWhenFinished = true;
          mixer.setTime(time);
          scene.updateMatrixWorld(true);
          const evaluator = at(playing(project, { clip: clip.name, loop }), time);
          for (let vertex = 0; vertex < 6; vertex++)
            expectClose(
              inWorld(evaluator, 'Sleeve', vertex),
              sleeve.getVertexPosition(vertex, new Vector3()),
              4,
            );
          expect([messages(evaluator), [...evaluator.dependencies]]).toEqual([[], ['time']]);
          mixer.stopAllAction();
        }
  },
);

test('joints are nodes whose steps read tracks, and a step that is added by hand poses them', async () => {
  const { project, at } = await dropped(arm());
  expect(project.scene[0].animation).toEqual({ asset: 'arm.gltf', clip: 'Bend' });
  expect(findNode(project.scene, 'Elbow').transform).toEqual([
    'translate(0, 1, 0)',
    'fromQuat(track("Elbow.rotation"))',
  ]);
  const posed = at(
    edited(
      playing(project, { clip: undefined }),
      (draft) => void findNode(draft.scene, 'Elbow').transform.push('rotateZ(PI / 2)'),
    ),
    1,
  );
  expectClose(inWorld(posed, 'Sleeve', 5), [-1, 1.25, 0]);
  expectClose(posed.posedMesh(posed.graph.find('Sleeve')).attribute('normal').subarray(20), [0, 0.6, 0.8, 0]);
  expect(posed.dependencies.size).toBe(0);
});

test('steps on a skinned mesh move it once, whether its joints stand beside it or inside it', async () => {
  const { project, at } = await dropped(arm());
  for (const isInside of [false, true]) {
    const moved = edited(playing(project, { loop: false }), ({ scene: [root] }) => {
      root.children[0].transform = ['translate(5, 0, 0)'];
      if (isInside) root.children[0].children = root.children.splice(1);
    });
    expectClose(inWorld(at(moved, 2), 'Sleeve', 5), [4, 1.25, 0]);
  }
});

test('a renamed, copied, used or repeated model keeps its own joints', async () => {
  const { project, at } = await dropped(arm());
  const many = edited(edited(project, renameNode('Elbow', 'Knee')), (draft) => {
    const copy = copyOf(JSON.parse(JSON.stringify(draft.scene[0])), draft.scene);
    draft.scene.push(
      { ...copy, transform: ['translate(0, 0, 1)'] },
      { name: 'User', use: 'arm', transform: ['translate(0, 0, 2)'] },
    );
    Object.assign(draft.scene[0], { repeat: 2, transform: ['translate(0, 0, 3 * index)'] });
    Object.assign(draft.scene[0].animation, { time: 'time - 2 * index', loop: false });
  });
  const evaluator = at(many, 2);
  for (const [z, address] of ['Sleeve', 'Sleeve 2', 'User/Sleeve', 'arm[1]/Sleeve'].entries())
    expectClose(inWorld(evaluator, address, 5), z % 2 ? [0.25, 2, z] : [-1, 1.25, z]);
  expect(messages(evaluator)).toEqual([]);
});

test.each([
  [/no clip named “Bned”.*Bend/, (root) => (root.animation.clip = 'Bned')],
  [
    /depends on itself/,
    (root) => (root.animation.time = 'track("Elbow.rotation").x + track("Elbow.rotation").y'),
  ],
  [
    /no track named “Elbow.turn”/,
    (root) => (findNode([root], 'Elbow').transform = ['fromQuat(track("Elbow.turn"))']),
  ],
  [/there is none/, (root) => delete root.animation],
  [/No node is named “Gone”, so joint 1/, (root) => (findNode([root], 'Sleeve').skin.joints[1] = 'Gone')],
  [/depends on itself/, (root) => (findNode([root], 'Sleeve').skin.inverseBind = 'jointMatrices')],
  [/depends on itself/, (root) => (findNode([root], 'Sleeve').morph = ['morphWeights[0]'])],
])('a mistake is named: %s', async (cause, spoil) => {
  const { project, at } = await dropped(arm());
  const evaluator = at(
    edited(project, (draft) => void spoil(draft.scene[0])),
    1,
  );
  expect(inWorld(evaluator, 'Sleeve', 5).every(Number.isFinite)).toBe(true);
  expect(messages(evaluator).join()).toMatch(cause);
});

test('a node that names only a part draws the saved pose, and damaged keys are left out', async () => {
  const json = arm();
  json.nodes[2].translation = [0, 3, 0];
  json.animations[0].samplers[0].output = json.animations[1].samplers[1].output;
  expect((await read(json)).notes).toEqual(['a damaged part of its animation']);
  const { project, at } = await dropped(json);
  const still = { ...project, scene: [{ name: 'Old', mesh: { asset: 'arm.gltf' } }] };
  expectClose(inWorld(at(still, 1), 'Old', 5), [0.25, 4, 0]);
});

test('a stored model whose rig does not fit its mesh is damaged', async () => {
  const { parts, animations } = await read(arm());
  const [part] = parts;
  expect(
    meshesOf(packModel([{ ...part, rig: { ...part.rig, position: new Float32Array(3) } }], animations)),
  ).toBeUndefined();
  expect(
    meshesOf(packModel(parts, { ...animations, tracks: [{ ...animations.tracks[0], rest: [1, 2] }] })),
  ).toBeUndefined();
});

test.each([
  ['Draco', dracoRectangle],
  ['meshopt', meshoptRectangle],
  ['meshopt', () => meshoptRectangle('KHR_meshopt_compression')],
])('%s data is decoded, or refused when it is spoiled', async (name, make) => {
  const json = await make();
  const [{ position, indices }] = (await read(json)).parts;
  const corners = [...indices].map((vertex) => position.subarray(3 * vertex, 3 * vertex + 3).join());
  expect(corners.sort()).toEqual(['0,0,0', '0,0,0', '0,1,0', '2,0,0', '2,1,0', '2,1,0']);
  json.buffers[0].uri = `data:;base64,${Buffer.alloc(json.buffers[0].byteLength, 7).toString('base64')}`;
  await expect(read(json)).rejects.toThrow(`its ${name} data cannot be decoded`);
});

test('meshopt data that would be too large is refused before it is decoded', async () => {
  const json = await meshoptRectangle();
  json.bufferViews[0].extensions.EXT_meshopt_compression.count = 1e9;
  await expect(read(json)).rejects.toThrow(/larger than the limit.*once unpacked/);
});

test('the maps and factors of glTF and MTL materials are kept', async () => {
  const names = ['a.png', 'b.png', 'c.png', 'd.png'];
  const { nodes, notes } = await read(
    gltfOf((data) => ({
      nodes: [{ mesh: 0 }],
      meshes: [{ primitives: [{ material: 0, mode: 0, attributes: { POSITION: data([[0, 0, 0]]) } }] }],
      images: names.map((uri) => ({ uri })),
      textures: names.map((_, source) => ({ source })),
      materials: [
        {
          pbrMetallicRoughness: { metallicRoughnessTexture: { index: 0 }, roughnessFactor: 0.25 },
          normalTexture: { index: 1, scale: 2 },
          emissiveTexture: { index: 2 },
          emissiveFactor: [1, 0.5, 0],
          occlusionTexture: { index: 3, texCoord: 1 },
        },
      ],
    })),
  );
  expect(nodes[0].material).toEqual({
    diffuse: [1, 1, 1],
    metallic: 1,
    roughness: 0.25,
    normalScale: 2,
    emissionFactor: [1, 0.5, 0],
    metallicRoughnessMap: { texture: 'a.png' },
    normalMap: { texture: 'b.png' },
    emissionMap: { texture: 'c.png' },
  });
  expect(notes).toEqual(['the maps that need a second set of uvs']);
  const mtl =
    'newmtl m\nKe 0 0 0\nd 0.5\nmap_Ks s.png\nmap_Bump -bm 0.3 n 1.png\nmap_Ke e.png\nmap_d d.png\nmap_Ns p.png';
  expect(readMaterials(new TextEncoder().encode(mtl)).get('m')).toEqual({
    opacity: 0.5,
    normalScale: 0.3,
    specularMap: { texture: 's.png' },
    normalMap: { texture: 'n 1.png' },
    emissionMap: { texture: 'e.png' },
    opacityMap: { texture: 'd.png' },
    shininessMap: { texture: 'p.png' },
  });
});

test.each([
  ['ivec4 boneIds', 'weights', 'finalBonesMatrices'],
  ['uvec4 a_BONENDX', 'a_WEIGHT', 'bones'],
  ['vec4 skinIndex', 'skinWeight', 'boneMatrices'],
  ['vec4 JOINTS_0', 'WEIGHTS_0', 'u_jointMatrix'],
  ['ivec4 in_jointIndices', 'in_weights', 'jointTransforms'],
])('%s, %s and %s are guessed', (joints, weights, matrices) => {
  const name = joints.split(' ')[1];
  const vertex = `#version 300 es
in vec4 position, ${weights}; in ${joints}; in vec3 morphTarget1, a_Target_NORMAL0, morphTarget0;
uniform mat4 ${matrices}[20], projection, view; uniform float morphTargetInfluences[2];
void main() { gl_Position = projection * view * (${matrices}[int(${name}.x)] * position * ${weights}.x); }`;
  const { attributes, uniforms } = open({ programs: { main: { vertex } } }).programs.main.auto;
  expect(attributes).toEqual({
    position: 'position',
    [name]: 'joints',
    [weights]: 'weights',
    morphTarget0: 'morph0',
    morphTarget1: 'morph1',
    a_Target_NORMAL0: 'morphNormal0',
  });
  expect([matrices, 'morphTargetInfluences', 'view'].map((key) => uniforms[key].expression)).toEqual([
    'jointMatrices',
    'morphWeights',
    'view * model',
  ]);
});
