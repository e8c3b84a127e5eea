import { expect, expectClose, faults, open, pixels, scripted } from '../browser/playground';
import { openPasses, quad, reads, SCREEN, shader } from '../fixtures/passes';

const MVP =
  'attribute vec4 position; uniform mat4 transform; void main() { gl_Position = transform * position; }';
const FLAT = { view: 'mat4(1)', projection: 'ortho(-1, 1, -1, 1, -1, 1)' };
const TINTED = { vertex: MVP, fragment: 'uniform vec4 tint; void main() { gl_FragColor = tint; }' };
const node = (name, tint, ...transform) => ({
  name,
  mesh: 'quad',
  program: 'tinted',
  uniforms: { tint },
  transform,
});
const LEFT = 'translate(-1, 0, 0)';

/** A screen program with the 2D samplers a, b and c, a cube sampler and a shadow cube sampler. */
const reader = (textures) =>
  reads(
    {
      fragment: `#version 300 es
precision highp float; uniform sampler2D a, b, c; uniform samplerCube cube, depths; uniform highp samplerCubeShadow shadow; in vec2 vUv; out vec4 color;
void main() {
  color = vec4(1.0)${Object.keys(textures)
    .map(
      (name) =>
        ` + float(textureSize(${name}, 0).x + int(texture(${name}, ${{ cube: 'vec3(1)).r', depths: 'vec3(1)).r', shadow: 'vec4(1))' }[name] ?? 'vUv).r'}))`,
    )
    .join('')};
}`,
    },
    textures,
  );

/** Returns the exact values of expressions in the screen's program, at a pixel of an 8 × 8 shot. */
const values = (page, expressions, { x = 1, frame = 0 } = {}) =>
  page.evaluate(
    async ([expressions, x, time]) => {
      const found = [];
      for (const expression of expressions)
        found.push(
          await window.clipspace.probe(
            { program: 'main', line: 4, expression, x, y: 4 },
            { width: 8, height: 8, time },
          ),
        );
      return found;
    },
    [expressions, x, (frame + 0.5) / 60],
  );

/** The colours in the middle of each quarter of a shot, from the left. */
const columns = (page) =>
  page.evaluate(async () => {
    const { data } = await window.clipspace.capture({ width: 16, height: 16 });
    return [2, 6, 10, 14].map((x) => [...data.slice(4 * (128 + x), 4 * (128 + x) + 3)]);
  });

const ABC = ['texture(a, vUv)', 'texture(b, vUv)', 'texture(c, vUv)'];
const outputsOf = (texture) => reader({ a: texture, b: { texture, output: 1 }, c: { texture, output: 2 } });

scripted(
  'each output gets what the shader writes at its location, or else keeps its clear colour',
  async ({ app }) => {
    const body = 'void main() { last = vec3(7, 8, 9); first = vec4(1, 2, 3, 4); }';
    for (const fragment of [
      `#version 330 core\nlayout(location = 2) out vec3 last; layout(location = 0) out vec4 first;\n${body}`,
      `#version 300 es\nprecision mediump float; layout(location = 2) out vec3 last; layout(location = 0) out vec4 first;\n${body}`,
      `#version 150\nout vec4 first, unused; out vec3 last;\n${body}`,
      '#extension GL_EXT_draw_buffers : require\nvoid main() { gl_FragData[2] = vec4(7, 8, 9, 1); gl_FragData[0] = vec4(1, 2, 3, 4); gl_FragData[5] = vec4(5); }',
    ]) {
      const target = {
        format: 'float',
        outputs: 3,
        backgrounds: [
          [0, 0, 0],
          [0.5, -2, 30, 0.25],
        ],
      };
      await openPasses(app, { G: { fragment }, main: outputsOf('G') }, [quad('G', { target }), SCREEN]);
      expect(await values(app, ABC), fragment).toEqual([
        [1, 2, 3, 4],
        [0.5, -2, 30, 0.25],
        [7, 8, 9, 1],
      ]);
    }
  },
);

scripted('outputs have feedback, and are kept, each by itself', async ({ app }) => {
  const head =
    '#version 330\nuniform sampler2D a; uniform int frame; layout(location = 1) out vec4 one; layout(location = 2) out vec4 two;';
  const target = { format: 'half-float', outputs: 3 };
  const G = reads(
    { fragment: `${head} void main() { two = texture(a, vec2(0.5)) + 2.0; one = two * 10.0; }` },
    { a: { texture: 'G', output: 2 } },
  );
  await openPasses(app, { G, main: outputsOf('G') }, [quad('G', { target }), SCREEN]);
  expect((await values(app, ABC.slice(1), { frame: 2 })).map(([r]) => r)).toEqual([60, 6]);
  const once = {
    fragment: `${head} void main() { if (frame != 1) discard; one = vec4(3); two = vec4(1.0 + 1.0 / 4096.0); }`,
  };
  await openPasses(app, { G: once, main: outputsOf('G') }, [
    quad('G', { target: { ...target, keep: true } }),
    SCREEN,
  ]);
  // A half float has 10 bits after the point.
  expect((await values(app, ABC, { frame: 3 })).map(([r]) => r)).toEqual([0, 3, 1]);
});

scripted('each turn reads the turn before, at a fraction of the canvas’s size', async ({ app }) => {
  const fragment = `#version 330
uniform sampler2D other, image; uniform float turn; uniform vec2 size; out vec4 color;
void main() { vec4 old = texture(image, vec2(0.5)); color = vec4(10.0 * old.r + turn, texture(other, vec2(0.5)).r, old.b + size.x, 1); }`;
  const Blur = {
    fragment,
    uniforms: {
      other: { texture: 'white' },
      image: { texture: 'Seed' },
      turn: 'index + 1',
      size: 'textureSize("image")',
    },
  };
  const programs = { Seed: shader('color = vec4(9, 0, 0, 0);'), Blur, main: reader({ a: 'Blur' }) };
  const blur = quad('Blur', { repeat: 'n + 1', target: { format: 'float', scale: 0.25 } });
  await openPasses(app, programs, [quad('Seed'), blur, SCREEN], { variables: { n: { value: 4 } } });
  expect(await values(app, [ABC[0], 'vec2(textureSize(a, 0))'])).toEqual([
    [912345, 1, 8 + 4 * 2, 1],
    [2, 2],
  ]);
  await openPasses(app, programs, [quad('Seed'), { ...blur, repeat: 2, repeatSampler: 'other' }, SCREEN]);
  expect((await values(app, [ABC[0]]))[0].slice(0, 2)).toEqual([92, 91]);
  // With feedback, the turns are the steps of one frame.
  const Step = reads(shader('color = texture(a, vUv) + 1.0;'), { a: 'Step' });
  await openPasses(app, { Step, main: reader({ a: 'Step' }) }, [quad('Step', { repeat: 4 }), SCREEN]);
  expect((await values(app, [ABC[0]], { frame: 2 }))[0][0]).toBe(12);
  await openPasses(app, { main: reads(shader('color = texture(a, vUv) + 0.2;'), { a: 'black' }) }, [
    { ...SCREEN, repeat: 3 },
  ]);
  expect((await columns(app))[0]).toEqual([153, 153, 153]);
});

scripted(
  'a pass starts with the depth and the colour of others, on the screen and in a texture',
  async ({ app }) => {
    const [RED, GREEN, BLUE] = [
      [255, 0, 0],
      [0, 255, 0],
      [0, 0, 255],
    ];
    const scene = [
      node('Wall', [1, 0, 0, 1], LEFT),
      node('Behind', [0, 1, 0, 1], 'translate(0, 0, -0.5)', 'scale(0.5, 1, 1)'),
    ];
    const programs = { tinted: TINTED, main: reads(shader('color = texture(a, vUv);'), { a: 'Second' }) };
    const first = { name: 'First', nodes: ['Wall'], background: [0, 0, 1] };
    const second = { name: 'Second', nodes: ['Behind'], depthFrom: 'First', colorFrom: 'First' };
    for (const passes of [
      [{ ...first, target: {} }, second],
      [first, second],
      [{ ...first, target: { size: [64, 64] } }, { ...second, target: { format: 'float' } }, SCREEN],
    ]) {
      await openPasses(app, programs, passes, { scene, camera: FLAT });
      expect(await columns(app)).toEqual([RED, RED, GREEN, BLUE]);
    }
    await openPasses(app, programs, [first, { ...second, depthFrom: undefined }], { scene, camera: FLAT });
    expect(await columns(app)).toEqual([RED, GREEN, GREEN, BLUE]);
    await openPasses(app, programs, [{ ...first, target: {} }, second], { scene, camera: FLAT });
    const probe = (x) =>
      app.evaluate(
        (x) =>
          window.clipspace.probe(
            { program: 'tinted', line: 1, expression: 'tint.g', x, y: 8 },
            { width: 16, height: 16 },
          ),
        x,
      );
    expect([await probe(6), await probe(10)]).toEqual([null, [1]]);
  },
);

const DIRECTIONS = [
  [1, 0.3, -0.6],
  [-1, 0.5, 0.2],
  [0.4, 1, -0.7],
  [0.2, -1, 0.6],
  [-0.5, 0.3, 1],
  [0.7, -0.2, -1],
];

scripted('a cube is read by world direction, with its depth, in every clip convention', async ({ app }) => {
  const room = {
    vertex:
      'attribute vec4 position; uniform mat4 transform, model; varying vec3 at; void main() { at = (model * position).xyz; gl_Position = transform * position; }',
    fragment: 'varying vec3 at; void main() { gl_FragColor = vec4(at, gl_FrontFacing); }',
    uniforms: { transform: 'transform', model: 'model' },
  };
  const depth = { texture: 'Room', depth: true };
  const programs = { room, main: reader({ cube: 'Room', depths: depth, shadow: depth }) };
  const eye = [1, 2, 3];
  const scene = [{ name: 'Walls', mesh: 'cube', transform: ['translate(1, 2, 3)', 'scale(4)'] }];
  const view = 'lookAt(vec3(1, 2, 3), vec3(5, 0, 1), vec3(0, 1, 0))';
  for (const camera of [
    { view, projection: 'perspective(0.3, 2, 1, 5)' },
    { view, projection: 'vulkanFromGl() * perspective(0.3, 2, 1, 5)', clip: { depth: '0..1', y: 'down' } },
  ]) {
    const target = { cube: true, format: 'float', size: [128, 128] };
    await openPasses(app, programs, [{ name: 'Room', program: 'room', camera, target }, SCREEN], { scene });
    const seen = await values(
      app,
      DIRECTIONS.map((way) => `texture(cube, vec3(${way}))`),
    );
    // The walls are 2 from the eye, and are seen from behind.
    DIRECTIONS.forEach((way, i) => expectClose(seen[i], [...way.map((x, axis) => eye[axis] + 2 * x), 0], 2));
    const z = (1 / 1 - 1 / 2) / (1 / 1 - 1 / 5);
    const way = 'vec3(0.2, -1, 0.6)';
    const [found] = await values(app, [
      `vec3(texture(depths, ${way}).r, texture(shadow, vec4(${way}, ${z - 0.01})), texture(shadow, vec4(${way}, ${z + 0.01})))`,
    ]);
    expectClose(found, [z, 1, 0]);
  }
});

scripted('a quad draws each face and level of a cube, and reads its last frame', async ({ app }) => {
  const fragment = `#version 330
uniform samplerCube old; uniform vec3 given; uniform mat4 back; in vec2 vUv; out vec4 color;
void main() { vec4 p = back * vec4(2.0 * vUv - 1.0, 0, 1); color = vec4(given, textureLod(old, p.xyz / p.w, given.y).a + given.x + given.y); }`;
  const Sky = {
    fragment,
    uniforms: {
      old: { texture: 'Sky' },
      given: 'vec3(cubeFace, mipLevel, resolution.x)',
      back: 'inverse(projection * mat4(mat3(view)))',
    },
  };
  const target = { cube: true, format: 'half-float', size: [32, 32], levels: 3 };
  await openPasses(app, { Sky, main: reader({ cube: 'Sky' }) }, [quad('Sky', { target }), SCREEN]);
  const read = ['vec3(-1, 0, 0), 0.0', 'vec3(0, -1, 0), 1.0', 'vec3(0, 0, 1), 2.0', 'vec3(0, 0, 1), 5.0'];
  expect(
    await values(
      app,
      read.map((at) => `textureLod(cube, ${at})`),
      { frame: 1 },
    ),
  ).toEqual([
    [1, 0, 32, 2],
    [3, 1, 16, 8],
    [4, 2, 8, 12],
    [4, 2, 8, 12],
  ]);
});

scripted('what a pass cannot have is refused by name', async ({ app }) => {
  const programs = { A: shader('color = vec4(1);'), main: reader({ a: 'A' }) };
  for (const [fields, code, words] of [
    [
      { target: { format: 'float', size: [4096, 4096], outputs: 4 } },
      'texture-memory',
      'the limit is 1,024 MB',
    ],
    [{ repeat: '1e9' }, 'over-limit', 'the limit is 64'],
    [{ target: { size: [4, 4], levels: 5 } }, 'pass-setup', '3 mip levels and not 5'],
    [{ depthFrom: 'Screen' }, 'pass-setup', 'not drawn before it'],
    [{ colorFrom: 'Scren' }, 'pass-setup', 'no pass has that name'],
  ]) {
    const [first] = faults(await openPasses(app, programs, [quad('A', fields), SCREEN]));
    expect([first.code, first.message]).toEqual([code, expect.stringContaining(words)]);
  }
  await expect(openPasses(app, programs, [quad('A', { target: { outputs: 9 } })])).rejects.toThrow(
    'limit of 8 outputs',
  );
});

scripted('a pass starts with the stencil of another, and clears its own', async ({ app }) => {
  const scene = [
    { ...node('Mask', [1, 0, 0, 1], LEFT), state: { stencil: { ref: 1, pass: 'replace' } } },
    { ...node('Paint', [0, 1, 0, 1]), state: { stencil: { func: 'equal', ref: 1 } } },
  ];
  const programs = { tinted: TINTED, main: reads(shader('color = texture(a, vUv);'), { a: 'Second' }) };
  const first = { name: 'First', nodes: ['Mask'], target: {} };
  const second = { name: 'Second', nodes: ['Paint'], depthFrom: 'First', background: [0, 0, 1] };
  for (const passes of [
    [first, second],
    [first, { ...second, target: {} }, SCREEN],
  ]) {
    await openPasses(app, programs, passes, { scene, camera: FLAT });
    expect((await columns(app)).map(([, green]) => green)).toEqual([255, 255, 0, 0]);
  }
  await openPasses(app, programs, [first, { ...second, depthFrom: undefined, target: {} }, SCREEN], {
    scene,
    camera: FLAT,
  });
  expect((await columns(app)).map(([, green]) => green)).toEqual([0, 0, 0, 0]);
});

const TWO =
  '#version 330\nlayout(location = 0) out vec4 one; layout(location = 1) out vec4 two;\nvoid main() { one = vec4(1, 0, 0, 1); two = vec4(0, 1, 0, 1); }';

scripted('a shader with several outputs gets passes that show them all', async ({ app }) => {
  expect((await open(app, { fragment: TWO })).problems).toEqual([]);
  const data = await pixels(app, 16);
  expect([data.slice(4 * (16 * 8 + 8)).slice(0, 3), data.slice(4 * (16 * 14 + 2)).slice(0, 3)]).toEqual([
    [255, 0, 0],
    [0, 255, 0],
  ]);
});

scripted(
  'outputs, levels and cubes that do not match are explained, and their fixes work',
  async ({ app }) => {
    const show = (type, lookup, binding) => ({
      fragment: `#version 330\nuniform ${type} a; in vec2 vUv; out vec4 color; void main() { color = ${lookup}; }`,
      uniforms: { a: { texture: 'A', ...binding } },
    });
    const flat = (binding) => show('sampler2D', 'texture(a, vUv)', binding);
    const rough = (binding) => show('samplerCube', 'textureLod(a, vec3(1), 4.0 * vUv.x)', binding);
    const ONE = 'void main() { gl_FragColor = vec4(1); }';
    const cube = { cube: true, size: [32, 32] };
    for (const [code, fragment, target, main] of [
      ['missing-output', TWO, {}, flat({ output: 1 })],
      ['missing-output', TWO, { outputs: 2 }, flat({ output: 2 })],
      ['output-unwritten', ONE, { outputs: 2 }, flat({ output: 1 })],
      ['output-lost', TWO.replace('= 1)', '= 2)'), { outputs: 2 }, flat()],
      ['cube-as-2d', ONE, cube, flat()],
      ['missing-level', ONE, { ...cube, levels: 3 }, rough()],
      ['missing-level', ONE, cube, rough()],
      [undefined, ONE, { ...cube, levels: 5 }, rough()],
      [undefined, TWO, { outputs: 2 }, flat({ output: 1 })],
    ]) {
      const { problems } = await openPasses(app, { A: { fragment }, main }, [quad('A', { target }), SCREEN]);
      const index = problems.findIndex(({ severity }) => severity !== 'hint');
      expect.soft(problems[code ? index : 0]?.code, JSON.stringify(problems)).toBe(code);
      if (code)
        expect.soft(faults(await app.evaluate((at) => window.clipspace.fix(at, 0), index)), code).toEqual([]);
    }
  },
);
