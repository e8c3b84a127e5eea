import {
  centre,
  expect,
  faults,
  imageFile,
  open,
  openFiles,
  project,
  quarters,
  reopen,
  report,
  scripted,
} from '../browser/playground';
import { capture, expectSamePicture, hosted } from './real-host';

const SIZE = { width: 32, height: 24 };
const HEAD = '#ifdef GL_ES\nprecision highp float;\n#endif\nuniform vec2 u_resolution;\n';
const ST = 'vec2 st = gl_FragCoord.xy / u_resolution;';

/** Draws a shader in glslCanvas, one frame for each 60th of a second, on the clock and with the pointer of a capture. */
async function drawInGlslCanvas(host, fragment, frames, files = {}) {
  for (const [name, body] of Object.entries(files))
    await host.route(`**/${name}`, (route) => route.fulfill({ body }));
  await host.addScriptTag({ url: '/glslCanvas/dist/GlslCanvas.js' });
  return host.evaluate(
    async ({ fragment, frames, width, height }) => {
      let now = 0;
      window.requestAnimationFrame = () => 0;
      performance.now = () => now;
      const RealDate = (window.RealDate ??= Date);
      window.Date = function () {
        return new RealDate(2000, 0, 1, 10, 9, 0, now);
      };
      const canvas = Object.assign(document.createElement('canvas'), { width, height });
      document.body.replaceChildren(canvas);
      const sandbox = new window.GlslCanvas(canvas, { fragmentString: fragment });
      await Promise.all(Object.values(sandbox.textures).map(({ loading }) => loading));
      const { left, top } = canvas.getBoundingClientRect();
      sandbox.setMouse({ x: left + width / 2, y: top + height / 2 });
      for (let frame = 1; frame <= frames; frame++) {
        now = (1000 * frame) / 60;
        sandbox.forceRender = true;
        sandbox.render();
      }
      return window.pictureOf(canvas);
    },
    { fragment, frames, ...SIZE },
  );
}

async function expectHostsPicture({ app, host }, label, fragment, files = {}) {
  await openFiles(app, { 'shader.frag': fragment, ...files });
  expect.soft((await report(app)).problems, label).toEqual([]);
  const hosts = await drawInGlslCanvas(host, fragment, 30, files);
  expectSamePicture(await capture(app, { ...SIZE, time: 0.5 }), hosts, label, { colors: 4 });
}

hosted('glslCanvas’s uniforms, varying and macro have its values', async ({ app, host }) => {
  const fragment = `${HEAD}uniform float u_time, u_delta;
uniform vec2 u_mouse;
uniform vec4 u_date;
varying vec2 v_texcoord;
void main() {
  ${ST}
  vec3 c = vec3(v_texcoord, 0.0);
#ifdef PLATFORM_WEBGL
  c.b = 1.0;
#endif
  if (st.x > 0.2) c = vec3(u_time, 40.0 * u_delta, st.y);
  if (st.x > 0.4) c = vec3(u_mouse, u_resolution.y) / u_resolution.x;
  if (st.x > 0.6) c = vec3(u_date.x - 1999.5, u_date.y + 0.3, 0.7 * u_date.z);
  if (st.x > 0.8) c = vec3(u_date.w - 36540.0);
  gl_FragColor = vec4(c, 1.0);
}`;
  await expectHostsPicture({ app, host }, 'uniforms', fragment);
});

hosted('a picture that a comment names is read as glslCanvas reads it', async ({ app, host }) => {
  const fragment = `${HEAD}uniform sampler2D u_tex0; // images/odd.png
uniform sampler2D u_photo; // even.png
uniform vec2 u_tex0Resolution, u_photoResolution;
void main() {
  ${ST}
  vec2 at = st * vec2(2.3, 7.1) - 0.6;
  gl_FragColor = st.y < 0.4 ? texture2D(u_tex0, at) : texture2D(u_photo, at);
  if (st.y > 0.9) gl_FragColor.rgb = vec3(u_tex0Resolution, u_photoResolution.x) / 64.0;
}`;
  await expectHostsPicture({ app, host }, 'textures', fragment, {
    'even.png': await imageFile(app, { colors: ['white', 'navy', 'red'] }),
    'odd.png': await imageFile(app, { width: 12, height: 20 }),
  });
});

