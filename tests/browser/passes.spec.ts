import {
  centre,
  choose,
  dropFiles,
  expect,
  expectClose,
  faults,
  isRed,
  MAIN,
  onScreen,
  open,
  openFiles,
  pixels,
  press,
  project,
  quarters,
  regionOf,
  reopen,
  report,
  scripted,
  test,
  typeShader,
  visitPreset,
} from './playground';

const shader = (body, samplers = 'a') => ({
  fragment: `#version 300 es\nprecision highp float;\nuniform sampler2D ${samplers}; uniform int frame; in vec2 vUv; out vec4 color;\nvoid main() {\n  ${body}\n}`,
});
const reads = (program, textures) => ({
  ...program,
  uniforms: Object.fromEntries(
    Object.entries(textures).map(([name, texture]) => [
      name,
      typeof texture === 'string' ? { texture } : texture,
    ]),
  ),
});
const quad = (name, fields = {}) => ({
  name,
  quad: true,
  program: name,
  target: { format: 'float' },
  ...fields,
});
const SCREEN = { name: 'Screen', quad: true };
const openPasses = (page, programs, passes, rest = {}) =>
  open(page, undefined, { programs, passes, scene: [], ...rest });
const at = (frame) => ({ width: 8, height: 8, time: (frame + 0.5) / 60 });
const probe = (page, what, shot) =>
  page.evaluate(
    (args) => window.clipspace.probe(...args),
    [{ program: 'main', line: 5, expression: 'color', x: 1, y: 1, ...what }, shot],
  );
const CORNERS = shader(
  'color = vec4(vUv.x < 0.5 && vUv.y > 0.5, vUv.x > 0.5 && vUv.y > 0.5, vUv.y < 0.5, 1.0);',
);
const COUNTING = {
  main: reads(shader('color = texture(a, vUv) / 255.0;'), { a: 'Count' }),
  Count: reads(
    shader(
      'color = frame == 0 ? vec4(100.0, 0.0, 0.0, -7.5) : texture(a, vUv) + vec4(1.0, float(frame == int(texture(a, vUv).r) - 99), 0.0, 0.0);',
    ),
    { a: 'Count' },
  ),
};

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

scripted('mistakes are found in a texture’s pass, and black data is none', async ({ app }) => {
  const copy = reads(shader('color = texture(a, vUv);'), { a: 'Scene' });
  const passes = [
    { name: 'Scene', target: {} },
    { ...SCREEN, program: 'copy' },
  ];
  const behind = await openPasses(app, { main: MAIN, copy }, passes, {
    scene: [{ name: 'Lost', mesh: 'cube', transform: ['translate(8, 6, 12)'] }],
  });
  expect(faults(behind)).toMatchObject([{ code: 'behind-camera', node: 'Lost', emptyPass: 0 }]);
  await expect(app.getByRole('group', { name: 'Why the picture is empty' })).toBeVisible();
  expect(faults(await app.evaluate(() => window.clipspace.fix(0, 0)))).toEqual([]);
  expect(regionOf(await pixels(app), 64, isRed).count).toBeGreaterThan(50);
  const withData = (body) =>
    openPasses(
      app,
      { Scene: shader(body), main: reads(shader('color = texture(a, vUv) + 0.5;'), { a: 'Scene' }) },
      [quad('Scene'), SCREEN],
    );
  expect(faults(await withData('color = vec4(-0.1 * vUv, 0.0, 0.0);'))).toEqual([]);
  expect(faults(await withData('color = vec4(sqrt(-1.0 - vUv.x));'))[0]).toMatchObject({
    code: 'not-a-number',
    program: 'Scene',
    line: 5,
  });
  expect(faults(await withData('color = vec4(0); while (vUv.x > -1.0) color += 1.0;'))[0]).toMatchObject({
    code: 'runaway-loop',
    program: 'Scene',
  });
});

test('on the screen, feedback sees every frame from 0, forward and back', async ({ page }) => {
  await openPasses(page, COUNTING, [quad('Count'), SCREEN], { canvas: { width: 8, height: 8 } });
  const shows = (frames) => async () =>
    (await onScreen(page, '.canvas-host')).region(
      (r, g) => Math.abs(r - 100 - frames) < 2 && Math.abs(g - frames) < 2,
    ).count;
  await press(page, 'Pause');
  for (const [time, frames] of [
    ['1.005', 60],
    ['0.505', 30],
  ]) {
    await page.getByRole('spinbutton', { name: 'Time value' }).fill(time);
    await expect.poll(shows(frames)).toBeGreaterThan(10_000);
  }
});

