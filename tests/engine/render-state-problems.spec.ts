import { expect, faults, scripted } from '../browser/playground';
import { BLUE, GREEN, RED, sheet, show } from '../fixtures/sheets';

const NO_COLOR = { colorWrite: [false, false, false, false] };
const MARK = { stencil: { ref: 1, pass: 'replace' } };
const equal = (ref) => ({ stencil: { func: 'equal', ref } });
const at = (x, z = 0) => ({ transform: [`translate(${x}, 0, ${z})`, 'scale(0.4)'] });
const glass = (name, color, z, state = {}) =>
  sheet(name, color.with(3, 0.5), z, { blend: 'alpha', ...state });

scripted('what the state hides is named alone, and the fix shows it', async ({ app }) => {
  const cases = [
    ['all-stencil-failed', /nothing before it/, [sheet('A', RED, 0)], equal(1)],
    [
      'all-stencil-failed',
      /“Mask” writes it only afterwards/,
      [sheet('A', RED, 0, equal(1)), sheet('Mask', RED, 0, { ...MARK, ...NO_COLOR })],
    ],
    ['all-stencil-failed', /only 0, 1/, [sheet('Mask', GREEN, 0, MARK), sheet('A', RED, 0, equal(2))]],
    [
      'all-stencil-failed',
      /no pixel/,
      [sheet('Mask', RED, 0, { ...MARK, ...NO_COLOR }, at(-0.5)), sheet('A', RED, 0, equal(1), at(0.5))],
    ],
    ['all-depth-failed', /far plane/, [sheet('A', RED, 0)], { depthFunc: 'greater' }],
    ['all-depth-failed', /never/, [sheet('B', GREEN, 0.5), sheet('A', RED, 0, { depthFunc: 'never' })]],
    ['all-depth-failed', /“Wall”.*no colour/, [sheet('Wall', GREEN, -0.5, NO_COLOR), sheet('A', RED, 0)]],
    ['color-masked', /mask is off/, [sheet('A', RED, 0)], {}, { passes: [{ state: NO_COLOR }] }],
    ['color-masked', /keeps red/, [sheet('A', RED, 0, { colorWrite: [false, true, true, true] })]],
    ['blend-hides', /source × dst-color/, [sheet('A', RED, 0)], { blend: { src: 'dst-color' } }],
    [
      'blend-hides',
      /one-minus-dst-alpha/,
      [sheet('A', RED, 0, { blend: { src: 'one-minus-dst-alpha', dst: 'one' } })],
    ],
    [
      'blend-invalid',
      /refuses/,
      [
        sheet('A', RED, 0, {
          blend: { src: 'constant-color', dst: 'one-minus-constant-alpha', color: [1, 1, 1, 1] },
        }),
      ],
    ],
    ['blend-order', /“A” is blended/, [glass('A', RED, -0.5), glass('B', GREEN, 0)]],
    ['blend-order', /painted over/, [glass('A', RED, -0.5, { depthWrite: false }), sheet('Wall', BLUE, 0)]],
    ['all-culled', /culled/, [{ name: 'Parent', state: { cull: 'front' }, children: [sheet('A', RED, 0)] }]],
    [
      'off-screen',
      /“A”/,
      [sheet('Mask', RED, 0, { ...MARK, ...NO_COLOR }), sheet('A', RED, 0, equal(1), at(5))],
    ],
  ];
  for (const [code, message, ...rest] of cases) {
    const label = JSON.stringify(rest);
    const found = faults(await show(app, ...rest));
    expect.soft(found, label).toMatchObject([{ code, message: expect.stringMatching(message) }]);
    if (found[0]?.code === code && code !== 'off-screen')
      expect.soft(faults(await app.evaluate(() => window.clipspace.fix(0, 0))), label).toEqual([]);
  }
});

scripted('masks, depth-only draws and deliberate orders raise nothing', async ({ app }) => {
  const cases = [
    [
      [
        sheet('Mask', RED, 0, { ...MARK, ...NO_COLOR, depthWrite: false }, at(0)),
        sheet('A', RED, 0.5, equal(1)),
      ],
    ],
    [
      [
        sheet('Mask', RED, 0, { stencil: { func: 'never', ref: 1, fail: 'replace' } }, at(0)),
        sheet('A', RED, 0, equal(1)),
      ],
    ],
    [[sheet('Depth', RED, 0, NO_COLOR), sheet('A', RED, 0, { depthFunc: 'equal' })]],
    [[sheet('A', RED, 0), sheet('X-ray', GREEN, 0, { depthFunc: 'greater' }, at(0, -0.5))]],
    [[sheet('Hole', RED, 0, { blend: { src: 'zero', dst: 'one' } }, at(0, -0.5)), sheet('A', RED, 0)]],
    [[sheet('A', RED.with(3, 0), 0, { blend: { src: 'one', dst: 'one-minus-src-alpha' } })]],
    [[glass('A', RED, 0), { ...glass('B', GREEN, 0), ...at(0.3) }, sheet('C', BLUE, 0, {}, at(-0.3))]],
    [[glass('A', RED, -0.5), glass('B', GREEN, 0)], {}, { passes: [{ sort: 'far-to-near' }] }],
    [
      [sheet('A', RED, 0)],
      {},
      {
        passes: [
          { name: 'Depth', state: NO_COLOR },
          { name: 'Color', depthFrom: 'Depth', state: { depthFunc: 'equal' } },
        ],
      },
    ],
  ];
  for (const rest of cases)
    expect.soft((await show(app, ...rest)).problems, JSON.stringify(rest)).toEqual([]);
});

scripted('a bad state is refused by its path, and an unknown field is named', async ({ app }) => {
  await expect(show(app, [sheet('A', RED, 0, { stencil: { back: { ref: 256 } } })])).rejects.toThrow(
    'scene[0].state.stencil.back.ref',
  );
  await expect(show(app, [], { blend: { src: 'SRC_ALPHA' } })).rejects.toThrow(/state.blend.src.*src-alpha/);
  const { problems } = await show(app, [sheet('A', RED, 0, { stencil: { writemask: 1 } })]);
  expect(problems).toMatchObject([{ code: 'unknown-field', message: expect.stringContaining('writeMask') }]);
});
