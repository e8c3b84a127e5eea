import { ENGINE_URL } from '../../playwright.config';
import { centre, expect, faults, pixels, project, scripted, VERTEX, visit } from '../browser/playground';
import { hideExtensions } from '../fixtures/gpus';
import { BLUE, COLOR, FLAT, GREEN, RED, sheet, show } from '../fixtures/sheets';

const rgb = async (app) => (await centre(app)).slice(0, 3);
const bytes = (color) => color.slice(0, 3).map((x) => Math.round(255 * Math.min(1, Math.max(0, x))));
const expectColor = (actual, wanted, label) =>
  expect
    .soft(Math.max(...bytes(wanted).map((x, i) => Math.abs(x - actual[i]))), `${label}: ${actual}`)
    .toBeLessThan(3);

const COMPARISONS = {
  never: () => false,
  less: (a, b) => a < b,
  equal: (a, b) => a === b,
  lequal: (a, b) => a <= b,
  greater: (a, b) => a > b,
  notequal: (a, b) => a !== b,
  gequal: (a, b) => a >= b,
  always: () => true,
};

/** Draws each case, a list of nodes, in a column of its own, and returns the columns' colours. */
async function columns(app, cases, rest = {}) {
  const scene = cases.map((children, i) => ({
    name: `Case ${i}`,
    transform: [`translate(${(2 * i + 1) / cases.length - 1}, 0, 0)`, `scale(${1 / cases.length}, 1, 1)`],
    children: children.map((child, j) => ({ ...child, name: `Node ${i} ${j}` })),
  }));
  await show(app, scene, {}, rest);
  const data = await pixels(app, 4 * cases.length, 1);
  return cases.map((_, i) => data.slice(16 * i + 4, 16 * i + 7));
}

scripted('depth and stencil functions compare as the specification says', async ({ app }) => {
  const cases = Object.entries(COMPARISONS).flatMap(([func, passes]) =>
    [-1, 0, 1].flatMap((step) => [
      [
        [sheet('', RED, 0), sheet('', GREEN, step / 2, { depthFunc: func })],
        passes(step, 0),
        `depth ${func} ${step}`,
      ],
      [
        [
          sheet('', RED, 0, { stencil: { ref: 5 + 16, pass: 'replace' } }),
          sheet('', GREEN, 0, { stencil: { func, ref: 5 + step + 32, mask: 15 } }),
        ],
        passes(step, 0),
        `stencil ${func} ${step}`,
      ],
    ]),
  );
  const colors = await columns(
    app,
    cases.map(([nodes]) => nodes),
  );
  cases.forEach(([, passes, label], i) => expectColor(colors[i], passes ? GREEN : RED, label));
});

scripted(
  'stencil operations, masks and back faces leave the values of the specification',
  async ({ app }) => {
    const mirrored = { transform: ['scale(-1, 1, 1)'] };
    const operations = (old) => ({
      keep: old,
      zero: 0,
      replace: 9,
      incr: Math.min(255, old + 1),
      'incr-wrap': (old + 1) & 255,
      decr: Math.max(0, old - 1),
      'decr-wrap': (old - 1) & 255,
      invert: ~old & 255,
    });
    const cases = [
      ...[0, 255].flatMap((old) =>
        Object.entries(operations(old)).flatMap(([operation, value]) => [
          [old, sheet('', RED, 0, { stencil: { ref: 9, pass: operation } }), value],
          [old, sheet('', RED, 0, { stencil: { ref: 9, func: 'never', fail: operation } }), value],
          [old, sheet('', RED, 0.5, { stencil: { ref: 9, depthFail: operation } }), value],
        ]),
      ),
      [0xf0, sheet('', RED, 0, { stencil: { ref: 0x0f, writeMask: 0x3c, pass: 'replace' } }), 0xcc],
      ...[{}, mirrored].flatMap((side) => [
        [
          4,
          sheet('', RED, 0, { stencil: { pass: 'incr', back: { pass: 'decr' } } }, side),
          side === mirrored ? 3 : 5,
        ],
        // WebGL cannot hold two references at once.
        [
          4,
          sheet('', RED, 0, { stencil: { ref: 7, pass: 'replace', back: { ref: 8 } } }, side),
          side === mirrored ? 8 : 7,
        ],
      ]),
      [
        4,
        sheet('', RED, 0, { cull: 'back', stencil: { ref: 7, pass: 'replace', back: { ref: 8 } } }, mirrored),
        4,
      ],
    ];
    const colors = await columns(
      app,
      cases.map(([old, node, value]) => [
        sheet('', BLUE, 0, { stencil: { ref: old, pass: 'replace' } }),
        node,
        sheet('', GREEN, 0, { stencil: { func: 'equal', ref: value } }),
      ]),
    );
    cases.forEach((row, i) => expectColor(colors[i], GREEN, JSON.stringify(row)));
  },
);

