import { apart as test, expect, open, press } from './playground';

const TRIVIAL = 'uniform float time;\nvoid main() { gl_FragColor = vec4(fract(time), 1.0, 0.0, 1.0); }';
/** Its text does not tell how long it takes. */
const LOOPING = `uniform float time;
uniform int steps;
void main() { float x = time; for (int i = 0; i < steps; i++) x = sin(x); gl_FragColor = vec4(x, 1.0, 0.0, 1.0); }`;
const SMALL = { canvas: { width: 128, height: 128 } };

/** Counts the frames that reach the canvas, and notes its least width. `window.busy` chooses what is delayed. */
function watchDrawing() {
  const { prototype } = WebGL2RenderingContext;
  const { drawElements, clientWaitSync } = prototype;
  const block = (time) => {
    for (const end = performance.now() + time; performance.now() < end;);
  };
  const firstPolls = new WeakMap();
  window.busy = {};
  window.seen = { frames: 0, width: Infinity };
  prototype.drawElements = function (...args) {
    const [, , width, height] = this.getParameter(this.VIEWPORT);
    block((window.busy.calls ?? 0) + (window.busy.pixels ?? 0) * width * height);
    if (!this.getParameter(this.FRAMEBUFFER_BINDING))
      window.seen = { frames: window.seen.frames + 1, width: Math.min(window.seen.width, this.canvas.width) };
    drawElements.apply(this, args);
  };
  prototype.clientWaitSync = function (fence, ...args) {
    if (!firstPolls.has(fence)) setTimeout(block, 0, window.busy.page ?? 0);
    if (!firstPolls.has(fence)) firstPolls.set(fence, performance.now());
    const delay = window.busy.fences ?? (window.busy.page ? 1 : 0);
    return performance.now() < firstPolls.get(fence) + delay
      ? this.TIMEOUT_EXPIRED
      : clientWaitSync.call(this, fence, ...args);
  };
}

const setBusy = (page, busy) =>
  page.evaluate(
    (value) => Object.assign(window, { busy: value, seen: { frames: 0, width: Infinity } }) && 0,
    busy,
  );

test('a busy machine does not lower the preview of a quick shader', async ({ visitor }) => {
  const page = await visitor();
  await page.evaluate(watchDrawing);
  for (const [fragment, delay, kinds] of [
    [TRIVIAL, 650, ['fences']],
    [LOOPING, 200, ['calls', 'fences', 'page']],
  ]) {
    await setBusy(page, {});
    await open(page, { fragment, uniforms: { steps: 2 } }, SMALL);
    await press(page, 'Play');
    for (const kind of kinds) {
      await setBusy(page, { [kind]: delay });
      await page.waitForFunction(() => window.seen.frames > 4, undefined, { timeout: 60_000 });
      expect(await page.evaluate(() => window.seen.width), kind).toBe(128);
    }
  }
});

test('a still picture that was lowered while the GPU was slow recovers by itself', async ({ visitor }) => {
  const page = await visitor();
  await page.evaluate(watchDrawing);
  await open(page, { fragment: LOOPING, uniforms: { steps: 2 } }, SMALL);
  // One slow frame may have been compiling, so it takes several to lower the picture for certain.
  await press(page, 'Play');
  await setBusy(page, { pixels: 0.05 });
  await expect(page.getByText(/Slow shader/)).toBeVisible({ timeout: 60_000 });
  await press(page, 'Pause');
  await expect(page.getByText(/Slow shader/)).toBeVisible();
  await setBusy(page, {});
  await expect(page.getByText(/Slow shader/)).toBeHidden({ timeout: 60_000 });
  await expect(page.locator('.canvas-host canvas')).toHaveAttribute('width', '128');
});

test('an animation is lowered while its pixels are slow, and only for so long', async ({ visitor }) => {
  const page = await visitor();
  await page.evaluate(watchDrawing);
  await open(page, { fragment: LOOPING, uniforms: { steps: 2 } }, SMALL);
  await press(page, 'Play');
  await setBusy(page, { pixels: 0.05 });
  await expect(page.getByText(/Slow shader/)).toBeVisible({ timeout: 60_000 });
  // The machine is still busy, but no longer with this shader's pixels.
  await setBusy(page, { fences: 200 });
  await expect(page.getByText(/Slow shader/)).toBeHidden({ timeout: 60_000 });
});
