import { centre, expect, faults, open, openFiles, project, reopen, scripted } from '../browser/playground';
import { capture, expectSamePicture, hosted } from './real-host';

const SIZE = { width: 64, height: 48 };
const ES3 = '#version 300 es\n';

/** A bumpy sheet, whose normals, uvs and colours differ at every vertex. */
function sheet() {
  const cells = Array.from({ length: 25 }, (_, i) => [(i % 5) / 4, Math.floor(i / 5) / 4, i]);
  return {
    position: cells.flatMap(([u, v]) => [3 * u - 1.5, 3 * v - 1.5, 0.2 * Math.sin(5 * u + 3 * v)]),
    normal: cells.flatMap(([u, v]) => [u - 0.5, v - 0.5, 1].map((x) => x / Math.hypot(u - 0.5, v - 0.5, 1))),
    uv: cells.flatMap(([u, v]) => [u, v]),
    color: cells.flatMap(([u, v]) => [v, 1 - u, u * v, 1]),
    indices: cells.flatMap(([u, v, i]) => (u < 1 && v < 1 ? [i, i + 1, i + 6, i, i + 6, i + 5] : [])),
  };
}

const stage = (isOrthographic) => ({
  camera: {
    view: 'lookAt(vec3(1, 2, 4), vec3(0), vec3(0, 1, 0))',
    projection: isOrthographic ? 'ortho(-2, 2, -1.5, 1.5, 1, 9)' : 'perspective(radians(40), aspect, 1, 9)',
  },
  scene: [
    {
      name: 'Sheet',
      mesh: sheet(),
      transform: ['translate(0.2, 0.1, 0)', 'rotateY(0.4)', 'scale(1, 0.7, 2)'],
    },
    {
      name: 'Sun',
      light: { type: 'directional', color: [0.6, 0.3, 0.1], ambient: [0.1, 0.05, 0.2] },
      transform: ['rotateY(0.9)'],
    },
    {
      name: 'Bulb',
      light: { color: [0.2, 1, 0.4], ambient: [0, 0, 0], falloff: [0, 0, 0.5] },
      transform: ['translate(-1, 1, 2)'],
    },
    {
      name: 'Lamp',
      light: { color: [0.3, 0, 0.3], ambient: [0, 0, 0], falloff: [1, 0, 0] },
      transform: ['translate(1, -1, 1)'],
    },
    {
      name: 'Spot',
      light: {
        type: 'spot',
        color: [0, 0.2, 1],
        ambient: [0, 0, 0],
        falloff: [0, 0.4, 0],
        angle: 0.3,
        softness: 0.5,
      },
      transform: ['translate(0.5, 0, 3)'],
    },
  ],
});

