import { ENGINE_URL } from '../../playwright.config';
import { expect, open, pixels, scripted, visit } from '../browser/playground';
import { FLOAT_EXTENSIONS, GREEDY, hideExtensions } from '../fixtures/gpus';
import { openPasses, quad, reads, SCREEN, shader } from '../fixtures/passes';

/** 16 bits hold whole numbers only up to 2,048, and round this one to 4,096 or 4,100. */
const ODD = '4097.0';
const WRITER = shader(`color = vec4(${ODD}, 0.0, 0.0, 1.0);`);
const BITS = { '255,0,0,255': 32, '0,255,0,255': 16, '0,0,255,255': 8 };
const bitsOf = (value) =>
  `float x = ${value}.r; color = vec4(x == ${ODD}, x != ${ODD} && x > 4000.0, x == 1.0, 1.0);`;
const FETCH = 'texelFetch(a, textureSize(a, 0) / 2, 0)';
const withFunction = (body) => {
  const { fragment } = shader(bitsOf('at(vec2(0.5, 0.5), a)'));
  return { fragment: fragment.replace('void main', `vec4 at(vec2 uv, sampler2D s) { return ${body}; }\n$&`) };
};

/** What each case needs of the GPU, the program that reads the pass, its sampler's settings, and the pass's program. */
const CASES = [
  [[], shader(bitsOf('texture(a, vUv)')), { filter: 'nearest' }],
  [[], shader(bitsOf(FETCH)), { flip: false }],
  [[], withFunction('texelFetch(s, ivec2(uv), 0)')],
  [['filters'], withFunction('texture(s, uv)')],
  [['filters'], shader(bitsOf('texture(a, vec2(0.5))')), { flip: false }],
  [['filters'], shader(bitsOf('texelFetch(a, ivec2(0), 1)')), { mipmap: true }],
  [['blends'], shader(bitsOf(FETCH)), {}, { ...WRITER, state: { blend: 'alpha' } }],
  [
    ['blends', 'filters'],
    shader(bitsOf('texture(a, vec2(0.5))')),
    {},
    { ...WRITER, state: { blend: 'alpha' } },
  ],
];
const LACKS = { blends: 'cannot blend 32-bit floats', filters: 'cannot filter 32-bit floats' };

/** `lacking` gives the page on a GPU with some abilities hidden. */
const test = scripted.extend({
  lacking: async ({ browser }, use) => {
    const page = await browser.newPage();
    const errors = [];
    page.on(
      'console',
      (message) => /INVALID_|cannot blend/.test(message.text()) && errors.push(message.text()),
    );
    await page.addInitScript(hideExtensions);
    await use(async (abilities) => {
      const hidden = abilities.map((ability) => FLOAT_EXTENSIONS[ability]);
      await page.addInitScript((names) => (window.hiddenExtensions = names), hidden);
      await visit(page, ENGINE_URL);
      return page;
    });
    await page.close();
    expect(errors).toEqual([]);
  },
});

for (const hidden of [
  [],
  ['filters'],
  ['blends'],
  ['blends', 'filters'],
  ['draws', 'blends'],
  ['draws', 'blends', 'filters'],
  ['draws', 'drawsHalves', 'blends', 'filters'],
])
  test(`a float pass has 32 bits, or says why not, on a GPU that lacks [${hidden}]`, async ({ lacking }) => {
    const page = await lacking(hidden);
    for (const [needs, reader, settings, writer = WRITER] of hidden.includes('draws')
      ? [CASES[0], CASES.at(-1)]
      : CASES) {
      const missed = needs.filter((need) => hidden.includes(need));
      const [bits, ...lacks] = hidden.includes('drawsHalves')
        ? [8, 'cannot draw into float textures']
        : hidden.includes('draws')
          ? [16, 'cannot draw into 32-bit floats']
          : [missed.length ? 16 : 32, ...missed.map((need) => LACKS[need])];
      const programs = { Data: writer, main: reads(reader, { a: { texture: 'Data', ...settings } }) };
      const { problems } = await openPasses(page, programs, [
        quad('Data', { target: { format: 'float', size: [4, 4] } }),
        SCREEN,
      ]);
      expect.soft(BITS[await pixels(page, 1)], reader.fragment).toBe(bits);
      expect.soft(problems, reader.fragment).toMatchObject(
        lacks.map((lack) => ({
          code: 'gpu-limit',
          severity: bits === 8 ? 'warning' : 'hint',
          message: expect.stringContaining(lack),
        })),
      );
    }
  });

test('feedback keeps 32 bits though another sampler filters the same pass', async ({ lacking }) => {
  const page = await lacking(['blends', 'filters']);
  const programs = {
    Count: reads(shader(`color = max(${FETCH}, 4096.0) + 1.0;`), { a: 'Count' }),
    main: reads(
      shader(`color = vec4(${FETCH}.r - 4096.0, texture(b, vUv).r / 100.0, 0.0, 255.0) / 255.0;`, 'a, b'),
      { a: 'Count', b: 'Count' },
    ),
  };
  const { problems } = await openPasses(page, programs, [quad('Count'), SCREEN]);
  expect(problems).toMatchObject([{ program: 'main', message: expect.stringContaining('b reads “Count”') }]);
  const shot = { width: 1, height: 1, time: 6 / 60 };
  expect(await page.evaluate(async (at) => [...(await window.clipspace.capture(at)).data], shot)).toEqual([
    7, 41, 0, 255,
  ]);
});

test('a program that passes one of this GPU’s real limits is told which', async ({ app }) => {
  for (const [limit, [name, programWith]] of Object.entries(GREEDY)) {
    const most = await app.evaluate((parameter) => {
      const gl = document.createElement('canvas').getContext('webgl2');
      return gl.getParameter(gl[parameter]);
    }, limit);
    const { problems } = await open(app, programWith(most + 1));
    expect
      .soft(problems[0])
      .toMatchObject({ severity: 'error', message: expect.stringContaining(`room for ${most} ${name},`) });
  }
});