scripted('masks and polygon offset', async ({ app }) => {
  const cases = [
    [[sheet('', RED, -0.5, { depthWrite: false }), sheet('', GREEN, 0)], GREEN],
    [
      [sheet('', RED, 0), sheet('', [0, 1, 1, 1], 0, { colorWrite: [false, true, false, true] })],
      [1, 1, 0],
    ],
    [
      [sheet('', RED, -0.5, { colorWrite: [false, false, false, false] }), sheet('', GREEN, 0)],
      [0, 0, 0],
    ],
    [[sheet('', RED, 0), sheet('', GREEN, 0, { polygonOffset: [0, 8] })], RED],
    [[sheet('', RED, 0), sheet('', GREEN, 0, { depthFunc: 'less', polygonOffset: [0, -8] })], GREEN],
    ...[1, -1].map((factor) => {
      const slanted = { transform: ['rotateX(0.5)'] };
      return [
        [sheet('', RED, 0, {}, slanted), sheet('', GREEN, 0, { polygonOffset: [factor, 0] }, slanted)],
        factor > 0 ? RED : GREEN,
      ];
    }),
  ];
  const colors = await columns(
    app,
    cases.map(([nodes]) => nodes),
  );
  cases.forEach(([nodes, wanted], i) => expectColor(colors[i], wanted, JSON.stringify(nodes)));
});

const SOURCE = [0.6, 0.2, 0.4, 0.8];
const CONSTANT = [0.1, 0.5, 0.9, 0.3];

/** Tables 4.1 and 4.2 of the OpenGL ES 3.0 specification, for one channel. */
function blended({ src, dst, equation }, s, d, i) {
  const factor = (word) => {
    if (word.startsWith('one-minus-')) return 1 - factor(word.slice(10));
    if (word === 'src-alpha-saturate') return i === 3 ? 1 : Math.min(s[3], 1 - d[3]);
    const [of, part] = word.split('-');
    return part ? { src: s, dst: d, constant: CONSTANT }[of][part === 'alpha' ? 3 : i] : Number(of === 'one');
  };
  const [a, b] = [s[i] * factor(src), d[i] * factor(dst)];
  return {
    add: a + b,
    subtract: a - b,
    'reverse-subtract': b - a,
    min: Math.min(s[i], d[i]),
    max: Math.max(s[i], d[i]),
  }[equation];
}