/** Draws the same stage with a ShaderMaterial of three.js. */
const drawInThree = (host, { vertex, fragment, uniforms = {}, isOrthographic = false }) =>
  host.evaluate(
    async ({
      vertex,
      fragment,
      uniforms,
      isOrthographic,
      mesh: { indices, ...attributes },
      width,
      height,
    }) => {
      const T = await import('/three/build/three.module.js');
      const renderer = (window.renderer ??= new T.WebGLRenderer());
      renderer.setSize(width, height);
      const geometry = new T.BufferGeometry().setIndex(indices);
      for (const [name, data] of Object.entries(attributes))
        geometry.setAttribute(name, new T.Float32BufferAttribute(data, data.length / 25));
      const isModern = vertex.startsWith('#version');
      const [vertexShader, fragmentShader] = [vertex, fragment].map((text) => text.replace(/#version.*/, ''));
      const values = Object.entries(uniforms).map(([name, value]) => [name, { value }]);
      const material = new T.ShaderMaterial({
        vertexShader,
        fragmentShader,
        uniforms: { ...T.UniformsUtils.clone(T.UniformsLib.lights), ...Object.fromEntries(values) },
        lights: true,
        vertexColors: /\bcolor\b/.test(vertex),
        glslVersion: isModern ? T.GLSL3 : null,
      });
      const mesh = new T.Mesh(geometry, material);
      mesh.position.set(0.2, 0.1, 0);
      mesh.rotation.y = 0.4;
      mesh.scale.set(1, 0.7, 2);
      const at = (object, ...place) => (object.position.set(...place), object);
      const spot = at(new T.SpotLight(new T.Color(0, 0.2, 1), 2.5, 0, 0.3, 0.5, 1), 0.5, 0, 3);
      const scene = new T.Scene().add(
        mesh,
        new T.AmbientLight(new T.Color(0.1, 0.05, 0.2)),
        at(new T.DirectionalLight(new T.Color(0.6, 0.3, 0.1)), Math.sin(0.9), 0, Math.cos(0.9)),
        at(new T.PointLight(new T.Color(0.2, 1, 0.4), 2), -1, 1, 2),
        at(new T.PointLight(new T.Color(0.3, 0, 0.3), 1, 0, 0), 1, -1, 1),
        spot,
        at(spot.target, 0.5, 0, 0),
      );
      const camera = isOrthographic
        ? new T.OrthographicCamera(-2, 2, 1.5, -1.5, 1, 9)
        : new T.PerspectiveCamera(40, width / height, 1, 9);
      at(camera, 1, 2, 4).lookAt(0, 0, 0);
      renderer.render(scene, camera);
      return window.pictureOf(renderer.domElement);
    },
    { vertex, fragment, uniforms, isOrthographic, mesh: sheet(), ...SIZE },
  );

/** The sheet's outline is antialiased here and not in three.js, so only what lies inside it is compared. */
function insideOf(picture, hosts) {
  const isDrawn = (pixel) => hosts.data.slice(4 * pixel, 4 * pixel + 3).some(Boolean);
  const around = [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((x) => y * hosts.width + x));
  return {
    ...picture,
    data: picture.data.map((value, i) => (around.every((step) => isDrawn((i >> 2) + step)) ? value : 0)),
  };
}

async function expectThreesPicture({ app, host }, label, material) {
  const { isOrthographic, ...program } = material;
  const report = await open(app, program, stage(isOrthographic));
  expect.soft(faults(report), label).toEqual([]);
  const [ours, hosts] = [await capture(app, SIZE), await drawInThree(host, material)];
  expectSamePicture(insideOf(ours, hosts), insideOf(hosts, hosts), label, { colors: 50, strays: 8 });
}

const PLACE = 'gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);';
const UV = `varying vec2 vUv;\nvoid main() { vUv = uv; ${PLACE} }`;
const includes = (names) =>
  names
    .split(' ')
    .map((name) => `\n#include <${name}>\n`)
    .join('');

hosted(
  'three.js’s matrices and attributes are its own, with or without #version 300 es',
  async ({ app, host }) => {
    const shown = [
      'position * 0.3 + 0.5',
      'normal * 0.5 + 0.5',
      'vec3(uv, isOrthographic) * color.rgb',
      '(modelMatrix * vec4(position, 1.0)).xyz * 0.3 + 0.5',
      '(viewMatrix * modelMatrix * vec4(position, 1.0)).xyz * vec3(0.3, 0.3, -0.1) + 0.5',
      'normalMatrix * normal * 0.5 + 0.5',
      'normalize(cameraPosition - (modelMatrix * vec4(position, 1.0)).xyz)',
    ];
    const list = `vec3[](${shown.join(', ')})`;
    const body = (color) =>
      `void main() { int i = int(gl_FragCoord.x) % 8; ${color} = vec4(i < 7 ? shown[i] : cameraPosition * 0.2 + viewMatrix[0].zyx * float(isOrthographic), 1.0); }`;
    for (const isOrthographic of [false, true]) {
      await expectThreesPicture({ app, host }, 'no version', {
        vertex: `varying vec3 shown[7];\nvoid main() { shown = ${list}; ${PLACE} }`,
        fragment: `varying vec3 shown[7];\n${body('gl_FragColor')}`,
        isOrthographic,
      });
      await expectThreesPicture({ app, host }, '300 es', {
        vertex: `${ES3}out vec3 shown[7];\nvoid main() { shown = ${list}; ${PLACE} }`,
        fragment: `${ES3}in vec3 shown[7];\nout vec4 result;\n${body('result')}`,
        isOrthographic,
      });
    }
  },
);

hosted('chunks and colour functions give three.js’s pixels', async ({ app, host }) => {
  const fragments = {
    common: `${includes('common')}void main() { gl_FragColor = vec4(saturate(sin(PI * vUv)), pow2(vUv.x), 1.0); }`,
    'colour space': `void main() { gl_FragColor = vec4(vUv * vUv, 0.002, 1.0);${includes('tonemapping_fragment colorspace_fragment')}}`,
    prefix:
      'void main() { vec4 c = vec4(vUv, 0.5, 1.0); gl_FragColor = vec4(luminance(c.rgb), sRGBTransferEOTF(c).x, sRGBTransferOETF(LinearTransferOETF(c)).y, 1.0); }',
    packing: `${includes('packing')}void main() { gl_FragColor = vec4(unpackRGBAToDepth(packDepthToRGBA(vUv.x)), viewZToOrthographicDepth(perspectiveDepthToViewZ(gl_FragCoord.z, 1.0, 9.0), 1.0, 9.0), vUv.y, 1.0); }`,
    'tone curves': `${includes('tonemapping_pars_fragment')}void main() { gl_FragColor = vec4(ACESFilmicToneMapping(vec3(3.0 * vUv, 0.5)), 1.0); }`,
    unrolling:
      'void main() { vec3 c = vec3(0.0);\n#pragma unroll_loop_start\nfor (int i = 0; i < 3; i++) {\n#if UNROLLED_LOOP_INDEX != 1\nc[i] = vUv[UNROLLED_LOOP_INDEX / 2];\n#endif\n}\n#pragma unroll_loop_end\ngl_FragColor = vec4(c, 1.0); }',
  };
  for (const [label, text] of Object.entries(fragments))
    await expectThreesPicture({ app, host }, label, {
      vertex: UV,
      fragment: `varying vec2 vUv;\n${text}`,
      ...(label === 'tone curves' && { uniforms: { toneMappingExposure: 0.8 } }),
    });
});

hosted('a material that is made of chunks is lit as in three.js', async ({ app, host }) => {
  const vertex = `varying vec3 vViewPosition;${includes('common normal_pars_vertex fog_pars_vertex shadowmap_pars_vertex')}void main() {${includes('beginnormal_vertex defaultnormal_vertex normal_vertex begin_vertex project_vertex worldpos_vertex shadowmap_vertex fog_vertex')}vViewPosition = -mvPosition.xyz; }`;
  const fragment = `${includes('common bsdfs lights_pars_begin normal_pars_fragment lights_phong_pars_fragment shadowmap_pars_fragment')}
void main() {
  vec4 diffuseColor = vec4(0.9, 0.8, 0.7, 1.0);
  vec3 specular = vec3(0.1);
  float shininess = 8.0, specularStrength = 1.0;
  ReflectedLight reflectedLight = ReflectedLight(vec3(0.0), vec3(0.0), vec3(0.0), vec3(0.0));
  ${includes('normal_fragment_begin lights_phong_fragment lights_fragment_begin lights_fragment_end')}
  vec3 outgoingLight = reflectedLight.directDiffuse + reflectedLight.indirectDiffuse + reflectedLight.directSpecular;
  ${includes('opaque_fragment colorspace_fragment')}
}`;
  await expectThreesPicture({ app, host }, 'Phong', { vertex, fragment });
  const report = await open(
    app,
    { vertex: ES3 + vertex.replace('varying', 'out'), fragment: `${ES3}out vec4 result;${fragment}` },
    stage(),
  );
  expect(faults(report)).toEqual([]);
  const hosts = await drawInThree(host, { vertex, fragment });
  expectSamePicture(insideOf(await capture(app, SIZE), hosts), insideOf(hosts, hosts), '300 es', {
    strays: 8,
  });
});

scripted('under #version 300 es, only what three.js declares is supplied', async ({ app }) => {
  const fragment = `${ES3}out vec4 c;\nvoid main() { c = vec4(1); }`;
  const codes = async (vertex, rest = fragment) =>
    faults(await open(app, { vertex: ES3 + vertex, fragment: rest })).map(({ code }) => code);
  expect(await codes(`void main() { ${PLACE} }`)).toEqual([]);
  expect(await codes(`void main() { float x = 1; ${PLACE} }`)).toEqual(['int-for-float']);
  expect(await codes(`varying vec2 v;\nvoid main() { ${PLACE} }`)).toEqual(['old-syntax']);
  expect(await codes(`void main() { ${PLACE} }`, `${ES3}void main() { gl_FragColor = vec4(1); }`)).toEqual([
    'old-syntax',
  ]);
  // One forgotten declaration does not make a shader three.js's.
  expect(await codes('void main() { gl_Position = vec4(position, 1.0); }')).toContain('undeclared');
});

scripted(
  'a program stores its chunks with their licence, and a file of the project wins',
  async ({ app }) => {
    const fragment = '#include <common>\nvoid main() { gl_FragColor = vec4(PI / 4.0, 0.0, 0.0, 1.0); }';
    await openFiles(app, { 'a.frag': fragment });
    expect(await centre(app)).toEqual([200, 0, 0, 255]);
    const saved = await project(app);
    expect(saved.programs.main.chunks).toEqual({
      common: expect.stringContaining('#define PI'),
      'LICENSE.txt': expect.stringContaining('three.js authors'),
    });
    saved.programs.main.chunks.common = '#define PI 2.0';
    await reopen(app, saved);
    expect((await centre(app))[0]).toBeCloseTo(127.5, -0.5);
    await open(app, { vertex: UV, fragment }, { includes: { common: '#define PI 4.0' } });
    expect(await centre(app)).toEqual([255, 0, 0, 255]);
    expect((await project(app)).programs.main.chunks).toBeUndefined();
  },
);

scripted(
  'old names of chunks work, and a mistake about a chunk is shown at its #include',
  async ({ app }) => {
    await open(app, {
      fragment: `void main() { gl_FragColor = vec4(0.5);${includes('encodings_fragment')}}`,
    });
    expect((await centre(app))[0]).toBe(188);
    const problemsOf = async (name) =>
      faults(
        await open(app, { vertex: `void main() {\n  vec3 p = position + normal;\n  #include <${name}>\n}` }),
      );
    expect(await problemsOf('project_vertex')).toMatchObject([
      { line: 3, message: expect.stringMatching(/<project_vertex>.*“transformed”/) },
    ]);
    const fragment = `${includes('common packing')}void main() {${includes('opaque_fragment')}}`;
    expect(faults(await open(app, { fragment }))[0]).toMatchObject({
      line: 6,
      message: expect.stringContaining('<opaque_fragment>'),
    });
    expect(await problemsOf('projet_vertex')).toMatchObject([
      { line: 3, message: expect.stringMatching(/three\.js.*“projet_vertex”/) },
    ]);
  },
);

scripted('a shader’s own light count and luminance are kept', async ({ app }) => {
  const fragment =
    'const int NUM_POINT_LIGHTS = 1;\nfloat luminance(vec3 c) { return c.r; }\nvoid main() { gl_FragColor = vec4(luminance(vec3(NUM_POINT_LIGHTS, 0, 0))); }';
  expect(faults(await open(app, { vertex: UV, fragment }))).toEqual([]);
  expect(await centre(app)).toEqual([255, 255, 255, 255]);
});

scripted('a uniform may be named like one that the checks add', async ({ app }) => {
  const fragment =
    'uniform float offset, size, slot, filter;\nvoid main() { gl_FragColor = vec4(offset, size, slot * filter, 1.0); }';
  const uniforms = { offset: 0.2, size: 0.4, slot: 2, filter: 0.3 };
  expect((await open(app, { vertex: UV, fragment, uniforms })).problems).toEqual([]);
  expect(await centre(app)).toEqual([51, 102, 153, 255]);
});

scripted('cameraNear and cameraFar are the camera’s planes', async ({ app }) => {
  const fragment =
    'uniform float cameraNear, cameraFar;\nvoid main() { gl_FragColor = vec4(cameraNear / 5.0, cameraFar / 15.0, 0.0, 1.0); }';
  for (const isOrthographic of [false, true]) {
    await open(app, { vertex: UV, fragment }, stage(isOrthographic));
    expect(await centre(app)).toEqual([51, 153, 0, 255]);
  }
});
