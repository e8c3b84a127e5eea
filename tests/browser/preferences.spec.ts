import { apart as test, choose, command, expect, MAIN, open, press, project, reload } from './playground';

const background = (page, selector) =>
  page
    .locator(selector)
    .first()
    .evaluate((element) => getComputedStyle(element).backgroundColor);

test('a chosen theme reaches the page and the editor, and is there before the app has loaded', async ({
  visitor,
}) => {
  const page = await visitor(undefined, { colorScheme: 'light' });
  const colors = async () => [await background(page, 'body'), await background(page, '.monaco-editor')];
  const [LIGHT, DARK] = [
    ['rgb(246, 247, 249)', 'rgb(255, 255, 255)'],
    ['rgb(21, 24, 30)', 'rgb(14, 16, 20)'],
  ];
  await expect.poll(colors).toEqual(LIGHT);
  await choose(page, 'Help', 'Theme: dark');
  await expect.poll(colors).toEqual(DARK);

  await page.route(/assets\/index-.*\.js/, (route) =>
    route.fulfill({ contentType: 'text/javascript', body: '' }),
  );
  await page.reload();
  await expect(page.locator('.outline')).toBeVisible();
  expect(await background(page, 'body')).toBe(DARK[0]);
  await page.unrouteAll();

  await reload(page);
  await page.emulateMedia({ colorScheme: 'dark' });
  await command(page, 'Theme: light');
  await expect.poll(colors).toEqual(LIGHT);
  await command(page, 'Theme: system');
  await expect.poll(colors).toEqual(DARK);
});

test('the frame time shows on request, for a still picture and a moving one', async ({ visitor }) => {
  const page = await visitor();
  await open(page, { ...MAIN, uniforms: { tint: 'vec3(sin(time), 1, 0)' } });
  const readout = page.getByRole('group', { name: 'Frame time' });
  await expect(readout).toBeHidden();
  await command(page, 'Show or hide the frame time');
  await expect(readout).toHaveText(/CPU [\d.]+ ms · GPU done [\d.]+ ms · still/);
  const [cpu, finished] = (await readout.textContent()).match(/\d+\.\d/g).map(Number);
  expect(finished).toBeGreaterThan(cpu);
  await press(page, 'Play');
  await expect(readout).toHaveText(/[1-9][\d.]* fps/);
  await press(page, 'Hide the frame time');
  await expect(readout).toBeHidden();
});

test('a lesson and a solved exercise lead on, and the gallery shows progress and where to continue', async ({
  visitor,
}) => {
  const page = await visitor();
  const next = page.getByRole('button', { name: /^Next( chapter| exercise)?:/ });
  await next.click();
  await expect.poll(async () => (await project(page)).preset).not.toBe('first-shader');
  const { title } = await project(page);
  await press(page, 'Presets');
  const chapter = page.getByRole('group', { name: 'Shaders', exact: true });
  await expect(chapter).toContainText(/1 of \d+ lessons read · 0 of \d+ exercises solved/);
  await expect(page.getByRole('button', { name: `Continue with “${title}”` })).toBeVisible();

  await chapter.locator('[href="#preset=exercise-varying"]').click();
  await press(page, 'Show the solution');
  await expect(next).toBeHidden();
  await press(page, 'Apply the solution');
  await expect(next).toBeInViewport();
  await reload(page);
  await press(page, 'Presets');
  await expect(chapter).toContainText(/1 of \d+ exercises solved/);
  await page.getByRole('button', { name: /^Continue with/ }).click();
  await expect.poll(async () => (await project(page)).preset).not.toBe('exercise-varying');
});