test('a filter is added, edited, looked into, renamed, reordered and deleted', async ({ page }) => {
  await open(page, MAIN, { start: { panel: 'passes', overlays: [] } });
  await choose(page, 'Pass: + Add', 'filter');
  // It starts by making the right half grey.
  expect(await centre(page)).toEqual([77, 77, 77, 255].map((x) => expect.closeTo(x, -0.5)));
  await typeShader(
    page,
    'Fragment',
    'uniform sampler2D tex; varying vec2 uv; void main() { gl_FragColor = texture2D(tex, uv).bgra; }',
  );
  expect(await centre(page)).toEqual([0, 0, 255, 255]);
  const middleOf = (name) => () =>
    page
      .getByRole('img', { name: `What ${name} draws` })
      .evaluate((canvas) => [
        ...canvas.getContext('2d').getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data,
      ]);
  await expect.poll(middleOf('Scene')).toEqual([255, 0, 0, 255]);
  await expect.poll(middleOf('Filter')).toEqual([0, 0, 255, 255]);
  await page.getByRole('img', { name: 'What Scene draws' }).click();
  await expect
    .poll(async () => (await onScreen(page, '.canvas-host')).region(isRed).count)
    .toBeGreaterThan(10_000);
  await page.getByRole('application').click({ modifiers: ['Alt'] });
  await expect(page.getByRole('region', { name: 'Fragment shader' })).toContainText(/}\s+1\s0\s0\s1/);
  await page.getByRole('textbox', { name: 'Name of Scene' }).fill('Drawing');
  await page.keyboard.press('Enter');
  await press(page, 'Draw it later');
  expect((await project(page)).passes.map(({ name }) => name)).toEqual(['Filter', 'Drawing']);
  await press(page, 'Undo');
  await page.getByRole('img', { name: 'What Filter draws' }).click();
  await press(page, 'Delete the pass');
  expect([await centre(page), faults(await report(page))]).toEqual([[255, 0, 0, 255], []]);
});

test('a filter that is dropped on a scene is applied to it, and a buffer is added to a Shadertoy shader', async ({
  page,
}) => {
  await open(page, MAIN);
  const filter =
    'uniform sampler2D texture; uniform vec2 texOffset; varying vec4 vertTexCoord;\nvoid main() { gl_FragColor = texture2D(texture, vertTexCoord.st + texOffset).grba; }';
  await dropFiles(page.getByRole('application'), { 'swap.glsl': filter });
  await press(page, 'Apply it to the scene');
  expect([await centre(page), faults(await report(page))]).toEqual([[0, 255, 0, 255], []]);
  await open(
    page,
    { fragment: 'void mainImage(out vec4 c, vec2 p) { c = texture(iChannel0, vec2(0.8, 0.5)); }' },
    { canvas: { width: 64, height: 64 } },
  );
  await choose(page, 'Add a program or a file', 'buffer');
  // The buffer's brush starts there, and has moved on a second later.
  expect([await quarters(page), await quarters(page, 1)]).toEqual(['rgb rgb rgb rgb', '- - - -']);
});

test('the shadow falls away from the light, and the trail grows from frame to frame', async ({ page }) => {
  await visitPreset(page, 'shadow-map');
  const lesson = await project(page);
  const shadowMiddle = async (sun) => {
    const variables = { ...lesson.variables, sun: { value: sun } };
    const camera = { view: 'rotateX(PI / 2)', projection: 'ortho(-2, 2, -2, 2, -5, 5)' };
    await reopen(page, {
      ...lesson,
      variables,
      camera,
      scene: lesson.scene.slice(0, 2),
      canvas: { width: 64, height: 64 },
    });
    const [left, , right] = regionOf(await pixels(page), 64, (r, g, b) => b > r && b > 50 && b < 75).box;
    return (left + right) / 2;
  };
  // The knot is 1.1 above the floor and the light 0.85 radians up, and a unit is 16 pixels.
  const shift = (16 * 1.1) / Math.tan(0.85);
  expect(Math.abs((await shadowMiddle(Math.PI / 2)) - (32 - shift))).toBeLessThan(5);
  expect(Math.abs((await shadowMiddle(-Math.PI / 2)) - (32 + shift))).toBeLessThan(5);
  await visitPreset(page, 'feedback');
  await press(page, 'Pause');
  const lit = async (time) =>
    regionOf(
      await page.evaluate(async (shot) => [...(await window.clipspace.capture(shot)).data], {
        width: 48,
        height: 48,
        time,
      }),
      48,
      (r, g, b) => r + g + b > 60,
    ).count;
  expect(await lit(0.5)).toBeGreaterThan(1.5 * (await lit(0)));
});
