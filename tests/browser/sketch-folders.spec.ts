import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { writeZip } from '../../src/files/zip';
import {
  command,
  dropFiles,
  expect,
  imageFile,
  open,
  openFiles,
  MAIN,
  press,
  project,
  quarters,
  test,
  visitPreset,
} from './playground';

const TABS = {
  'Tinted.pde': `PShader tinted;
PImage photo;
void setup() {
  size(100, 100, P2D);
  noStroke();
  photo = loadImage("photo.png");
  tinted = loadShader("tint_frag.glsl");
}
void draw() {
  resetShader();
  image(photo, 0, 0, width, height);
  shader(tinted);
  patch(50, 0, 1);
  patch(50, 50, 0);
}`,
  'Patch.pde':
    'void patch(float x, float y, float blue) { tinted.set("tint", 1.0, 0.0, blue); rect(x, y, 50, 50); }',
};
const FRAGMENT = 'uniform vec3 tint;\nvoid main() { gl_FragColor = vec4(tint, 1.0); }\n';
const folderFiles = async (page) => ({
  ...TABS,
  'data/tint_frag.glsl': FRAGMENT,
  'data/photo.png': await imageFile(page),
});

async function expectTinted(page) {
  await expect.poll(async () => (await project(page)).title).toBe('Tinted');
  expect(await quarters(page)).toBe('r rb b r');
}

test('a sketch’s folder opens as one project: dropped, picked or zipped', async ({ page }, testInfo) => {
  const [files, folder] = [await folderFiles(page), testInfo.outputPath('Tinted')];
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  const session = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', {
      type,
      x: 400,
      y: 300,
      data: { items: [], files: [folder], dragOperationsMask: 1 },
    });
  await expectTinted(page);

  await open(page, MAIN);
  const chooser = page.waitForEvent('filechooser');
  await command(page, 'Open a folder…');
  await (await chooser).setFiles(folder);
  await expectTinted(page);

  await open(page, MAIN);
  const entries = Object.entries(files).map(([path, content]) => [`Tinted/${path}`, new Blob([content])]);
  await openFiles(page, { 'hand-in.zip': await (await writeZip(new Map(entries))).arrayBuffer() });
  await expectTinted(page);

  await dropFiles(page.locator('body'), TABS);
  await expect(
    page.getByText('The sketch names “photo.png” and “tint_frag.glsl”, which were not given'),
  ).toBeVisible();
});

test('a p5 page opens with its model, its buffer and its filter', async ({ page }) => {
  await openFiles(page, {
    'index.html': '<script src="p5.min.js"></script><script src="sketch.js"></script>',
    'sketch.js': `let swap, flat, buffer;
async function setup() {
  createCanvas(100, 100, WEBGL);
  flat = await loadModel('flat.obj');
  buffer = createGraphics(10, 10);
  swap = createFilterShader(\`precision highp float; varying vec2 vTexCoord; uniform sampler2D tex0;
    void main() { gl_FragColor = texture2D(tex0, vTexCoord).bgra; }\`);
}
function draw() {
  buffer.background(255, 0, 0);
  buffer.noStroke();
  buffer.fill(0, 255, 0);
  buffer.rect(0, 0, 5, 5);
  image(buffer, -50, -50, 100, 100);
  noStroke();
  fill(0, 0, 255);
  model(flat);
  filter(swap);
}`,
    'flat.obj': 'v 0 0 0\nv 50 0 0\nv 50 50 0\nv 0 50 0\nf 1 2 3 4\n',
  });
  expect(await quarters(page)).toBe('g b b r');
});

test('a sketch that is pasted into a shader is offered as a scene, and scene code has its set calls', async ({
  page,
}) => {
  await visitPreset(page, 'custom-matrix');
  const { programs } = await project(page);
  const text = 'translate(300, 180);\nrotate(QUARTER_PI);\nrect(0, 0, 120, 60);';
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.locator('.monaco-editor').first().click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.press('ControlOrMeta+v');
  await press(page, 'Make a scene of it instead');
  await expect(page.getByRole('textbox', { name: 'Sketch' })).toHaveValue(text);
  expect((await project(page)).programs).toEqual(programs);

  await page.keyboard.press('Escape');
  await press(page, 'Scene code');
  await expect(page.getByRole('region', { name: 'Scene code' })).toContainText(
    'mainShader.set("myMatrix", myMatrix);',
  );
});
