import { readFileSync } from 'node:fs';
import { apart, expect, faults, open, VERTEX } from '../browser/playground';
import { ENGINE_URL } from '../../playwright.config';

const WHITE = 'void main() { gl_FragColor = vec4(1.0); }';
const colored = (body, state?) => [
  { vertex: VERTEX, fragment: `uniform float k;\nvoid main() { ${body} }`, state },
];
const moved = (step) => [
  { vertex: VERTEX, fragment: WHITE },
  { scene: [{ name: 'Box', mesh: 'cube', transform: [step] }] },
];

/** Each project is blank while `k` is 0. */
const BLANK_AT_ZERO = [
  ['same-as-background', colored('gl_FragColor = vec4(vec3(sin(k)), 1.0);')],
  ['all-discarded', colored('if (k < 0.1) discard; gl_FragColor = vec4(1.0);')],
  ['all-discarded', colored('gl_FragColor = vec4(1.0, 1.0, 1.0, k);', { blend: 'alpha' })],
  ['not-a-number', colored('gl_FragColor = vec4(vec3(k / k), 1.0);')],
  ['color-unwritten', colored('if (k > 0.1) gl_FragColor = vec4(1.0);')],
  ['singular-matrix', moved('scale(min(k, 1))')],
  ['off-screen', moved('translate(0, 9 * max(0, 1 - k) - 0.1, 0)')],
  [
    'w-zero',
    [
      {
        vertex: `uniform float k;\n${VERTEX.replace('; }', '; gl_Position.w *= min(k, 1.0); }')}`,
        fragment: WHITE,
      },
    ],
  ],
];

apart('a paused picture that is blank only at this time is no mistake', async ({ visitor }) => {
  const page = await visitor(ENGINE_URL);
  for (const [code, [main, rest]] of BLANK_AT_ZERO) {
    const codesWith = async (k) =>
      faults(await open(page, { ...main, uniforms: { k: 'k' } }, { ...rest, variables: { k } })).map(
        (problem) => problem.code,
      );
    expect.soft(await codesWith('0 * time'), code).toEqual([code]);
    expect.soft(await codesWith('time'), code).toEqual([]);
    expect(await page.evaluate(() => window.clipspace.evaluate('time'))).toBe(0);
  }
});

apart(
  'a picture that is blank in a video’s present frame is said to be so at this time',
  async ({ visitor }) => {
    const page = await visitor(ENGINE_URL);
    const data = readFileSync(
      new URL('../fixtures/red-then-green-over-blue.webm', import.meta.url),
      'base64',
    );
    const fragment =
      'uniform sampler2D film;\nvoid main() { gl_FragColor = vec4(step(0.5, texture2D(film, vec2(0.5, 0.8)).ggg), 1.0); }';
    const { problems } = await open(
      page,
      { fragment, uniforms: { film: { texture: 'film' } } },
      { assets: { film: { type: 'video', data } } },
    );
    expect(problems).toMatchObject([{ message: expect.stringContaining('black all over at this time') }]);
  },
);
