import {
  expect,
  faults,
  imageFile,
  open,
  openFiles,
  pixels,
  project,
  scripted as test,
} from '../browser/playground';

// What Shadertoy's own page does, as its scripts show.

const image = (color) => `void mainImage(out vec4 c, vec2 p) { c = ${color}; }`;
const shaderOf = (name, color, inputs = [], ...others) => ({
  info: { name },
  renderpass: [{ type: 'image', code: image(color), inputs, outputs: [] }, ...others],
});
const openExport = (app, json) => openFiles(app, { 'toy.json': JSON.stringify(json) });

test('iMouse is zero until the picture is pressed', async ({ app }) => {
  await open(app, { fragment: image('vec4(iMouse == vec4(0), 0, 1, 1)') });
  expect([...(await pixels(app, 4))].slice(0, 4)).toEqual([255, 0, 255, 255]);
});

test('the image is opaque, a buffer starts at zero, and a channel with no input is black', async ({
  app,
}) => {
  const input = { channel: 0, id: '4dXGR8', type: 'buffer', sampler: { filter: 'linear', wrap: 'clamp' } };
  const buffer = {
    type: 'buffer',
    name: '',
    code: image('texture(iChannel0, p) - 0.25'),
    inputs: [input],
    outputs: [{ id: '4dXGR8' }],
  };
  const color = 'vec4(texture(iChannel0, p) == vec4(-0.25), texture(iChannel2, p) == vec4(0, 0, 0, 1), 1, 0)';
  expect(faults(await openExport(app, shaderOf('Toy', color, [input], buffer)))).toEqual([]);
  expect([...(await pixels(app, 4))].slice(0, 4)).toEqual([255, 255, 255, 255]);
});

test('an export of a whole profile opens its first shader', async ({ app }) => {
  await openExport(app, {
    userName: 'ann',
    numShaders: 2,
    shaders: [shaderOf('First', 'vec4(1)'), shaderOf('Second', 'vec4(0)')],
  });
  expect((await project(app)).title).toBe('First');
});

test('a picture that replaces a stand-in keeps the export’s filter, wrap and flip', async ({ app }) => {
  const sampler = { filter: 'nearest', wrap: 'repeat', vflip: 'false', srgb: 'true' };
  const json = shaderOf('Toy', 'texture(iChannel0, p)', [
    { channel: 0, id: 'XdX3Rn', type: 'texture', sampler },
  ]);
  await openFiles(app, {
    'toy.json': JSON.stringify(json),
    'wall.png': await imageFile(app, { colors: ['lime'] }),
  });
  expect((await project(app)).programs.main.uniforms.iChannel0).toEqual({
    texture: 'wall.png',
    filter: 'nearest',
    wrap: 'repeat',
    mipmap: false,
    flip: false,
  });
});
