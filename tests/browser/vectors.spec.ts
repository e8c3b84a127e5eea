import { add, dot, length, normalize, scaled, subtract } from '../../src/math/vector';
import { command, expect, open, pixels, press, showTab, spotIn, test } from './playground';

const VERTEX = `uniform mat4 model, view, projection;
attribute vec3 position, normal, tangent, bitangent;
varying vec3 vP, vO, vN; varying mat3 vFrame;
void main() {
  vec4 place = model * vec4(position, 1.0);
  vec3 outward = mat3(model) * normal;
  vP = place.xyz; vO = normal; vN = outward;
  vFrame = mat3(model) * mat3(tangent, bitangent, normal);
  gl_Position = projection * view * place;
}`;
const FRAGMENT = `uniform mat4 view, projection, arm; uniform vec3 lamp, camera;
varying vec3 vP, vO, vN; varying mat3 vFrame;
void main() {
  vec3 N = normalize(vN), own = vO;
  vec3 L = normalize(lamp - vP);
  vec3 V = normalize(camera - vP), R = reflect(-L, N);
  vec3 eyeN = mat3(view) * N, ownL = L * mat3(arm);
  vec4 clipL = projection * view * vec4(L, 0.0);
  vec3 flatL = L * vFrame;
  vec3 tint = fract(vP);
  gl_FragColor = vec4(vec3(0.1 + 0.6 * dot(N, L)), 1.0);
}`;
const [SIZE, CENTRE, LAMP, DISTANCE] = [400, [0.2, 0.1, 0], [-3, 2, 2], 4];

function openSphere(page, rest = {}) {
  return open(
    page,
    {
      vertex: VERTEX,
      fragment: FRAGMENT,
      uniforms: { lamp: 'vec3(lampX, 2, 2)', camera: 'eye', arm: 'world("Arm")' },
    },
    {
      variables: { lampX: { value: LAMP[0], min: -5, max: 5 } },
      scene: [
        {
          name: 'Ball',
          mesh: 'sphere',
          transform: [`translate(${CENTRE})`, 'rotateX(1)', 'rotateZ(0.6)', 'scale(2)'],
        },
        { name: 'Arm', transform: ['translate(1, 2, 3)', 'rotateY(2)'] },
      ],
      camera: {
        view: `lookAt(vec3(0, 0, ${DISTANCE}), vec3(0), vec3(0, 1, 0))`,
        projection: 'perspective(2 * atan(0.4), aspect, 0.1, 100)',
      },
      canvas: { width: SIZE, height: SIZE },
      ...rest,
    },
  );
}

const editor = (page, stage) => page.getByRole('region', { name: `${stage} shader` });
const list = (page) => page.getByRole('group', { name: 'Vectors' });
const angle = (page) => page.getByRole('group', { name: 'Angle' });

/** Double-clicks the first use of a name. */
async function select(page, name, stage = 'Fragment') {
  const line = editor(page, stage)
    .locator('.view-line', { hasText: new RegExp(`\\b${name}\\b`) })
    .first();
  await editor(page, stage).getByRole('textbox').focus();
  // The editor scrolls in the frame after a key.
  const move = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    await page.evaluate(
      () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
    );
  };
  await move('Control+Home');
  for (let tries = 0; tries < 20 && !(await line.count()); tries++) await move('ArrowDown', 'ArrowDown');
  await move('ArrowDown', 'ArrowDown');
  const [x, y] = await line.evaluate((element, word) => {
    const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      const at = texts.currentNode.textContent.search(new RegExp(`\\b${word}\\b`));
      if (at < 0) continue;
      const range = new Range();
      range.setStart(texts.currentNode, at);
      range.setEnd(texts.currentNode, at + 1);
      const { left, top, height } = range.getBoundingClientRect();
      return [left + 2, top + height / 2];
    }
  }, name);
  await page.mouse.dblclick(x, y);
}

