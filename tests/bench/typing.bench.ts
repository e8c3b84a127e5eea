import { expect, test } from '@playwright/test';
import { reopen, visit } from '../browser/playground';
import {
  baselinePage,
  benchProject,
  phong,
  report,
  reportRatio,
  sphere,
  timeToPixels,
  VERTEX,
  watchedPage,
} from './measuring';

const MESH = sphere(32);
const ROUNDS = 21;
/** Between keys. The app's checks run in it, so that they are not timed as part of the baseline's turn. */
const REST = 900;

/** The floor: a text area that compiles both shaders, links and draws at each key. */
const bare = (
  fragment,
) => `<canvas width="512" height="512"></canvas><textarea rows="32" cols="130">${fragment}</textarea><script>
const gl = document.querySelector('canvas').getContext('webgl2', { alpha: false, antialias: true });
const [text, mesh] = [document.querySelector('textarea'), ${JSON.stringify(MESH)}];
for (const [target, data] of [[gl.ARRAY_BUFFER, new Float32Array(mesh.position)], [gl.ELEMENT_ARRAY_BUFFER, new Uint32Array(mesh.indices)]]) {
  gl.bindBuffer(target, gl.createBuffer());
  gl.bufferData(target, data, gl.STATIC_DRAW);
}
const [f, a, b] = [1 / Math.tan(0.5), -100.1 / 99.9, -20 / 99.9];
let program;
(text.oninput = () => {
  gl.deleteProgram(program ?? null);
  program = gl.createProgram();
  for (const [type, source] of [[gl.VERTEX_SHADER, ${JSON.stringify(VERTEX)}], [gl.FRAGMENT_SHADER, text.value]]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    gl.deleteShader(shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  for (const name of ['position', 'normal']) {
    gl.enableVertexAttribArray(gl.getAttribLocation(program, name));
    gl.vertexAttribPointer(gl.getAttribLocation(program, name), 3, gl.FLOAT, false, 0, 0);
  }
  const at = (name) => gl.getUniformLocation(program, name);
  gl.uniformMatrix4fv(at('transform'), false, [f, 0, 0, 0, 0, f, 0, 0, 0, 0, a, -1, 0, 0, b - 3 * a, 3]);
  gl.uniformMatrix4fv(at('modelview'), false, [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, -3, 1]);
  gl.uniformMatrix3fv(at('normalMatrix'), false, [1, 0, 0, 0, 1, 0, 0, 0, 1]);
  gl.uniform3f(at('tint'), 1, 0.5, 0.3);
  gl.enable(gl.DEPTH_TEST);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  gl.drawElements(gl.TRIANGLES, mesh.indices.length, gl.UNSIGNED_INT, 0);
})();
</script>`;

const keys = async (page, ...all) => {
  for (const key of all) await page.keyboard.press(key);
};

test('keystroke to pixels', async ({ browser, baseURL }) => {
  // The two differ in one constant, so that neither finds the other's program in a cache.
  const floor = await watchedPage(browser, baseURL, await baselinePage(bare(phong(1))));
  const app = await watchedPage(browser, baseURL);
  await visit(app, './#preset=first-shader');
  await reopen(app, benchProject(phong(2), [{ name: 'Ball', mesh: MESH }]));
  await floor.locator('textarea').click();
  await app.getByRole('region', { name: 'Fragment shader' }).locator('.monaco-editor').click();
  for (const page of [floor, app])
    await keys(page, 'Control+End', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft');
  const timed = async (page, act) => {
    await page.waitForTimeout(REST);
    return timeToPixels(page, act);
  };
  const [floors, structures, digits, drags] = [[], [], [], []];
  for (let round = 0; round < ROUNDS; round++)
    for (const [page, times] of [
      [floor, floors],
      [app, structures],
    ]) {
      await keys(page, 'Shift+ArrowLeft');
      times.push(await timed(page, () => keys(page, '+')));
      await keys(page, 'ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft');
    }
  expect(await app.evaluate(() => window.watch.size)).toEqual(await floor.evaluate(() => window.watch.size));
  reportRatio('Keystroke to pixels, a change of structure', structures, floors, 1.25, 'the bare page');

  await app.getByText('// A comment').click();
  await keys(app, 'ArrowDown', 'End');
  for (let round = 0; round < ROUNDS; round++) {
    await keys(app, 'Shift+ArrowLeft');
    digits.push(await timed(app, () => keys(app, String(2 + (round % 8)))));
  }
  reportRatio('Retyping a float literal', digits, floors, 0.3, 'the bare page');
  report('  its first key, which compiles', digits[0], 'ms');

  const { x, y, width } = await app
    .getByText(/^0\.\d$/)
    .last()
    .boundingBox();
  await app.keyboard.down('Alt');
  await app.mouse.move(x + width / 2, y + 8);
  await app.mouse.down();
  for (let round = 1; round <= ROUNDS; round++) {
    await app.waitForTimeout(100);
    drags.push(
      await timeToPixels(app, () => app.mouse.move(x + width / 2 + (round % 2 ? -20 : -40) - round, y + 8)),
    );
  }
  await app.mouse.up();
  await app.keyboard.up('Alt');
  reportRatio('Dragging a float literal', drags, floors, 0.3, 'the bare page');

  await app.getByText('// A comment').click();
  await app.waitForTimeout(5000);
  const before = await app.evaluate(() => window.watch.compiles);
  await keys(app, 'End');
  await app.keyboard.type(' and more\n  ', { delay: 450 });
  await app.evaluate(() => window.clipspace.report());
  report(
    'Compiles for 12 keys of comment and white space',
    (await app.evaluate(() => window.watch.compiles)) - before,
    '',
    0,
  );
  await Promise.all([floor.close(), app.close()]);
});