scripted('every blend factor and equation, on the canvas and in a texture', async ({ app }) => {
  const parts = ['src', 'dst', 'constant'].flatMap((of) => [`${of}-color`, `${of}-alpha`]);
  const factors = [
    'zero',
    'one',
    'src-alpha-saturate',
    ...parts,
    ...parts.map((word) => `one-minus-${word}`),
  ];
  const blends = [
    ...factors.flatMap((word) => [
      { src: word, dst: 'zero', equation: 'add' },
      { src: 'zero', dst: word, equation: 'add' },
    ]),
    ...['subtract', 'reverse-subtract', 'min', 'max'].map((equation) => ({
      src: 'src-alpha',
      dst: 'one',
      equation,
    })),
  ];
  const under = [0.2, 0.8, 0.6, 0.4];
  const cases = (fieldsOf) =>
    blends.map((blend) => [
      sheet('', under, 0),
      sheet('', SOURCE, 0, { blend: { ...fieldsOf(blend), color: CONSTANT } }),
    ]);
  const through = (channels) => ({
    programs: {
      main: { vertex: VERTEX, fragment: COLOR },
      copy: {
        fragment: `uniform sampler2D picture; uniform vec2 resolution; void main() { gl_FragColor = texture2D(picture, gl_FragCoord.xy / resolution).${channels}; }`,
      },
    },
    passes: [
      { name: 'Scene', target: {}, program: 'main' },
      { name: 'Copy', quad: true, program: 'copy', uniforms: { picture: { texture: 'Scene' } } },
    ],
  });
  const ofAlpha = ({ src, dst, equation }) => ({ srcAlpha: src, dstAlpha: dst, equationAlpha: equation });
  for (const [label, fieldsOf, rest, d, channels] of [
    ['canvas', (blend) => blend, {}, under.with(3, 1), [0, 1, 2]],
    ['texture', (blend) => blend, through('rgaa'), under, [0, 1, 3]],
    ['alpha', ofAlpha, through('aaaa'), under, [3, 3, 3]],
  ]) {
    const colors = await columns(app, cases(fieldsOf), rest);
    blends.forEach((blend, i) =>
      expectColor(
        colors[i],
        channels.map((channel) => blended(blend, SOURCE, d, channel)),
        `${label} ${JSON.stringify(blend)}`,
      ),
    );
  }
});

scripted('a node overrides its parents, the pass and the program, field by field', async ({ app }) => {
  const grey = [0.5, 0.5, 0.5, 0.5];
  const scene = (state) => [
    { name: 'Parent', state: { blend: { dst: 'src-color' } }, children: [sheet('Child', grey, 0, state)] },
  ];
  const rest = {
    background: [0.4, 0.4, 0.4, 1],
    passes: [{ state: { colorWrite: [true, true, false, true], blend: { dst: 'zero' } } }],
  };
  await show(app, scene(undefined), { blend: 'alpha' }, rest);
  expectColor(await rgb(app), [0.45, 0.45, 0.4], 'inherited');
  await show(app, scene({ blend: { src: 'one' } }), { blend: 'alpha' }, rest);
  expectColor(await rgb(app), [0.7, 0.7, 0.4], 'one field');
  await show(app, scene({ blend: 'none' }), { blend: 'alpha' }, rest);
  expectColor(await rgb(app), [0.5, 0.5, 0.4], 'a word');
  const stored = await project(app);
  expect(Object.keys(stored.programs.main.state)).toEqual([
    'cull',
    'frontFace',
    'depthTest',
    'blend',
    'wireframe',
  ]);
  expect(stored.scene[0].state).toEqual({ blend: { dst: 'src-color' } });
});

scripted('each pass clears colour, depth and stencil, whatever masks the last draw left', async ({ app }) => {
  const scene = [
    sheet('Mark', RED, -0.5, { stencil: { ref: 1, pass: 'replace' } }),
    sheet('Last', RED, 0, {
      depthWrite: false,
      colorWrite: [false, false, false, false],
      stencil: { writeMask: 0 },
    }),
    sheet('Test', [0, 0.5, 0, 1], 0, { blend: 'add', stencil: { func: 'equal', ref: 0 } }),
  ];
  const report = await show(app, scene, {}, { passes: [{ nodes: ['Mark', 'Last'] }, { nodes: ['Test'] }] });
  expectColor(await rgb(app), [0, 0.5, 0], 'second pass');
  expect(faults(report)).toEqual([]);
});

