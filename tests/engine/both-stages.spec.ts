import {
  centre,
  expect,
  open,
  openFiles,
  pixels,
  project,
  report,
  scripted as test,
} from '../browser/playground';

const VERTEX =
  'uniform mat4 u_mvp;\nin vec4 a_position;\nout float tone;\nvoid main() { tone = 0.2; gl_Position = u_mvp * a_position; }\n';
const FRAGMENT = 'in float tone;\nout vec4 c;\nvoid main() { c = vec4(1.0, tone, 0.0, 1.0); }\n';
const ES3 = '#version 300 es\nprecision highp float;\n';
const DESKTOP = '#version 330 core\n';

const under = (vertex, fragment) =>
  `${DESKTOP}#ifdef ${vertex}\n${VERTEX}#endif\n#ifdef ${fragment}\n${FRAGMENT}#endif\n`;

const FILES = [
  `${ES3}#if defined(VERTEX)\n${VERTEX}#else\n${FRAGMENT}#endif`,
  `${ES3}#ifndef FRAGMENT\n${VERTEX}#else\n${FRAGMENT}#endif`,
  `${DESKTOP}#if VERTEX_SHADER\n${VERTEX}#elif FRAGMENT_SHADER\n${FRAGMENT}#endif`,
  `#ifdef VERT\n${DESKTOP}${VERTEX}#endif\n#ifdef FRAG\n${DESKTOP}${FRAGMENT}#endif`,
  `${DESKTOP}#if defined(VERTEX)\n#pragma stage vertex\n${VERTEX}#pragma stage fragment\n#elif defined(FRAGMENT)\n${FRAGMENT}#endif`,
  under('_VERTEX_', '_FRAGMENT_'),
  under('COMPILING_VS', 'COMPILING_FS'),
  under('TYPE_VERTEX_SHADER', 'TYPE_PIXEL_SHADER'),
  `#shader vertex\n${DESKTOP}${VERTEX}#shader fragment\n${DESKTOP}${FRAGMENT}`,
  `${DESKTOP}#pragma stage vertex\n${VERTEX}#pragma stage fragment\n${FRAGMENT}`,
];

test('a file with both stages is one program, in every spelling and however it arrives', async ({ app }) => {
  for (const text of FILES) {
    const arrivals = [
      () => openFiles(app, { 'both.glsl': text }),
      () => open(app, { vertex: text }),
      () => open(app, { fragment: text }),
      () => open(app, { vertex: text, fragment: text }),
    ];
    for (const arrive of text === FILES[0] ? arrivals : [arrivals[0], arrivals[2]]) {
      await arrive();
      expect.soft((await report(app)).problems, text).toEqual([]);
      expect.soft(await centre(app), text).toEqual([255, 51, 0, 255]);
      // It draws a shape, and not a quad over the canvas.
      expect.soft((await pixels(app, 9))[0], text).toBeLessThan(100);
      expect.soft(Object.keys((await project(app)).programs), text).toEqual(['main']);
    }
  }
});

test('an option with a stage in its name is not defined', async ({ app }) => {
  for (const name of ['PER_FRAGMENT', 'FRAGMENT', 'DEBUG_VERTEX']) {
    await open(app, {
      fragment: `void main() {\n#ifdef ${name}\ngl_FragColor = vec4(0.5);\n#else\ngl_FragColor = vec4(1.0);\n#endif\n}`,
    });
    expect(await centre(app), name).toEqual([255, 255, 255, 255]);
  }
});

test('beside another shader, the unused stage is offered', async ({ app }) => {
  const { problems } = await open(app, {
    vertex: FILES[0],
    fragment: 'void main() { gl_FragColor = vec4(1.0); }',
  });
  expect(problems).toMatchObject([{ code: 'both-stages', severity: 'hint' }]);
  expect((await app.evaluate(() => window.clipspace.fix(0, 0))).problems).toEqual([]);
  expect(await centre(app)).toEqual([255, 51, 0, 255]);
});
