import { readFileSync } from 'node:fs';
import { EXERCISES } from '../fixtures/course';
import { goal } from '../fixtures/exercises';
import { GREEDY, leastGpu } from '../fixtures/gpus';
import { objGrid } from '../fixtures/models';
import { openPasses, quad, reads, SCREEN, shader } from '../fixtures/passes';
import { exportAs } from './files';
import {
  apart,
  centre,
  expect,
  faults,
  imageFile,
  isRed,
  MAIN,
  onScreen,
  open,
  openFiles,
  press,
  project,
  quarters,
  reopen,
  report,
  setFragment,
  solid,
  spotIn,
  textAfter,
  switchToPreset,
  visit,
} from './playground';

// The main flows on the least GPU that WebGL2 allows. Each works, or says what the GPU lacks.

const test = apart.extend({
  page: async ({ visitor }, use) => {
    const page = await visitor(null);
    const errors = [];
    page.on(
      'console',
      (message) =>
        (message.type() === 'error' || /INVALID_/.test(message.text())) && errors.push(message.text()),
    );
    await page.addInitScript(leastGpu);
    await visit(page, './#preset=first-shader');
    await use(page);
    expect(errors).toEqual([]);
  },
});

const QUAD = { scene: [{ name: 'Quad', mesh: 'quad' }] };
const WIDE = { width: 3000, height: 12 };
/** Red and green are the pixel's x, and blue tells the right quarter by a varying. */
const RULER = {
  vertex:
    'attribute vec4 position;\nvarying vec2 at;\nvoid main() { at = position.xy; gl_Position = position; }',
  fragment:
    'varying vec2 at;\nvoid main() {\n  float x = floor(gl_FragCoord.x);\n  gl_FragColor = vec4(mod(x, 256.0) / 255.0, floor(x / 256.0) / 255.0, at.x > 0.5, 1.0);\n}',
};
const COLUMNS = [0, 2047, 2048, 2249, 2250, 2999];
const RULED = COLUMNS.map((x) => [x % 256, x >> 8, x >= 2250 ? 255 : 0, 255]);

const limitsIn = ({ problems }) =>
  problems.flatMap(({ code, message }) => (code === 'gpu-limit' ? message : []));
const saying = (...parts) => parts.map((part) => expect.stringContaining(part));
const probe = (page, what, shot) =>
  page.evaluate((args) => window.clipspace.probe(...args), [{ program: 'main', ...what }, shot]);

test('a preset of each kind draws, and an exercise is graded', async ({ page }) => {
  const ids = JSON.parse(readFileSync('tests/fixtures/preset-ids.json', 'utf8'));
  const textOf = (id) => readFileSync(`presets/${id}/project.json`, 'utf8');
  const lessons = ids.filter((id) => !EXERCISES.includes(id));
  for (const id of lessons.filter((other, i) => i % 8 === 1 || textOf(other).includes('"target"'))) {
    await switchToPreset(page, id);
    // This GPU cannot draw into floats, and a lesson that needs them must say so.
    const codes = new Set(faults(await report(page)).map(({ code }) => code));
    expect.soft([...codes], id).toEqual(textOf(id).includes('"half-float"') ? ['gpu-limit'] : []);
  }
  await switchToPreset(page, 'exercise-shear');
  expect((await goal(page)).isSolved).toBe(false);
  const { exercise } = await project(page);
  await reopen(page, { ...exercise.target, exercise });
  expect((await goal(page)).isSolved).toBe(true);
});

test('typing, checks, pins, picking and the Spaces view work', async ({ page }) => {
  const scene = [
    { name: 'Other', transform: ['translate(0, 9, 0)'] },
    { name: 'Box', mesh: 'cube' },
  ];
  await open(page, MAIN, { scene, start: { view: 'both', node: 'Other' } });
  await expect
    .poll(async () => (await onScreen(page, '.spaces-host')).region(isRed).count)
    .toBeGreaterThan(50);
  await setFragment(page, 'void main() { gl_FragColor = vec4(1); discard; }');
  await expect(page.getByRole('log')).toContainText('Every fragment is thrown away');
  await setFragment(page, 'void main() {\nfloat x = 3.0 * 4.0;\ngl_FragColor = vec4(0, x, 0, 1); }');
  expect(await centre(page)).toEqual([0, 255, 0, 255]);
  // This spot is on the cube, and clear of its gizmo.
  const middle = await spotIn(page.locator('.canvas-host'), 0.515, 0.67);
  await page.mouse.click(...middle);
  await page.getByRole('tab', { name: 'Scene' }).click();
  await expect(page.getByRole('treeitem', { selected: true })).toContainText('Box');
  await press(page, 'Pin a pixel');
  await page.mouse.click(...middle);
  await expect.poll(() => textAfter(page.locator('.view-line', { hasText: 'float x' }))).toBe('12');
});