hosted('buffers hold floats, are not filtered, and read each other and themselves', async ({ app, host }) => {
  // The buffers settle, since glslCanvas shows each of them one frame later.
  const fragment = `${HEAD}uniform sampler2D u_buffer0, u_buffer1, u_buffer2;
void main() {
  ${ST}
#ifdef BUFFER_0
  gl_FragColor = vec4(8.0 * st - 4.0, mod(gl_FragCoord.x, 2.0), 0.25);
#elif defined( BUFFER_1 )
  gl_FragColor = texture2D(u_buffer0, 1.3 * st.yx + 0.003) + 0.5 * texture2D(u_buffer1, st);
#elif defined(BUFFER_2)
  gl_FragColor = -texture2D(u_buffer1, st);
#else
  vec4 c = texture2D(u_buffer2, st);
  gl_FragColor = vec4(0.5 + c.xy / 16.0, c.z * c.w / 2.0, 1.0);
#endif
}`;
  await expectHostsPicture({ app, host }, 'buffers', fragment);
});

scripted(
  'glslViewer’s buffers come before its double buffers, under any version, at the size in a comment',
  async ({ app }) => {
    const fragment = `#version 330
uniform sampler2D u_doubleBuffer0;
uniform sampler2D u_buffer10; // 20x10
uniform vec2 u_resolution;
uniform float u_delta;
out vec4 c;
void main() {
#ifdef DOUBLE_BUFFER_0
  c = texture(u_doubleBuffer0, vec2(0.5)) + u_delta * texture(u_buffer10, vec2(0.5));
#elif defined(BUFFER_10)
  c = vec4(u_resolution / 10.0, 0, 1);
#else
  c = texture(u_doubleBuffer0, vec2(0.5));
#endif
}`;
    expect(faults(await open(app, { fragment }))).toEqual([]);
    const saved = await project(app);
    expect(saved.passes.map(({ name }) => name)).toEqual(['u_buffer10', 'u_doubleBuffer0', 'Main']);
    await reopen(app, saved);
    expect(await project(app)).toEqual(saved);
    // Frames 0 to 11 each add a 60th of (2, 1, 0).
    expect((await capture(app, { width: 1, height: 1, time: 11 / 60 })).data).toEqual([102, 51, 0, 255]);
  },
);

scripted('a project that was saved with its guesses gets no passes', async ({ app }) => {
  const fragment = `${HEAD}uniform sampler2D u_buffer0;\nvoid main() {\n#ifdef BUFFER_0\ngl_FragColor = vec4(0.0);\n#else\ngl_FragColor = texture2D(u_buffer0, vec2(0.5));\n#endif\n}`;
  const uniforms = { u_buffer0: { type: 'sampler2D', texture: 'white' } };
  await open(app, { fragment, auto: { dialect: 'book', uniforms, attributes: {} } });
  expect((await project(app)).passes).toBeUndefined();
  expect(await centre(app)).toEqual([255, 255, 255, 255]);
});

scripted(
  'a named picture comes from the assets, and a missing one is named and never fetched',
  async ({ app }) => {
    const reading = (path) =>
      `${HEAD}uniform sampler2D u_tex0; // ${path}\nvoid main() { gl_FragColor = texture2D(u_tex0, gl_FragCoord.xy / u_resolution); }`;
    const assets = { 'Yellow.png': { type: 'image', data: (await imageFile(app)).toString('base64') } };
    expect((await open(app, { fragment: reading('data/yellow.png') }, { assets })).problems).toEqual([]);
    expect(await quarters(app)).toBe('r g b rg');
    const requests = [];
    const listener = (request) => requests.push(request.url());
    app.on('request', listener);
    for (const path of ['moon.jpg', new URL('moon.jpg', app.url()).href])
      expect((await open(app, { fragment: reading(path) }, { assets })).problems).toMatchObject([
        { severity: 'warning', code: 'missing-asset', message: expect.stringContaining('“moon.jpg”') },
      ]);
    app.off('request', listener);
    expect(requests.filter((url) => url.includes('moon'))).toEqual([]);
  },
);
