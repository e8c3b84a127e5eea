import { centre, expect, faults, open, pixels, scripted, TINT, VERTEX } from '../browser/playground';

const ES3 = '#version 300 es\nprecision mediump float;\nout vec4 o;\n';
const FLAT = { view: 'mat4(1)', projection: 'mat4(1)' };

scripted('corners land within a pixel of where the maths puts them', async ({ app }) => {
  await open(
    app,
    { vertex: VERTEX, fragment: TINT },
    {
      scene: [{ name: 'Q', mesh: 'quad', transform: ['translate(1, 0.5)'] }],
      camera: { view: 'translate(0, 0, -4)', projection: 'perspective(PI / 2, 1, 1, 10)' },
    },
  );
  const lit = (await pixels(app, 80)).flatMap((value, i) => (i % 4 === 0 && value > 127 ? i / 4 : []));
  const [xs, ys] = [lit.map((i) => i % 80), lit.map((i) => Math.floor(i / 80))];
  // At distance 4 with a 90° view, one unit is 10 pixels: x spans 0..2, and y spans −0.5..1.5.
  expect([Math.min(...xs), Math.max(...xs) + 1, Math.min(...ys), Math.max(...ys) + 1]).toEqual([
    40, 60, 25, 45,
  ]);
});

scripted('each kind of shader and uniform gives the colour that it computes', async ({ app }) => {
  const cases = [
    ['void main() { float x = 1; gl_FragColor = vec4(x * (3 / 2), 0, pow(x, 2) / 5, 0); }', {}],
    [
      'precision mediump float; uniform float sample; float g = sample; float round(float x) { return 1.0; }\nvoid main() { gl_FragColor = vec4(round(0.0), 0, g, 1); }',
      { sample: 0.2 },
    ],
    [
      'uniform sampler2D texture; void main() { gl_FragData[0] = vec4(texture2D(texture, vec2(0.5)).a, 0, 0.2, 1); }',
      {},
    ],
    [
      `${ES3}struct L { vec2 c; bool on; }; uniform L l[2]; uniform float w[3]; uniform uint n; uniform mat2x3 m;\nvoid main() { o = vec4(l[1].on ? l[1].c.y : 0., w[2], m[1][2] * float(n), 1); }`,
      { 'l[1].c': [0, 1], w: [1, 1, 1], 'w[2]': '0', n: '2.9', m: [0, 0, 0, 0, 0, 0.1] },
    ],
    [
      `${ES3}layout(std140) uniform B { mat3 grid; int k; } b;\nvoid main() { o = vec4(b.grid[1][1], b.grid[1][0], float(b.k) / 5., 1); }`,
      {},
    ],
  ];
  for (const [fragment, uniforms] of cases) {
    expect(faults(await open(app, { fragment, uniforms })), fragment).toEqual([]);
    expect(await centre(app), fragment).toEqual([255, 0, 51, 255]);
  }
});

scripted('errors point at the exact token', async ({ app }) => {
  const cases = [
    ['void main() {\n  gl_FragColor = vec4(1.0, oops, 0.0, 1.0);\n}', 2, 28],
    ['#define ONE 1.0\r\nvoid main() { /* é */ float a = ONE + nope(ONE, 2.0); }', 2, 39],
    [`${ES3}void main() { o = mat4(1) * vec3(1); }`, 4, 27],
    [`${ES3}void main() { gl_FragColor = vec4(1); }`, 4, 15],
    ['void main() { vec2 v; gl_FragColor = v.xyzq; }', 1, 40],
    ['varying vec3 lost;\nvoid main() { gl_FragColor = vec4(lost, 1); }', 1, 14],
  ];
  for (const [fragment, line, column] of cases) {
    const { problems } = await open(app, { vertex: VERTEX, fragment });
    expect.soft(problems[0], fragment).toMatchObject({ severity: 'error', stage: 'fragment', line, column });
  }
});

scripted('culling, depth, blending and wireframe change the pixels', async ({ app }) => {
  const scene = [
    { name: 'Near', mesh: 'quad', transform: ['translate(0.5, 0, -0.5)'], uniforms: { tint: [1, 0, 0] } },
    { name: 'Far', mesh: 'quad', transform: ['translate(0.5, 0, 0.5)'], uniforms: { tint: [0, 1, 0] } },
  ];
  const cases = [
    [{}, [255, 0, 0]],
    [{ depthTest: false }, [0, 255, 0]],
    [{ depthTest: false, blend: 'add' }, [255, 255, 0]],
    [{ cull: 'back' }, [255, 0, 0]],
    [{ cull: 'back', frontFace: 'cw' }, [0, 0, 0]],
    [{ wireframe: true }, [0, 0, 0]],
  ];
  for (const [state, color] of cases) {
    await open(app, { vertex: VERTEX, fragment: TINT, state }, { scene, camera: FLAT });
    expect(await centre(app), JSON.stringify(state)).toEqual([...color, 255]);
  }
});
