import { expect, expectClose, faults, MAIN, openFiles, quarters, scripted } from '../browser/playground';
import { shader, reads, quad, SCREEN, openPasses } from '../fixtures/passes';

const at = (frame) => ({ width: 8, height: 8, time: (frame + 0.5) / 60 });
const probe = (page, what, shot) =>
  page.evaluate(
    (args) => window.clipspace.probe(...args),
    [{ program: 'main', line: 5, expression: 'color', x: 1, y: 1, ...what }, shot],
  );
const CORNERS = shader(
  'color = vec4(vUv.x < 0.5 && vUv.y > 0.5, vUv.x > 0.5 && vUv.y > 0.5, vUv.y < 0.5, 1.0);',
);

scripted(
  'a pass reads this frame of those before it, and the last frame of itself and of those after',
  async ({ app }) => {
    const stamp = shader('color = vec4(float(frame) + 1.0);');
    const programs = {
      Early: stamp,
      Late: stamp,
      Middle: reads(
        shader(
          'color = vec4(texture(a, vUv).r, texture(b, vUv).r, texture(c, vUv).b + 10.0, 1.0);',
          'a, b, c',
        ),
        { a: 'Early', b: 'Late', c: 'previous-frame' },
      ),
      main: reads(shader('color = texture(a, vUv);'), { a: 'Middle' }),
    };
    await openPasses(app, programs, [quad('Early'), quad('Middle'), quad('Late'), SCREEN]);
    expect([await probe(app, {}, at(3)), await probe(app, {}, at(0)), await probe(app, {}, at(3))]).toEqual([
      [4, 3, 40, 1],
      [1, 0, 10, 1],
      [4, 3, 40, 1],
    ]);
    await openPasses(app, programs, [quad('Late'), quad('Middle'), quad('Early'), SCREEN]);
    expect(await probe(app, {}, at(3))).toEqual([3, 4, 40, 1]);
  },
);

scripted(
  'a float texture keeps any number, an 8-bit one clamps, and each has its own size and uniforms',
  async ({ app }) => {
    const fill = {
      fragment:
        'uniform vec2 resolution; uniform float gain;\nvoid main() { gl_FragColor = gain * vec4(resolution, -0.125, 0.25); }',
    };
    const programs = { Data: fill, main: reads(shader('color = texture(a, vUv);'), { a: 'Data' }) };
    await openPasses(app, programs, [
      quad('Data', { target: { format: 'float', size: [300, 5] }, uniforms: { gain: 2 } }),
      SCREEN,
    ]);
    expect(await probe(app, {}, at(0))).toEqual([600, 10, -0.25, 0.5]);
    expect(
      await probe(app, { program: 'Data', line: 2, expression: 'gl_FragCoord.xy', x: 299, y: 4 }, at(0)),
    ).toEqual([299.5, 4.5]);
    await openPasses(app, programs, [quad('Data', { target: {} }), SCREEN]);
    expectClose(await probe(app, {}, at(0)), [1, 1, 0, 0.25], 2);
  },
);

scripted(
  'a pass’s depth is read plainly or by comparison, drawn by another program through another camera',
  async ({ app }) => {
    const seen = {
      name: 'Seen',
      program: 'depth',
      nodes: ['Near'],
      target: {},
      camera: { view: 'mat4(1)', projection: 'ortho(-1, 1, -1, 1, 0, 4)' },
    };
    const scene = [
      { name: 'Near', mesh: 'rect', transform: ['translate(0, 0, -1)'] },
      { name: 'Left out', mesh: 'quad' },
    ];
    const depth = { texture: 'Seen', depth: true };
    const main = reads(
      shader(
        'color = vec4(texture(a, vUv).r, texture(b, vec3(vUv, 0.2)), texture(b, vec3(vUv, 0.3)), 1.0);',
        'a; uniform highp sampler2DShadow b',
      ),
      { a: depth, b: depth },
    );
    const opened = await openPasses(
      app,
      { main, depth: { vertex: MAIN.vertex, fragment: 'void main() {}' } },
      [seen, SCREEN],
      { scene },
    );
    expect(opened.problems).toEqual([]);
    expectClose(await probe(app, { x: 6, y: 6 }, at(0)), [0.25, 1, 0, 1]);
    expectClose(await probe(app, {}, at(0)), [1, 1, 1, 1]);
  },
);

