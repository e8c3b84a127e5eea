import { test } from '@playwright/test';
import { press, reopen, visit } from '../browser/playground';
import { baselinePage, benchProject, phong, reportRatio, watchedPage } from './measuring';

const COUNT = 100_000;
const SIDE = Math.ceil(Math.sqrt(COUNT));
const FRAMES = 5;
const MESH = { position: [-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0], indices: [0, 1, 2, 2, 1, 3] };

const VERTEX = `#version 300 es
uniform mat4 transform;
uniform float time;
in vec3 position;
in vec2 place;
out vec3 eyePosition;
out vec3 eyeNormal;
void main() {
  float angle = time + float(gl_InstanceID);
  mat2 turn = mat2(cos(angle), sin(angle), -sin(angle), cos(angle));
  eyePosition = vec3(place + turn * position.xy * ${0.7 / SIDE}, -3.0);
  eyeNormal = vec3(0.0, 0.0, 1.0);
  gl_Position = transform * vec4(eyePosition.xy, 0.0, 1.0);
}`;

const twglLoop = `<canvas width="512" height="512"></canvas><script src="/twgl.js"></script><script>
const { m4 } = twgl;
const gl = document.querySelector('canvas').getContext('webgl2', { alpha: false, antialias: true });
const program = twgl.createProgramInfo(gl, ${JSON.stringify([VERTEX, phong()])});
const data = Array.from({ length: ${COUNT} }, (_, i) => [i % ${SIDE}, Math.floor(i / ${SIDE})]).flat().map((cell) => (2 * cell) / ${SIDE} - 1);
const mesh = twgl.createBufferInfoFromArrays(gl, { ...${JSON.stringify(MESH)}, place: { numComponents: 2, data, divisor: 1 } });
const transform = m4.multiply(m4.perspective(1, 1, 0.1, 100), m4.translation([0, 0, -3]));
function frame(now) {
  gl.enable(gl.DEPTH_TEST);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  gl.useProgram(program.program);
  twgl.setBuffersAndAttributes(gl, program, mesh);
  twgl.setUniforms(program, { tint: [1, 0.5, 0.3], transform, time: now / 1000 });
  twgl.drawBufferInfo(gl, mesh, gl.TRIANGLES, mesh.numElements, 0, ${COUNT});
  // Like the app, it starts a frame only when the last is finished.
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  gl.flush();
  const poll = () => {
    if (gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED) return setTimeout(poll, 4);
    gl.deleteSync(fence);
    if (window.isOn) requestAnimationFrame(frame);
  };
  setTimeout(poll);
}
</script>`;

/** Notes when each draw of all the instances goes to a canvas of full size. A preview with fewer of either does not count. */
function noteFrames(count) {
  const { prototype } = WebGL2RenderingContext;
  const { drawElementsInstanced, bindFramebuffer } = prototype;
  let isOnCanvas = true;
  window.frameStarts = [];
  prototype.bindFramebuffer = function (target, framebuffer) {
    isOnCanvas = !framebuffer;
    bindFramebuffer.call(this, target, framebuffer);
  };
  prototype.drawElementsInstanced = function (...args) {
    if (isOnCanvas && args[4] === count && this.drawingBufferWidth === 512)
      window.frameStarts.push(performance.now());
    drawElementsInstanced.apply(this, args);
  };
}

async function frameTimes(page, start, stop) {
  await page.evaluate(() => (window.frameStarts = []));
  await start();
  await page.waitForFunction((frames) => window.frameStarts.length > frames, FRAMES, {
    polling: 500,
    timeout: 120_000,
  });
  await stop();
  const starts = await page.evaluate(() => window.frameStarts);
  await page.waitForTimeout(1500);
  return starts.slice(1).map((time, i) => time - starts[i]);
}

test('frames of 100,000 instances', async ({ browser, baseURL }) => {
  const [app, loop] = [await watchedPage(browser, baseURL), await watchedPage(browser, baseURL)];
  for (const page of [app, loop]) await page.addInitScript(noteFrames, COUNT);
  await loop.goto(await baselinePage(twglLoop));
  await visit(app, './#preset=first-shader');
  const place = `2 * vec2(mod(index, ${SIDE}), floor(index / ${SIDE})) / ${SIDE} - 1`;
  const project = benchProject(phong(), [
    { name: 'Grid', mesh: MESH, instances: COUNT, attributes: { place } },
  ]);
  project.programs.main = {
    vertex: VERTEX,
    fragment: phong(),
    uniforms: { tint: [1, 0.5, 0.3], transform: 'transform', time: 'time' },
  };
  await reopen(app, project);
  await press(app, 'Pause');
  const [own, baseline] = [[], []];
  for (let round = 0; round < 4; round++) {
    const ofLoop = await frameTimes(
      loop,
      () => loop.evaluate('isOn = true; requestAnimationFrame(frame)'),
      () => loop.evaluate('isOn = false'),
    );
    const ofApp = await frameTimes(
      app,
      async () => {
        // A software renderer may be slow enough for the preview to draw less than the loop does.
        const inFull = app.getByRole('button', { name: 'Show in full' });
        if (await inFull.isVisible()) await inFull.click();
        await press(app, 'Play');
      },
      () => press(app, 'Pause'),
    );
    // The first round warms both up.
    if (!round) continue;
    own.push(...ofApp);
    baseline.push(...ofLoop);
  }
  reportRatio('A frame of 100,000 instances, from start to start', own, baseline, 1.2, 'the twgl loop');
  await Promise.all([app.close(), loop.close()]);
});
