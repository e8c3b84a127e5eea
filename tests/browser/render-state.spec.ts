import { BLUE, GREEN, RED, sheet, show } from '../fixtures/sheets';
import { centre, choose, expect, onScreen, project, showTab, test } from './playground';

test('a node overrides the state by its controls, on the canvas too', async ({ app }) => {
  const small = { transform: ['translate(0, 0, 0.5)', 'scale(0.5)'] };
  const scene = [
    sheet('Mark', RED, 0, { stencil: { ref: 1, pass: 'replace' } }, small),
    sheet('Cover', GREEN, 0),
  ];
  await show(app, scene, { blend: 'alpha' }, { background: BLUE, start: { node: 'Cover', overlays: [] } });
  await showTab(app, 'Scene');
  const node = app.getByRole('region', { name: 'Node state' });
  await node.getByText('How this node draws').click();
  await expect(node.getByRole('button', { name: 'Blending: (alpha)' })).toBeVisible();

  await choose(app, 'Stencil: (off)', 'outside');
  await expect.poll(() => centre(app)).toEqual([255, 0, 0, 255]);
  const redOnCanvas = async () =>
    (await onScreen(app, 'canvas >> visible=true >> nth=0')).region((r, g, b) => r > 200 && g + b < 50).count;
  await expect.poll(redOnCanvas).toBeGreaterThan(1000);

  await node.getByRole('spinbutton', { name: 'Reference' }).focus();
  await app.keyboard.press('ArrowUp');
  await choose(app, 'Blending: (alpha)', 'sum');
  await expect.poll(() => centre(app)).toEqual([255, 255, 0, 255]);
  await node.getByRole('button', { name: 'Reset stencil', exact: true }).click();
  await node.getByRole('button', { name: 'Reset blending' }).click();
  expect((await project(app)).scene[1].state).toBeUndefined();

  await showTab(app, 'Passes');
  await app.getByText('Order, and how this pass draws').click();
  await choose(app, 'Order: as in the tree', 'blended-last');
  expect((await project(app)).passes).toEqual([{ name: 'Main', sort: 'blended-last' }]);
});
