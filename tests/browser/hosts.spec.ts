import { centre, choose, dragBetween, evaluate, expect, open, spotIn, test } from './playground';
import { SCENE, LAMBERTS } from '../fixtures/hosts';

test('the dialect can be overridden', async ({ page }) => {
  await open(
    page,
    { fragment: 'void main() { gl_FragColor = vec4(cameraPosition, 1); }', dialect: 'webgl1' },
    { scene: [{ name: 'C', mesh: 'cube' }] },
  );
  await expect(page.getByRole('log')).toContainText('cameraPosition');
  await choose(page, /Dialect/, 'three.js');
  await expect(page.getByRole('log')).toBeHidden();
  expect(await centre(page)).toEqual([255, 255, 255, 255]);
});

test('a light is moved by its gizmo, and a material by its fields', async ({ page }) => {
  const scene = [SCENE.scene[0], { ...SCENE.scene[1], transform: ['translate(-1, 1, 1)'] }];
  await open(page, LAMBERTS.desktop, { scene, start: { node: 'Lamp', panel: 'scene' } });
  const before = await centre(page);
  const [x, y] = await spotIn(page.locator('[data-handle="Move along x"]').first());
  await dragBetween(page, [x, y], [x + 150, y + 40]);
  expect((await evaluate(page, 'lights[0].position'))[0]).toBeGreaterThan(-0.5);
  expect((await centre(page))[0]).toBeGreaterThan(before[0]);
  await page.getByRole('treeitem', { name: 'Ball' }).click();
  await page.getByRole('spinbutton', { name: /shininess/i }).fill('5');
  await page.keyboard.press('Enter');
  expect(await evaluate(page, 'vec2(material.shininess, backMaterial.shininess)', 'Ball')).toEqual([5, 5]);
});