async function keep(page, ...names) {
  for (const name of names) {
    await select(page, name);
    await page.keyboard.press('Alt+V');
    await expect(page.getByRole('button', { name: `Remove ${name}`, exact: true })).toBeVisible();
  }
  await page.keyboard.press('ArrowRight');
}

async function pin(page, [x, y]) {
  await command(page, 'Pin a pixel, or remove the pin');
  await page.getByRole('spinbutton', { name: 'Pinned pixel x' }).fill(String(x));
  await page.getByRole('spinbutton', { name: 'Pinned pixel y' }).fill(String(y));
}

/** The shafts of one colour's arrows, each as its start and its step, with y up. */
async function arrows(page, kind, color = 0, view = 0) {
  const paths = await page
    .locator('.vector-arrows')
    .nth(view)
    .locator(`.${kind}.ink-vector-${color} path`)
    .evaluateAll((all) => all.map((path) => path.getAttribute('d')));
  const shafts = paths
    .flatMap((path) => path.split('M').slice(1))
    .map((part) => part.split(/[L ]/).map(Number));
  return shafts
    .filter((numbers) => numbers.length === 4)
    .map(([x, y, toX, toY]) => ({ from: [x, -y], step: [toX - x, y - toY] }));
}

/** Where a point of the world is in the Result, with y up. */
async function onResult(page, [x, y, z]) {
  const { width, height } = await page.locator('.vector-arrows').first().boundingBox();
  const scale = Math.min(width, height) / 2 / (0.4 * (DISTANCE - z));
  return [width / 2 + scale * x, scale * y - height / 2];
}

/** The point of the sphere that a pixel shows. */
function surfaceAt(pixel) {
  const ray = normalize([...pixel.map((x) => 0.4 * ((2 * (x + 0.5)) / SIZE - 1)), -1]);
  const toCentre = subtract(CENTRE, [0, 0, DISTANCE]);
  const along = dot(ray, toCentre);
  return add([0, 0, DISTANCE], scaled(ray, along - Math.sqrt(1 - dot(toCentre, toCentre) + along ** 2)));
}

const degrees = (a, b) => (Math.acos(Math.min(1, dot(normalize(a), normalize(b)))) * 180) / Math.PI;
const shownAngle = async (page) => Number(/([\d.]+)°/.exec(await angle(page).innerText())?.[1] ?? NaN);
const expectAngle = (page, expected) =>
  expect.poll(async () => Math.abs((await shownAngle(page)) - expected)).toBeLessThan(0.7);
const PIXEL = [270, 260];

test('a sphere’s normals point away from its centre, in either stage, and no capture shows them', async ({
  page,
}) => {
  await openSphere(page);
  const before = await pixels(page);
  for (const [name, stage] of [
    ['N', 'Fragment'],
    ['outward', 'Vertex'],
  ]) {
    await select(page, name, stage);
    await expect(list(page)).toContainText(`${name}world · direction`);
    await expect.poll(async () => (await arrows(page, 'thin')).length).toBeGreaterThan(30);
    const centre = await onResult(page, CENTRE);
    const long = (await arrows(page, 'thin')).filter(({ step }) => length(step) > 8);
    expect(long.length).toBeGreaterThan(20);
    for (const { from, step } of long) expect(degrees(step, subtract(from, centre))).toBeLessThan(4);
  }
  expect(await pixels(page)).toEqual(before);
  await select(page, 'tint');
  await expect(list(page)).toContainText('tinthas no known space');
  await expect(page.locator('.vector-arrows path')).toHaveCount(0);
});

