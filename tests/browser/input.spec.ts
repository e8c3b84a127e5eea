import { deflateSync, inflateSync } from 'node:zlib';
import { apart, evaluate, expect, dragBetween, MAIN, open, press, project, spotIn, test } from './playground';

const picture = (page) => page.locator('.viewport').first();
const image = (color) => `void mainImage(out vec4 c, vec2 p) { c = ${color}; }`;

/** Waits until a pixel of the picture has these channels full, as in "rg". */
async function expectColor(page, letters) {
  const [x, y] = await spotIn(picture(page), 0.5, 0.3);
  const fullChannels = async () => {
    const png = await page.screenshot({ clip: { x: Math.round(x), y: Math.round(y), width: 1, height: 1 } });
    const chunks = [];
    for (let at = png.indexOf('IDAT'); at > 0; at = png.indexOf('IDAT', at + 1))
      chunks.push(png.subarray(at + 4, at + 4 + png.readUInt32BE(at - 4)));
    // No filter of PNG changes the first pixel.
    const color = inflateSync(Buffer.concat(chunks)).subarray(1);
    return [...'rgb'].filter((_, i) => color[i] > 150).join('');
  };
  await expect.poll(fullChannels).toBe(letters);
}

const TINTED = {
  fragment: 'uniform vec3 tint;\nvoid main() { gl_FragColor = vec4(tint, 1.0); }',
  uniforms: { tint: 'vec3(key("r"), key("space"), 1)' },
};
const QUAD = { scene: [], passes: [{ name: 'Quad', quad: true }] };

test('key() is 1 while a key is held on the picture, and that key does nothing else', async ({ page }) => {
  await open(page, TINTED, QUAD);
  const hint = page.getByText('Click the picture to use the keys.');
  await page.mouse.click(...(await hint.waitFor().then(() => spotIn(hint))));
  await expect(hint).toBeHidden();
  await page.keyboard.down('r');
  await page.keyboard.down('Space');
  await expectColor(page, 'rgb');
  await expect(page.getByRole('button', { name: 'Scale', exact: true })).toHaveAttribute(
    'aria-pressed',
    'false',
  );
  await page.keyboard.up('Space');
  await expectColor(page, 'rb');
  await page.keyboard.press('Tab');
  await expectColor(page, 'b');
  await page.keyboard.up('r');
});

test('feedback counts each press of the keyboard’s texture once', async ({ page }) => {
  const uniforms = { iChannel0: { texture: 'Count' }, iChannel1: { texture: 'keyboard' } };
  const row = (y) => `texelFetch(iChannel1, ivec2(65, ${y}), 0).x`;
  const programs = {
    main: { fragment: image(`vec4(${row(0)}, texture(iChannel0, p).x == 3.0, ${row(2)}, 1)`), uniforms },
    count: { fragment: image(`texture(iChannel0, p) + ${row(1)}`), uniforms },
  };
  const passes = [
    { name: 'Count', quad: true, program: 'count', target: { format: 'float', size: [1, 1] } },
    { name: 'Image', quad: true },
  ];
  await open(page, programs.main, { programs, passes, scene: [] });
  await picture(page).click();
  for (const [held, released] of [
    ['rb', 'b'],
    ['r', ''],
    ['rgb', 'gb'],
  ]) {
    await page.keyboard.down('a');
    await expectColor(page, held);
    await page.keyboard.up('a');
    await expectColor(page, released);
  }
});

test('a flight rewrites the lookAt as one undo step, and any other camera gets a temporary view', async ({
  page,
}) => {
  const camera = {
    view: 'lookAt(vec3(0, 0, 5), vec3(0), vec3(0, 1, 0))',
    projection: 'perspective(1, aspect, 0.1, 100)',
  };
  const fly = async (key, axis, isFarEnough) => {
    await page.keyboard.down(key);
    await expect.poll(async () => isFarEnough((await evaluate(page, 'eye'))[axis])).toBe(true);
    await page.keyboard.up(key);
  };
  await open(page, MAIN, { camera, scene: [{ name: 'Cube', mesh: 'cube' }] });
  await press(page, 'Fly');
  await picture(page).click({ position: { x: 9, y: 9 } });
  await fly('s', 2, (z) => z > 5.5);
  await fly('e', 1, (y) => y > 0.5);
  const eye = await evaluate(page, 'eye');
  await dragBetween(page, await spotIn(picture(page), 0.2, 0.2), await spotIn(picture(page), 0.4, 0.2));
  (await evaluate(page, 'eye')).forEach((x, i) => expect(x).toBeCloseTo(eye[i]));
  expect(await evaluate(page, '(inverse(view) * vec4(0, 0, -1, 0)).x')).toBeGreaterThan(0.1);
  expect((await project(page)).camera.view).toMatch(
    /^lookAt\(vec3\(0, [\d.]+, [\d.]+\), vec3\([-\d., ]+\), vec3\(0, 1, 0\)\)$/,
  );
  await page.keyboard.press('Control+Z');
  expect((await project(page)).camera).toMatchObject(camera);

  const fixed = { ...camera, view: 'translate(0, 0, -5)' };
  await open(page, MAIN, { camera: fixed, start: { gizmo: 'fly' } });
  await picture(page).click({ position: { x: 9, y: 9 } });
  await page.keyboard.down('d');
  await expect(page.getByText('Temporary view')).toBeVisible();
  await page.keyboard.up('d');
  expect((await project(page)).camera).toMatchObject(fixed);
  await press(page, 'Keep');
  expect((await evaluate(page, 'eye'))[0]).toBeGreaterThan(0);
});

