import { choose, evaluate, expect, MAIN, open, press, project, test, visit } from './playground';

// What an instructor does before a lecture.

const CUBE = { name: 'Cube', mesh: 'cube', transform: ['scale(1)'] };
const step = (page) => page.getByLabel('Cube step 1 expression');
const stepText = async (page) => (await project(page)).scene[0].transform[0];

test('checkpoints are moved and replaced, an exercise brings its task, and Exit offers the way back', async ({
  page,
}) => {
  await open(page, MAIN, { scene: [CUBE], start: { panel: 'scene', node: 'Cube' } });
  for (const size of [2, 3]) {
    await step(page).fill(`scale(${size})`);
    await page.keyboard.press('Alt+C');
    await expect(page.getByText(`“Checkpoint ${size - 1}” was added`)).toBeVisible();
  }
  await press(page, 'Notes');
  await choose(page, 'More for the notes', 'Make or edit an exercise');
  await page.getByLabel('The task, in Markdown').fill('Triple it');
  await step(page).fill('scale(4)');
  await press(page, 'History and checkpoints');
  await choose(page, 'More for Checkpoint 1', 'Make it a later step');
  const names = page.getByRole('list', { name: 'Versions' }).getByText(/^Checkpoint/);
  await expect(names).toHaveText([/Checkpoint 1/, /Checkpoint 2/]);
  await choose(page, 'More for Checkpoint 1', 'Replace with the project');
  // Until the list is read again, its first checkpoint is the one that was replaced.
  await expect(async () => {
    await names.first().click();
    await expect(page.getByText('There is no difference.')).toBeVisible({ timeout: 2000 });
  }).toPass({ timeout: 15_000 });
  await press(page, 'Close');
  await step(page).fill('scale(5)');
  await press(page, 'Present');
  await page.keyboard.press('PageDown');
  await expect.poll(() => stepText(page)).toBe('scale(3)');
  await page.keyboard.press('PageDown');
  await expect(page.getByRole('region', { name: 'Notes' })).toContainText('Triple it');
  await expect(page.getByLabel('Ghost', { exact: true })).toBeChecked();
  expect(await stepText(page)).toBe('scale(4)');
  await press(page, 'Exit');
  await press(page, 'Back to how it was');
  expect(await stepText(page)).toBe('scale(5)');
});

test('an unknown name becomes a slider, a repeat keeps its material, and a temporary view stays with its pass', async ({
  page,
}) => {
  const fixed = { view: 'translate(0, 0, -3)', projection: 'perspective(1, aspect, 1, 9)' };
  await open(page, MAIN, {
    scene: [{ ...CUBE, material: { diffuse: [0, 1, 0] } }],
    passes: [
      { name: 'A', camera: fixed },
      { name: 'B', camera: fixed, viewport: [0, 0, 0.2, 0.2] },
    ],
    start: { panel: 'scene', node: 'Cube', pass: 'A' },
  });
  await step(page).fill('rotateZ(elbow)');
  await expect(page.getByRole('log')).toContainText('Cube, step 1');
  await press(page, 'Add a slider named elbow');
  await expect(page.getByRole('slider', { name: 'elbow' })).toHaveAttribute('min', '-180');
  await expect(page.getByText('No shader reads materials yet')).toBeVisible();
  await press(page, 'Use the node in another place');
  expect(await evaluate(page, 'material.diffuse.g', (await project(page)).scene[1].name)).toBe(1);
  await page.getByRole('application').press('ArrowLeft');
  await expect(page.getByText('Temporary view')).toBeVisible();
  await page.getByRole('tab', { name: 'Passes' }).click();
  await press(page, 'Draw it later');
  await expect(page.getByText('Temporary view')).toBeHidden();
});

test('a first visit has its code coloured while the picture plays, and leads to the tour and the lessons', async ({
  page,
}) => {
  await page.goto('about:blank');
  await visit(page);
  const color = (word) =>
    page
      .locator('.view-line')
      .getByText(word, { exact: true })
      .first()
      .evaluate((span) => span.className);
  await expect.poll(async () => (await color('uniform')) !== (await color('mat4'))).toBe(true);
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('textbox', { name: /^vertex shader/ })).toBeFocused();
  await press(page, 'New here? Take the tour');
  await press(page, 'Skip');
  await press(page, 'Presets');
  await page.getByLabel('Search the presets').fill('lookat');
  await expect(page.getByRole('dialog').getByRole('link').first()).toHaveAttribute('href', '#preset=look-at');
});
