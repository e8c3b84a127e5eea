import { centre, expect, open, press, project, spotIn, test } from './playground';

const filler = Array.from({ length: 60 }, (_, i) => `// ${i}`).join('\n');
const vertex =
  'uniform mat4 transform;\nattribute vec4 vertex;\nvoid main() {\n  gl_Position = transform * vertex;\n}';
const fragment = `uniform float red;\nuniform float green;\n${filler}\nvoid main() {\n  gl_FragColor = vec4(red, green, 0.0, 1.0);\n}`;

const openNotes = (page, notes) =>
  open(
    page,
    { vertex, fragment, uniforms: { red: 'level', green: 0 } },
    {
      notes,
      variables: { level: { value: 1, min: 0, max: 1 } },
      scene: [{ name: 'Big box', mesh: 'cube', transform: ['translate(0.1, 0, 0)', 'scale(2)'] }],
    },
  );
const notesOf = (page) => page.getByRole('region', { name: 'Notes' });

test('a slider in the text moves the picture, and stays under the pointer while the text before it grows', async ({
  page,
}) => {
  await openNotes(page, '{{ 1e5 * (1 - level) }} [red](slider:level)\n\n[green](slider:green)');
  const slider = page.getByRole('slider', { name: 'In the text: level' });
  const [from, to] = [await spotIn(slider, 0.95), await spotIn(slider, 0)];
  const { x } = await slider.boundingBox();
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await expect(notesOf(page)).toContainText('100000');
  expect((await slider.boundingBox()).x).toBeCloseTo(x, 0);
  await page.mouse.up();
  await page.getByRole('slider', { name: 'In the text: green' }).press('End');
  await expect.poll(() => centre(page)).toEqual([0, 255, 0, 255]);
});

test('links mark lines, a step and a cell, and leave the focus in the notes', async ({ page }) => {
  await openNotes(
    page,
    '[colour](fragment: "gl_FragColor"), [size](<step:Big box/2>), [shift](cell:model/1,4), [last row](cell:projection/4,*), [gone](vertex:40) $${{ model }}$$',
  );
  await notesOf(page).getByRole('button', { name: 'colour' }).press('Enter');
  await expect(page.locator('.line-highlighted')).toBeInViewport();
  await expect(page.locator('.view-line', { hasText: 'gl_FragColor' })).toBeInViewport();
  await expect(notesOf(page).getByRole('button', { name: 'colour' })).toBeFocused();
  await press(page, 'size');
  await expect(page.locator('.step.marked').getByRole('textbox').first()).toHaveValue('scale(2)');
  await expect(page.locator('.step.marked')).toBeInViewport();
  await press(page, 'shift');
  await expect(notesOf(page).locator('.katex-html .marked')).toHaveText(['0.1']);
  await press(page, 'last row');
  const row = page.getByRole('group', { name: 'projection matrix' }).locator('.marked');
  await expect(row).toHaveText(['0.00', '0.00', '-1.00', '0.00']);
  await expect(row.first()).toBeInViewport();
  await press(page, 'gone');
  await expect(page.getByText('The vertex shader has no line 40.')).toBeVisible();
});

test('a button is one undo step, can be put back after sliders moved, and an answer waits to be asked for', async ({
  page,
}) => {
  await openNotes(
    page,
    [
      '[Swap](set:swap) [red](slider:level)',
      '```set swap\nlevel = 0.6\nfragment: vec4(red, green, => vec4(green, red,\nstep:Big box/2 = scale(3)\n```',
      '::: question\nWhich colour?\n::: answer\nIt is green.\n:::',
    ].join('\n\n'),
  );
  const before = await project(page);
  await press(page, 'Swap');
  await expect.poll(() => centre(page)).toEqual([0, 153, 0, 255]);
  await press(page, 'Undo');
  expect(await project(page)).toEqual(before);
  await expect(page.getByRole('button', { name: 'Put back' })).toBeHidden();
  await press(page, 'Swap');
  await page.getByRole('slider', { name: 'In the text: level' }).press('End');
  await press(page, 'Put back');
  expect(await project(page)).toEqual(before);
  await expect(page.getByText('It is green.')).toBeHidden();
  await page.getByText('Show the answer').click();
  await expect(page.getByText('It is green.')).toBeVisible();
  await notesOf(page).getByRole('button', { name: 'Edit' }).click();
  await page.getByRole('textbox', { name: 'Notes in Markdown' }).fill('[a](slider:levle)');
  await expect(page.getByText(/no slider named “levle”.*level/).first()).toBeVisible();
});
