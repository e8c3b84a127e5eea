import { BLUE, GREEN, RED, sheet, show } from '../fixtures/sheets';
import { centre, choose, expect, onScreen, project, showTab, test, visit } from './playground';

test('a node overrides the state by its controls, on the canvas too', async ({ page }) => {
  await visit(page);
  const small = { transform: ['translate(0, 0, 0.5)', 'scale(0.5)'] };
  const scene = [
    sheet('Mark', RED, 0, { stencil: { ref: 1, pass: 'replace' } }, small),
    sheet('Cover', GREEN, 0),
  ];
  await show(page, scene, { blend: 'alpha' }, { background: BLUE, start: { node: 'Cover', overlays: [] } });
  await showTab(page, 'Scene');
  const node = page.getByRole('region', { name: 'Node state' });
  await node.getByText('How this node draws').click();
  await expect(node.getByRole('button', { name: 'Blending: (alpha)' })).toBeVisible();

  await choose(page, 'Stencil: (off)', 'outside');
  await expect.poll(() => centre(page)).toEqual([255, 0, 0, 255]);
  const redOnCanvas = async () =>
    (await onScreen(page, '.canvas-host')).region((r, g, b) => r > 200 && g + b < 50).count;
  await expect.poll(redOnCanvas).toBeGreaterThan(1000);

  await node.getByRole('spinbutton', { name: 'Reference' }).focus();
  await page.keyboard.press('ArrowUp');
  await choose(page, 'Blending: (alpha)', 'sum');
  await expect.poll(() => centre(page)).toEqual([255, 255, 0, 255]);
  await node.getByRole('button', { name: 'Reset stencil', exact: true }).click();
  await node.getByRole('button', { name: 'Reset blending' }).click();
  expect((await project(page)).scene[1].state).toBeUndefined();

  await showTab(page, 'Passes');
  await page.getByText('Order, and how this pass draws').click();
  await choose(page, 'Order: as in the tree', 'blended-last');
  expect((await project(page)).passes).toEqual([{ name: 'Main', sort: 'blended-last' }]);
});
