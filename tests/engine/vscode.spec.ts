import {
  centre,
  expect,
  faults,
  imageFile,
  open,
  openFiles,
  pixels,
  project,
  quarters,
  report,
  scripted as test,
} from '../browser/playground';
import { capture } from './real-host';

// The directives of the Shader Toy extension for VS Code, as its README and its parser define them.

const image = (color) =>
  `\nvoid mainImage(out vec4 c, in vec2 p) { vec2 uv = p / iResolution.xy; c = ${color}; }`;

test('#iUniform declares a uniform with its value, in every form', async ({ app }) => {
  const cases = [
    ['float x = 0.2 in { 0.0, 5.0 }', 'x, 0, 0', [51, 0, 0]],
    ['float x = .4 in {0,5} step 0.2 // a comment', 'x, 0, 0', [102, 0, 0]],
    ['float x = -2e-1', '-x, 0, 0', [51, 0, 0]],
    ['float x in { 0.6, 1 }', 'x, 0, 0', [153, 0, 0]],
    ['float time = 1', 'time, 0, 0', [255, 0, 0]],
    ['color3 x = color3(1.0)', 'x', [255, 255, 255]],
    ['color3 lightColor = color3(0.2, 0.4, 1)', 'lightColor', [51, 102, 255]],
    ['vec2 x = vec2(0.2)', 'x, 0', [51, 51, 0]],
    ['vec4 x = vec4(1.0) in { 0.0, 1.0 }', 'x.xyw', [255, 255, 255]],
    ['vec2 x in [ vec2(0.2, 0.4), vec2(1, 2) ] step vec2(0.1, 0.2)', 'x, 0', [51, 102, 0]],
    ['int x = 3 in { -1, 5 }', 'x % 2, 0, 0', [255, 0, 0]],
    ['ivec3 x = ivec3(1, 0, 1)', 'x', [255, 0, 255]],
  ];
  for (const [directive, color, expected] of cases) {
    const { problems } = await open(app, { fragment: `#iUniform ${directive}${image(`vec4(${color}, 1)`)}` });
    expect.soft(problems, directive).toEqual([]);
    expect.soft(await centre(app), directive).toEqual([...expected, 255]);
  }
  const fragment =
    '#version 300 es\n#StrictCompatibility\n#iUniform float x = 0\nvoid main() { gl_FragColor = iViewMatrix * vec4(x, iMouseButton.x, iGlobalFrame + SHADER_TOY, 1); }';
  expect((await open(app, { fragment, uniforms: { x: 0.2 } })).problems).toEqual([]);
  expect(await centre(app)).toEqual([51, 0, 255, 255]);
});