test('sound and the microphone start only on a click, and stop when nothing reads them', async ({ page }) => {
  await page.evaluate(() => {
    const ask = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    const { start } = AudioBufferSourceNode.prototype;
    Object.assign(window, { streams: [], played: [], isRefused: true });
    navigator.mediaDevices.getUserMedia = async (wanted) => {
      if (window.isRefused) throw new DOMException('No', 'NotAllowedError');
      return window.streams[window.streams.push(await ask(wanted)) - 1];
    };
    AudioBufferSourceNode.prototype.start = function (...args) {
      window.played.push(this.context);
      start.apply(this, args);
    };
  });
  const running = () =>
    page.evaluate(() => [window.streams.map(({ active }) => active), window.played.at(-1)?.state]);
  // The fake microphone beeps now and then, so feedback remembers that it was heard.
  const fragment = image(
    'vec4(max(texture(iChannel2, p).x, step(0.1, texture(iChannel0, vec2(0.04, 0.25)).x)), 0, 1.0 + texture(iChannel1, p).x, 1)',
  );
  const uniforms = {
    iChannel0: { texture: 'microphone' },
    iChannel1: { texture: 'music' },
    iChannel2: { texture: 'previous-frame' },
  };
  await open(page, { fragment, uniforms });
  await expectColor(page, 'b');
  await press(page, 'Turn it on');
  await expect(page.getByText(/microphone did not start: the browser was not allowed/).first()).toBeVisible();
  expect(await running()).toEqual([[], undefined]);
  await page.evaluate(() => (window.isRefused = false));
  await press(page, 'Turn it on');
  await press(page, 'Unmute');
  await expectColor(page, 'rb');
  expect(await running()).toEqual([[true], 'running']);
  await press(page, 'Mute');
  await expect.poll(running).toEqual([[true], 'closed']);
  await page.getByRole('tab', { name: 'Uniforms' }).click();
  await page.getByRole('button', { name: 'Texture of iChannel0' }).click();
  await page.getByRole('menu').getByText('black').click();
  await expect.poll(running).toEqual([[false], 'closed']);
});

test('an expression follows the pixel under the pointer', async ({ page }) => {
  const main = { ...TINTED, uniforms: { tint: 'pixel("Ids", mouse).rgb' } };
  const ids = { fragment: image('p.x < iResolution.x / 2.0 ? vec4(1, 0, 0, 1) : vec4(0, 1, 0, 1)') };
  await open(page, main, {
    programs: { main, ids },
    scene: [],
    passes: [{ name: 'Ids', quad: true, program: 'ids', target: {} }, ...QUAD.passes],
  });
  for (const [across, color] of [
    [0.2, 'r'],
    [0.8, 'g'],
  ]) {
    await page.mouse.move(...(await spotIn(picture(page), across)));
    await expectColor(page, color);
  }
});

apart('an embed on a touch screen has a button for each key that it reads', async ({ visitor }) => {
  const packed = deflateSync(
    JSON.stringify({ type: 'clipspace', version: 1, programs: { main: TINTED }, ...QUAD }),
  ).toString('base64url');
  const page = await visitor(null, { hasTouch: true, isMobile: true, viewport: { width: 360, height: 400 } });
  await page.goto(`./embed.html#project=1.${packed.length}.${packed}${/[-_]$/.test(packed) ? 0 : ''}`);
  await expect(page.locator('.touch-keys button')).toHaveText(['Space', 'R']);
  const [x, y] = await spotIn(page.getByRole('button', { name: 'R', exact: true }));
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
  await expectColor(page, 'rb');
  await devtools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await expectColor(page, 'b');
});
