import { centre, expect, open, test, TINT, VERTEX } from './playground';

test('a still scene draws no frames, and a lost context comes back', async ({ page }) => {
  await open(page, { vertex: VERTEX, fragment: TINT });
  await expect(page.locator('.view-lines')).toHaveCount(2);
  const canvas = page.locator('.canvas-host');
  const before = await canvas.screenshot();
  const clears = await page.evaluate(async () => {
    const gl = document.querySelector('.canvas-host canvas').getContext('webgl2');
    const clear = gl.clear.bind(gl);
    let count = 0;
    gl.clear = (mask) => (count++, clear(mask));
    for (let i = 0; i < 30; i++) await new Promise(requestAnimationFrame);
    gl.getExtension('WEBGL_lose_context').loseContext();
    return count;
  });
  expect(clears).toBe(0);
  expect(await centre(page)).toEqual([255, 255, 255, 255]);
  await expect.poll(async () => (await canvas.screenshot()).equals(before)).toBe(true);
});