test('a directive that is wrong or not supported is named', async ({ app }) => {
  const cases = [
    ['#iUniform mat4 m = 1', 'error', /float, int/],
    ['#iUniform float x', 'error', /“x” needs a value/],
    ['#iUniform', 'error', /is written as/],
    ['#iChannel0 duck.png', 'error', /in quotes/],
    ['#iChannel0::WrapMode "Tile"', 'error', /Repeat, Clamp, Mirror/],
    ['#iChannel0::Wrap "Clamp"', 'error', /MinFilter, MagFilter, WrapMode, Type/],
    ["#pragma glslify: snoise = require('glsl-noise/simplex/2d')", 'error', /glslify is not supported/],
    ['#iFirstPersonControls', 'warning', /#iFirstPersonControls is not supported/],
    ['#iVertex "file://a.glsl"', 'warning', /#iVertex is not supported/],
    ['#iChannel0 "file://music/epic.mp3"', 'warning', /“epic\.mp3”.*not in this project/],
    ['#iChannel0 "file://duck.png"', 'warning', /“duck\.png”.*not in this project/],
    [`#iChannel0 "${new URL('duck.png', app.url())}"`, 'warning', /Nothing is fetched/],
  ];
  for (const [directive, severity, message] of cases)
    expect
      .soft(faults(await open(app, { fragment: directive + image('texture(iChannel0, uv)') })), directive)
      .toMatchObject([{ severity, message: expect.stringMatching(message) }]);
});

test('#iChannel reads the file that it names, with its wrapping and filters', async ({ app }) => {
  const files = {
    'a.png': await imageFile(app, { colors: ['white'] }),
    'duck.png': await imageFile(app, { width: 2, height: 2 }),
  };
  const show = (settings, at) =>
    openFiles(app, {
      ...files,
      'main.glsl': `#iChannel0 "a.png"\n#iChannel9 "file://pictures/duck.png"\n${settings.map((setting) => `#iChannel9::${setting}`).join('\n')}${image(`texture(iChannel0, uv) * texture(iChannel9, ${at}) * iChannelResolution[9].x / 2.0`)}`,
    });
  for (const [settings, expected] of [
    [[], 'r g b rg'],
    [['WrapMode "Clamp"'], 'g g g g'],
    [['WrapMode "Mirror"'], 'rg b g r'],
  ]) {
    await show(settings, 'uv + 1.0');
    expect(await quarters(app), String(settings)).toBe(expected);
  }
  const colorCount = async () => new Set((await pixels(app, 8)).filter((_, i) => i % 4 === 0)).size;
  await show(['MagFilter "Nearest"'], 'uv');
  expect(await colorCount()).toBe(2);
  await show(['MinFilter "Nearest"'], 'uv');
  expect(await colorCount()).toBeGreaterThan(2);
  await show(['MinFilter "Nearest"'], '9.1 * uv');
  expect(await colorCount()).toBe(2);
  await show(['MinFilter "NearestMipMapNearest"'], '9.1 * uv');
  expect(await colorCount()).toBe(1);
});

test('a wildcard names a cube map', async ({ app }) => {
  const files = {
    'main.glsl': `#iChannel0 "file://sky/bay_{}.png"\n#iChannel0::Type "CubeMap"${image('texture(iChannel0, uv.x < 0.5 ? vec3(1, 0, 0) : vec3(0, 0, uv.y - 0.5))')}`,
  };
  for (const [face, color] of Object.entries({
    e: 'red',
    w: 'black',
    u: 'black',
    d: 'black',
    n: 'lime',
    s: 'blue',
  }))
    files[`bay_${face}.png`] = await imageFile(app, { colors: [color] });
  await openFiles(app, files);
  expect((await report(app)).problems).toEqual([]);
  expect(await quarters(app)).toBe('r g r b');
});

test('"self" is the last frame, as floats', async ({ app }) => {
  const fragment = `#iChannel0 "self"${image('texture(iChannel0, uv); c.a += 1.0; c.rgb = vec3(c.r + 0.001, c.a / 100.0, 0)')}`;
  expect(faults(await open(app, { fragment }))).toEqual([]);
  // 20 frames. With 8 bits, a step of 0.001 would be lost.
  expect((await capture(app, { width: 1, height: 1, time: 19 / 60 })).data).toEqual([5, 51, 0, 255]);
});

test('shaders that others read become passes, in the order of their needs', async ({ app }) => {
  const files = {
    'buffer_a.glsl': `#iChannel0 "file://self"${image('texture(iChannel0, uv) + vec4(2, 0, 0, 0)')}`,
    'half.glsl': `#iChannel3 "file://buffer_a.glsl"${image('texture(iChannel3, uv) / 20.0')}`,
    'view.glsl': `#iChannel0 "file://passes/half.glsl"\n#iChannel1 "buffer_a.glsl"${image('vec4(texture(iChannel0, uv).r, texture(iChannel1, uv).r / 10.0, 0, 1)')}`,
  };
  const { 'view.glsl': fragment, ...includes } = files;
  for (const arrive of [() => openFiles(app, files), () => open(app, { fragment }, { includes })]) {
    await arrive();
    expect((await report(app)).problems).toEqual([]);
    expect((await project(app)).passes.map(({ name }) => name)).toEqual([
      'buffer_a.glsl',
      'half.glsl',
      'Main',
    ]);
    expect((await capture(app, { width: 1, height: 1, time: 1 / 60 })).data).toEqual([51, 102, 0, 255]);
  }
});