test('a direction is the same arrow in every space', async ({ page }) => {
  await openSphere(page, {
    camera: {
      view: 'lookAt(vec3(2, 1.5, 3), vec3(0), vec3(0.3, 1, 0))',
      projection: 'perspective(0.8, aspect, 0.1, 100)',
    },
  });
  await pin(page, PIXEL);
  const arrowOf = async (name, space) => {
    await select(page, name);
    await expect(list(page)).toContainText(`${name}${space} · direction`);
    await expect.poll(() => arrows(page, 'bold')).toHaveLength(1);
    return (await arrows(page, 'bold'))[0].step;
  };
  for (const [name, others] of [
    ['N', { own: 'object', eyeN: 'eye' }],
    ['L', { ownL: 'Arm', clipL: 'clip', flatL: 'tangent' }],
  ]) {
    const expected = await arrowOf(name, 'world');
    expect(length(expected)).toBeGreaterThan(20);
    for (const [other, space] of Object.entries(others))
      expect(length(subtract(await arrowOf(other, space), expected)), other).toBeLessThan(1.5);
  }
});

test('a point is a dot at its place, from any space, with the matrices that the program really uses', async ({
  page,
}) => {
  const vertex = `uniform mat4 own, lens, sun; attribute vec4 position; varying vec4 vC;
void main() {
  vec4 raw = position, seen = own * raw;
  vec4 lit = sun * raw, clipped = lens * seen;
  gl_Position = vC = clipped;
}`;
  const fragment = `varying vec4 vC;
void main() {
  vec3 divided = vC.xyz / vC.w; vec2 spot = gl_FragCoord.xy;
  gl_FragColor = vec4(0.5);
}`;
  const uniforms = {
    own: 'lookAt(vec3(-0.5, 0.4, 1.2), vec3(0), vec3(0, 1, 0))',
    lens: 'perspective(1, 1, 0.2, 20)',
    sun: 'perspective(1, 1, 1, 9) * lookAt(vec3(3, 2, 1), vec3(0), vec3(0, 1, 0))',
  };
  await openSphere(page, { programs: { main: { vertex, fragment, uniforms } } });
  await pin(page, PIXEL);
  const expected = await onResult(page, surfaceAt(PIXEL));
  for (const [name, stage, space] of [
    ['raw', 'Vertex', 'object'],
    ['seen', 'Vertex', 'eye'],
    ['lit', 'Vertex', 'sun'],
    ['clipped', 'Vertex', 'clip'],
    ['divided', 'Fragment', 'ndc'],
    ['spot', 'Fragment', 'screen'],
  ]) {
    await select(page, name, stage);
    await expect(list(page)).toContainText(`${name}${space} · point`);
    const path = await page.locator('.vector-arrows .solid.ink-vector-0 path').last().getAttribute('d');
    const [left, top] = path.slice(1).split(/[ a]/).map(Number);
    expect(length(subtract([left + 3, -top], expected)), name).toBeLessThan(1);
  }
});

test('kept vectors show their angle at a pinned pixel, and follow sliders and edits', async ({ page }) => {
  await openSphere(page);
  await keep(page, 'N', 'L', 'V', 'R');
  await expect(list(page)).toContainText('Alt+click the mesh');
  await pin(page, PIXEL);
  const point = surfaceAt(PIXEL);
  const normal = subtract(point, CENTRE);
  await expectAngle(page, degrees(normal, subtract(LAMP, point)));
  await expect(page.locator('.vector-arrows text')).toHaveText(['N', 'L', 'V', 'R', /°/]);
  await expect(page.locator('.vector-arrows .thin[class*="ink-vector"]')).toHaveCount(0);

  await page.getByRole('slider', { name: 'lampX' }).first().press('End');
  const toLamp = subtract([5, 2, 2], point);
  await expectAngle(page, degrees(normal, toLamp));
  await page.getByRole('combobox', { name: 'Angle from' }).selectOption('R');
  await expectAngle(page, 2 * degrees(normal, toLamp));
  await page.getByRole('combobox', { name: 'Angle from' }).selectOption('N');

  await editor(page, 'Fragment').getByRole('textbox').focus();
  await page.keyboard.press('Control+Home');
  await page.keyboard.insertText('float unused;\n');
  await select(page, 'L');
  await page.keyboard.press('Home');
  await page.keyboard.insertText('vec3 lamp = camera; ');
  await expectAngle(page, degrees(normal, subtract([0, 0, DISTANCE], point)));
  await page.keyboard.insertText('broken ');
  await expect(page.locator('.vector-arrows text')).toHaveText(['N', 'L', 'V', 'R', /°/]);

  await press(page, 'Remove V');
  await command(page, 'Remove the last kept vector');
  await expect(page.locator('.vector-arrows text')).toHaveText(['N', 'L', /°/]);
  await command(page, 'Remove all kept vectors');
  await expect(list(page)).toBeHidden();
  await expect(page.locator('.vector-arrows path')).toHaveCount(0);
});

