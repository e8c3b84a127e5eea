import { centre, expect, open, solid, test, typeShader } from '../browser/playground';

test('this is Mesa, and typing goes on while it compiles in parallel', async ({ page }) => {
  const renderer = await page.evaluate(() => {
    const gl = document.createElement('canvas').getContext('webgl2');
    return gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info').UNMASKED_RENDERER_WEBGL);
  });
  expect(renderer).toMatch(/Mesa|llvmpipe/);
  await open(page, { fragment: solid('1, 0, 0') });
  // Makes the compiler seem slow.
  await page.evaluate(() => {
    const own = WebGL2RenderingContext.prototype.getProgramParameter;
    Object.assign(window, { isSlow: true, waits: 0 });
    WebGL2RenderingContext.prototype.getProgramParameter = function (program, name) {
      if (window.isSlow && name === this.LINK_STATUS) window.waits++;
      return window.isSlow && name === 0x91b1 ? false : own.call(this, program, name);
    };
  });
  await typeShader(page, 'Fragment', solid('0, 1, 0'));
  expect(await page.evaluate(() => ((window.isSlow = false), window.waits))).toBe(0);
  expect(await centre(page)).toEqual([0, 255, 0, 255]);
});