scripted('a pass sorts by distance', async ({ app }) => {
  const perspective = { view: 'translate(0, 0, -3)', projection: 'perspective(1, 1, 1, 10)' };
  for (const [camera, toward] of [
    [FLAT, -1],
    [perspective, 1],
  ]) {
    const scene = [
      sheet('Near', RED, toward / 2),
      sheet('Far', BLUE, -toward / 2),
      sheet('Middle', GREEN, 0),
    ];
    for (const [sort, last] of [
      [undefined, GREEN],
      ['far-to-near', RED],
      ['near-to-far', BLUE],
      ['blended-last', GREEN],
    ]) {
      await show(app, scene, { depthTest: false }, { camera, passes: [{ sort }] });
      expectColor(await rgb(app), last, `${sort}`);
    }
  }
  const glass = { blend: 'alpha' };
  const scene = [
    sheet('Near', RED.with(3, 0.5), -0.5, glass),
    sheet('Middle', GREEN.with(3, 0.5), 0, glass),
    sheet('Wall', BLUE, 0.5),
  ];
  await show(app, scene, {}, { passes: [{ sort: 'blended-last' }] });
  expectColor(await rgb(app), [0.5, 0.25, 0.25], 'glass');
});

scripted('each output has its own blend, with or without the extension', async ({ app, browser }) => {
  const lacking = await browser.newPage();
  await lacking.addInitScript(hideExtensions);
  await lacking.addInitScript(() => (window.hiddenExtensions = ['OES_draw_buffers_indexed']));
  await visit(lacking, ENGINE_URL);
  const blend = [
    { src: 'one', dst: 'one' },
    { src: 'zero', dst: 'one-minus-src-color' },
  ];
  const fragment =
    'uniform vec4 tint; void main() { gl_FragData[0] = gl_FragData[1] = gl_FragData[2] = tint; }';
  const uniforms = Object.fromEntries([...'abc'].map((name, output) => [name, { texture: 'Scene', output }]));
  const rest = {
    programs: {
      main: { vertex: VERTEX, fragment, state: { blend, depthFunc: 'less' } },
      copy: {
        fragment:
          'uniform sampler2D a, b, c; float at(sampler2D s) { return texture2D(s, vec2(0.5)).r; } void main() { gl_FragColor = vec4(at(a), at(b), at(c), 1); }',
        uniforms,
      },
    },
    passes: [
      {
        name: 'Scene',
        program: 'main',
        target: {
          outputs: 3,
          backgrounds: [
            [0, 0, 0, 0],
            [1, 1, 1, 1],
            [0.1, 0, 0, 0],
          ],
        },
      },
      { name: 'Copy', quad: true, program: 'copy' },
    ],
  };
  const scene = [
    sheet('First', [0.5, 0, 0, 1], 0.5),
    sheet('Second', [0.2, 0, 0, 1], 0),
    sheet('Hidden', RED, 0.2),
  ];
  for (const page of [app, lacking]) {
    const { problems } = await show(page, scene, {}, rest);
    expectColor(await rgb(page), [0.7, 0.5 * 0.8, 0.8], page === app ? 'indexed' : 'in turn');
    expect(problems.map(({ code }) => code)).toEqual(page === app ? [] : ['gpu-limit']);
  }
  await lacking.close();
});

scripted('a pass’s texture has a stencil, and a quad blends as its pass says', async ({ app }) => {
  const scene = [
    sheet('Mark', RED, 0, { stencil: { ref: 1, pass: 'replace' } }),
    sheet('Outside', GREEN, 0, { stencil: { func: 'notequal', ref: 1 } }),
  ];
  const copy = {
    fragment: 'uniform sampler2D a; void main() { gl_FragColor = texture2D(a, vec2(0.5)); }',
    uniforms: { a: { texture: 'Scene' } },
  };
  for (const target of [{}, { antialias: true }, { keep: true }]) {
    await show(
      app,
      scene,
      {},
      {
        programs: { main: { vertex: VERTEX, fragment: COLOR }, copy },
        passes: [
          { name: 'Scene', program: 'main', target },
          { name: 'Copy', quad: true, program: 'copy', background: BLUE, state: { blend: { dst: 'one' } } },
        ],
      },
    );
    expectColor(await rgb(app), [1, 0, 1], JSON.stringify(target));
  }
});