test('vectors of both stages are drawn at the picked vertex, in the Result and the Spaces view', async ({
  page,
}) => {
  await openSphere(page, { start: { view: 'both' } });
  await select(page, 'outward', 'Vertex');
  await press(page, 'Keep');
  await select(page, 'N');
  await command(page, 'Keep the selected vector');
  await page.mouse.click(...(await spotIn(page.locator('.viewport').first(), 0.56, 0.62)));
  await expectAngle(page, 0);
  // The list covers neither picture.
  for (const picture of await page.locator('.viewport').all()) {
    const [{ y, height, x, width }, listed] = [await picture.boundingBox(), await list(page).boundingBox()];
    expect(listed.y >= y + height || listed.x >= x + width).toBe(true);
  }
  for (const view of [0, 1]) {
    await expect.poll(() => arrows(page, 'bold', 1, view)).toHaveLength(1);
    const [[first], [second]] = [await arrows(page, 'bold', 0, view), await arrows(page, 'bold', 1, view)];
    expect(second.from).toEqual(first.from);
    expect(length(subtract(second.step, first.step))).toBeLessThan(3);
    const vertex = await page
      .locator('.surface')
      .nth(view)
      .locator('.solid.ink-plain:not([data-handle]) path')
      .getAttribute('d');
    const [left, top] = vertex.slice(1).split(/[ a]/).map(Number);
    expect(length(subtract([left + 3, -top], first.from))).toBeLessThan(0.5);
  }
  const before = await arrows(page, 'bold', 0, 1);
  await page.locator('.viewport').last().press('ArrowLeft');
  await expect.poll(() => arrows(page, 'bold', 0, 1)).not.toEqual(before);
  await command(page, 'Show: Spaces');
  await expect(list(page)).toContainText('outward');
});

test('nothing is fetched until a selection, and an exercise that withholds draws nothing', async ({
  page,
}) => {
  const isFetched = () =>
    page.evaluate(() =>
      performance.getEntriesByType('resource').some(({ name }) => name.includes('vector-reader')),
    );
  await openSphere(page, { exercise: { target: {}, withhold: true } });
  await showTab(page, 'Fragment');
  await select(page, 'N');
  await expect(page.getByRole('group', { name: 'Value of the selection' })).toBeVisible();
  await page.keyboard.press('Alt+V');
  await expect(page.getByText('Clipspace does not draw vectors').first()).toBeVisible();
  await expect(list(page)).toBeHidden();
  expect(await isFetched()).toBe(false);
  await openSphere(page);
  await select(page, 'L');
  await expect(list(page)).toBeVisible();
  expect(await isFetched()).toBe(true);
});

test('arrows follow time', async ({ page }) => {
  await openSphere(page, { variables: { lampX: '4 * sin(3 * time)' } });
  await keep(page, 'L');
  await expect.poll(async () => (await arrows(page, 'thin')).length).toBeGreaterThan(30);
  for (const sign of [1, -1])
    await expect
      .poll(async () => sign * (await arrows(page, 'thin'))[0].step[0], { intervals: [100] })
      .toBeGreaterThan(5);
});
