import { test } from '@playwright/test';
import { press, reopen, visit } from '../browser/playground';
import {
  baselinePage,
  benchProject,
  median,
  phong,
  report,
  reportRatio,
  sphere,
  VERTEX,
  watchedPage,
} from './measuring';

const MESH = sphere(2);
const placeOf = (i, count) => {
  const side = Math.ceil(Math.sqrt(count));
  return [(2 * (i % side)) / side - 1, (2 * Math.floor(i / side)) / side - 1, 0.8 / side];
};

const scene = (count) => [
  { name: 'Shape', mesh: MESH, hidden: true },
  ...Array.from({ length: count }, (_, i) => {
    const [x, y, size] = placeOf(i, count);
    return {
      name: `N${i}`,
      use: 'Shape',
      transform: [`translate(${x}, ${y}, 0)`, `rotateY(time + ${i})`, `scale(${size})`],
    };
  }),
];

/** As one would write it by hand: matrices are reused, and what all nodes share is set once. */
const twglLoop = (
  count,
) => `<canvas width="512" height="512"></canvas><script src="/twgl.js"></script><script>
const { m4 } = twgl;
const gl = document.querySelector('canvas').getContext('webgl2', { alpha: false, antialias: true });
const program = twgl.createProgramInfo(gl, ${JSON.stringify([VERTEX, phong()])});
const mesh = twgl.createBufferInfoFromArrays(gl, ${JSON.stringify(MESH)});
const places = ${JSON.stringify(Array.from({ length: count }, (_, i) => placeOf(i, count)))};
const [view, projection, model, inverse] = [m4.translation([0, 0, -3]), m4.perspective(1, 1, 0.1, 100), m4.create(), m4.create()];
const uniforms = { transform: m4.create(), modelview: m4.create(), normalMatrix: new Float32Array(9) };
function frame(now) {
  gl.enable(gl.DEPTH_TEST);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  gl.useProgram(program.program);
  twgl.setBuffersAndAttributes(gl, program, mesh);
  twgl.setUniforms(program, { tint: [1, 0.5, 0.3] });
  places.forEach(([x, y, size], i) => {
    m4.scale(m4.rotateY(m4.translation([x, y, 0], model), now / 1000 + i, model), [size, size, size], model);
    m4.multiply(projection, m4.multiply(view, model, uniforms.modelview), uniforms.transform);
    m4.inverse(uniforms.modelview, inverse);
    for (let k = 0; k < 9; k++) uniforms.normalMatrix[k] = inverse[4 * (k % 3) + Math.floor(k / 3)];
    twgl.setUniforms(program, uniforms);
    twgl.drawBufferInfo(gl, mesh);
  });
  // Like the app, it starts a frame only when the last is finished, and so is never timed while it waits.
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

/** Both contenders end a frame with a fence, which tells the animation frames that drew from the others. */
function markFrames() {
  const { prototype } = WebGL2RenderingContext;
  const { fenceSync } = prototype;
  prototype.fenceSync = function (...args) {
    console.timeStamp('drew');
    return fenceSync.apply(this, args);
  };
}

/** The callbacks of the animation frames that drew, each with its microtasks. */
function drawingFrames({ traceEvents }) {
  const marks = traceEvents.filter(({ args }) => args?.data?.message === 'drew');
  return traceEvents.filter(
    ({ name, pid, ts, dur }) =>
      name === 'FireAnimationFrame' &&
      marks.some((mark) => mark.pid === pid && ts <= mark.ts && mark.ts <= ts + dur),
  );
}

async function contender(browser, baseURL) {
  const page = await watchedPage(browser, baseURL);
  await page.addInitScript(markFrames);
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busy = async () =>
    1000 *
    (await devtools.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
  const times = { thread: [], clock: [], all: [] };
  const run = async (start, stop, isCounted) => {
    await start();
    await page.evaluate(() => (window.watch.waiting = undefined));
    await page.waitForTimeout(1200);
    await browser.startTracing(page, { categories: ['devtools.timeline'] });
    const before = await busy();
    await page.waitForTimeout(3000);
    const after = await busy();
    await stop();
    const frames = drawingFrames(JSON.parse(await browser.stopTracing()));
    await page.waitForTimeout(1000);
    if (!isCounted) return;
    times.thread.push(...frames.map(({ tdur }) => tdur / 1000));
    times.clock.push(...frames.map(({ dur }) => dur / 1000));
    times.all.push((after - before) / frames.length);
  };
  return { page, run, times };
}

test('frames of many animated nodes', async ({ browser, baseURL }) => {
  const medians = [];
  for (const count of [1000, 10_000]) {
    const [app, loop] = [await contender(browser, baseURL), await contender(browser, baseURL)];
    await loop.page.goto(await baselinePage(twglLoop(count)));
    await visit(app.page, './#preset=first-shader');
    await reopen(app.page, benchProject(phong(), scene(count)));
    await press(app.page, 'Pause');
    for (let round = 0; round < 5; round++) {
      await loop.run(
        () => loop.page.evaluate('isOn = true; requestAnimationFrame(frame)'),
        () => loop.page.evaluate('isOn = false'),
        round > 0,
      );
      await app.run(
        () => press(app.page, 'Play'),
        () => press(app.page, 'Pause'),
        round > 0,
      );
    }
    const compare = (name, kind, most?) =>
      reportRatio(name, app.times[kind], loop.times[kind], most, 'the twgl loop');
    compare(
      `Main-thread time for ${count.toLocaleString('en')} animated nodes`,
      'thread',
      count === 1000 ? 1.5 : undefined,
    );
    compare('  by the clock, with waits for a core counted', 'clock');
    compare('  with panels, checks and painting counted', 'all');
    medians.push(median(app.times.thread));
    await Promise.all([app.page.close(), loop.page.close()]);
  }
  report('10,000 nodes against 1,000', medians[1] / medians[0], '×', 12);
});