test('large images, cube maps, models and points are drawn', async ({ page }) => {
  const data = (await imageFile(page, { width: 4096, height: 64 })).toString('base64');
  const assets = { big: { type: 'image', data }, box: { type: 'cube', faces: Array(6).fill('big') } };
  const flat = await open(page, reads(shader('color = textureLod(a, vUv, 0.0);'), { a: 'big' }), {
    passes: [SCREEN],
    assets,
  });
  expect(limitsIn(flat)).toEqual(saying('“big” has 2048 × 32 and not 4096 × 64'));
  expect(await quarters(page)).toBe('r g b rg');
  const { fragment } = shader('color = textureLod(a, vec3(2.0 * vUv - 1.0, 1.0), 0.0);');
  await open(page, reads({ fragment: fragment.replace('sampler2D', 'samplerCube') }, { a: 'box' }), {
    passes: [SCREEN],
    assets,
  });
  expect(await quarters(page)).toBe('r g b rg');
  expect(await openFiles(page, { 'grid.obj': objGrid(260) })).toMatchObject({
    triangles: 2 * 260 ** 2,
    problems: [],
  });
  const points = await open(page, MAIN, {
    scene: [{ name: 'Dot', mesh: { mode: 'points', position: [0, 0, 0] } }],
  });
  expect(limitsIn(points)).toEqual(saying('no point wider than 1 px'));
});

test('passes and feedback work, and those that are too large or too precise say so', async ({ page }) => {
  const programs = {
    Count: reads(shader('color = texture(a, vUv) + vec4(0.2, 0.0, 0.0, 1.0);'), { a: 'Count' }),
    main: reads(shader('color = texture(a, vUv);'), { a: 'Count' }),
  };
  const shot = { width: 1, height: 1, time: 2 / 60 };
  for (const [target, ...lacks] of [
    [{}],
    [{ format: 'float' }, 'cannot draw into float textures'],
    [{ size: [4096, 2] }, '“Count” has 2048 × 1'],
  ]) {
    expect(limitsIn(await openPasses(page, programs, [quad('Count', { target }), SCREEN]))).toEqual(
      saying(...lacks),
    );
    expect(await page.evaluate(async (at) => [...(await window.clipspace.capture(at)).data], shot)).toEqual([
      153, 0, 0, 255,
    ]);
  }
  await openPasses(page, programs, [quad('Count', { target: {} }), SCREEN]);
  await expect(page.evaluate((at) => window.clipspace.capture(at), WIDE)).rejects.toThrow(
    'limit is 2048 pixels',
  );
});

test('a canvas larger than any framebuffer is shown, captured, probed and exported', async ({ page }) => {
  const columnsOf = (file?, type?) =>
    page.evaluate(
      async ([columns, shot, base64, type]) => {
        const bytes = base64 && Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));
        const image = await createImageBitmap(
          bytes ? new Blob([bytes], { type }) : await window.clipspace.capture(shot),
        );
        const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
        context.drawImage(image, 0, 0);
        return columns.map((x) => [...context.getImageData(x, 5, 1, 1).data]);
      },
      [COLUMNS, WIDE, file?.toString('base64'), type],
    );
  expect(limitsIn(await open(page, RULER, { ...QUAD, canvas: WIDE }))).toEqual(
    saying('has 2048 × 8 and not 3000 × 12'),
  );
  await expect(page.locator('.canvas-host canvas')).toHaveAttribute('width', '2048');
  expect(await columnsOf()).toEqual(RULED);
  const found = await probe(page, { line: 3, expression: 'vec2(x, at.x)', x: 2700, y: 5 }, WIDE);
  expect(found).toEqual([2700, expect.closeTo(2700.5 / 1500 - 1, 4)]);
  const size = { Width: WIDE.width, Height: WIDE.height };
  await open(page, RULER, QUAD);
  expect(await columnsOf(await exportAs(page, 'PNG', size), 'image/png')).toEqual(RULED);
  await open(page, { ...RULER, fragment: `varying vec2 at;\n${solid('0, 0, at.x > 0.5')}` }, QUAD);
  const film = { ...size, Length: 0.05 };
  expect(await columnsOf(await exportAs(page, 'GIF', film), 'image/gif')).toEqual(
    RULED.map(([, , b]) => [0, 0, b, 255]),
  );
  const video = await exportAs(page, 'WebM', film);
  const width = await page.evaluate(async (base64) => {
    const element = document.createElement('video');
    element.src = URL.createObjectURL(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
    await new Promise((loaded) => (element.onloadeddata = loaded));
    return element.videoWidth;
  }, video.toString('base64'));
  expect(width).toBe(WIDE.width);
});

test('a program at a limit draws, and one past it is told which', async ({ page }) => {
  const PIXEL = { width: 1, height: 1 };
  for (const [limit, most, used, isFull] of [
    ['MAX_VERTEX_UNIFORM_VECTORS', 256, 252, true],
    ['MAX_FRAGMENT_UNIFORM_VECTORS', 224, 224, true],
    ['MAX_VARYING_VECTORS', 15, 15, true],
    ['MAX_TEXTURE_IMAGE_UNITS', 16, 16, false],
    ['MAX_VERTEX_TEXTURE_IMAGE_UNITS', 16, 16, false],
    ['MAX_VERTEX_ATTRIBS', 16, 16, false],
  ]) {
    const [name, programWith] = GREEDY[limit];
    const room = `room for ${most} ${name},`;
    const atLimit = await open(page, programWith(used), QUAD);
    expect.soft([faults(atLimit), limitsIn(atLimit)], limit).toEqual([[], isFull ? saying(room) : []]);
    expect.soft(await centre(page), limit).toEqual([0, 255, 0, 255]);
    const probed = await probe(page, { line: 3, expression: '2.0', x: 0, y: 0 }, PIXEL).catch(
      ({ message }) => message,
    );
    if (limit.includes('FRAGMENT')) expect.soft(probed).toContain(room);
    const { problems } = await open(page, programWith(most + 1), QUAD);
    expect.soft(problems[0].message).toContain(room);
  }
});