scripted(
  'filters of Processing and p5 read the pass before them upright, with their own way of counting v',
  async ({ app }) => {
    const processing = (step) =>
      `uniform sampler2D texture; uniform vec2 texOffset; varying vec4 vertTexCoord;\nvoid main() { gl_FragColor = texture2D(texture, vertTexCoord.st + ${step} * texOffset); }`;
    const p5 = (step) =>
      `precision highp float; uniform sampler2D tex0; uniform vec2 texelSize; varying vec2 vTexCoord;\nvoid main() { gl_FragColor = texture2D(tex0, vTexCoord + ${step} * texelSize); }`;
    for (const [fragment, expected] of [
      [processing('0.0'), 'r g b b'],
      [p5('0.0'), 'r g b b'],
      [processing('vec2(0.0, 8.0)'), 'r g r g'],
      [p5('vec2(0.0, 8.0)'), 'b b b b'],
    ]) {
      await openPasses(app, { Scene: CORNERS, main: { fragment } }, [
        quad('Scene', { target: { antialias: true } }),
        SCREEN,
      ]);
      expect(await quarters(app), fragment).toBe(expected);
    }
  },
);

scripted('a texture that is kept holds what a later frame discards', async ({ app }) => {
  const programs = {
    Once: shader('if (frame != 1) discard; color = vec4(-3.0);'),
    main: reads(shader('color = texture(a, vUv) + 1.0;'), { a: 'Once' }),
  };
  expect(
    faults(
      await openPasses(app, programs, [quad('Once', { target: { format: 'float', keep: true } }), SCREEN]),
    ),
  ).toEqual([]);
  expect([await probe(app, {}, at(0)), await probe(app, {}, at(4))]).toEqual([
    [1, 1, 1, 1],
    [-2, -2, -2, -2],
  ]);
});

scripted('ppixels and backbuffer hold the canvas of the frame before', async ({ app }) => {
  for (const name of ['ppixels', 'backbuffer']) {
    const fragment = `uniform sampler2D ${name}; uniform vec2 resolution; uniform int frame;
void main() { vec2 uv = gl_FragCoord.xy / resolution; vec4 old = texture2D(${name}, uv);
  gl_FragColor = frame == 0 ? vec4(uv.y > 0.5, 0.0, 0.0, 1.0) : old.brga; }`;
    expect(faults(await openFiles(app, { 'a.frag': fragment }))).toEqual([]);
    expect([await quarters(app, at(1).time), await quarters(app, at(5).time), await quarters(app)]).toEqual([
      'g g - -',
      'b b - -',
      'r r - -',
    ]);
  }
});

scripted('Shadertoy’s tabs run from files, from one text and from its JSON', async ({ app }) => {
  const tabs = {
    Common: '#define STEP 2.0\nvec4 load(sampler2D s, vec2 p) { return texelFetch(s, ivec2(p), 0); }\n',
    'Buffer A':
      'void mainImage(out vec4 c, vec2 p) { c = iFrame == 0 ? vec4(0, 0, 0, 10) : load(iChannel0, p) + STEP; }\n',
    'Buffer B': 'void mainImage(out vec4 c, vec2 p) { c = 2.0 * load(iChannel0, p).argb; }\n',
    Image:
      'void mainImage(out vec4 c, vec2 p) { c = vec4(load(iChannel1, p).rg, iChannelResolution[1].x, 0) / 255.0; }\n',
  };
  const input = (channel, id) => ({
    channel,
    id,
    ctype: 'buffer',
    sampler: { filter: 'nearest', wrap: 'clamp' },
  });
  const renderpass = [
    { name: 'Image', type: 'image', code: tabs.Image, inputs: [input(1, 258)] },
    {
      name: 'Buf B',
      type: 'buffer',
      code: tabs['Buffer B'],
      inputs: [input(0, 257)],
      outputs: [{ id: 258 }],
    },
    {
      name: 'Buf A',
      type: 'buffer',
      code: tabs['Buffer A'],
      inputs: [input(0, 257)],
      outputs: [{ id: 257 }],
    },
    { name: 'Common', type: 'common', code: tabs.Common },
  ];
  const drops = [
    Object.fromEntries(
      Object.entries(tabs).map(([name, code]) => [`${name.replace(' ', '_').toLowerCase()}.glsl`, code]),
    ),
    {
      'all.txt': Object.entries(tabs)
        .map(([name, code]) => `// ==== ${name} ====\n${code}`)
        .join(''),
    },
    { 'toy.json': JSON.stringify({ Shader: { info: { name: 'Toy' }, renderpass } }) },
  ];
  for (const files of drops) {
    expect(faults(await openFiles(app, files))).toEqual([]);
    const first = await app.evaluate(
      async (shot) => [...(await window.clipspace.capture(shot)).data.subarray(0, 4)],
      at(4),
    );
    expect(first, Object.keys(files)[0]).toEqual([36, 16, 8, 255]);
  }
  const broken = await openFiles(app, {
    ...drops[0],
    'common.glsl': `\n${tabs.Common.replace('0);', 'oops);')}`,
  });
  expect(broken.problems[0]).toMatchObject({ code: 'undeclared', file: 'Common', line: 3 });
});
