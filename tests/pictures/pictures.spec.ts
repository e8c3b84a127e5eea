import { goLive } from '../browser/classroom';
import { apart, expect, press, project, reopen, report, switchToPreset } from '../browser/playground';

// Takes the pictures in docs/.

const DARK = { colorScheme: 'dark' };
const LARGE = { ...DARK, viewport: { width: 1440, height: 900 } };

async function take(page, name) {
  await expect(page.locator('.monaco-editor .view-line').first()).toBeAttached();
  await report(page);
  await page.mouse.move(0, 0);
  // Colouring, thumbnails and readouts follow within a moment.
  await page.waitForTimeout(1500);
  await page.screenshot({ path: `docs/${name}.png` });
}

apart('the first visit', async ({ visitor }) => take(await visitor('./', LARGE), 'first-visit'));

apart('a lesson', async ({ visitor }) => take(await visitor('./#preset=pipeline', LARGE), 'screenshot'));

apart('the library', async ({ visitor }) => {
  const page = await visitor(undefined, DARK);
  for (const id of ['raymarch', 'shadow-map', 'normal-map', 'toon', 'scene-graph', 'color-cube']) {
    await switchToPreset(page, id);
    await reopen(page, await project(page));
  }
  await press(page, 'My projects');
  await expect(page.locator('.tile canvas[width="220"]')).toHaveCount(6);
  await take(page, 'library');
});

apart('sharing', async ({ visitor }) => {
  const page = await visitor('./#preset=toon', { ...DARK, permissions: ['clipboard-write'] });
  await press(page, 'Share');
  await take(page, 'share');
});

apart('a lecture', async ({ visitor }) => {
  const page = await visitor('./', DARK);
  const addCheckpoint = async (number) => {
    await page.keyboard.press('Alt+C');
    await expect(page.getByText(`“Checkpoint ${number}” was added`)).toBeVisible();
    await press(page, 'Dismiss');
  };
  await addCheckpoint(1);
  await page.getByRole('region', { name: 'Fragment shader' }).locator('.monaco-editor').click();
  await page.keyboard.press('Control+End');
  for (const key of ['ArrowUp', 'ArrowUp', 'End', 'Enter']) await page.keyboard.press(key);
  await page.keyboard.insertText('gl_FragColor.rgb = gl_FragColor.bgr;');
  await addCheckpoint(2);
  await press(page, 'Present');
  for (const step of [1, 2]) {
    await press(page, 'Next checkpoint');
    await expect(page.getByText(`${step} of 2`)).toBeVisible();
  }
  await take(page, 'presenting');
});

apart('a class', async ({ visitor }) => {
  const page = await visitor('./#preset=toon', DARK);
  await visitor(await goLive(page));
  await expect(page.getByText('1 following')).toBeVisible();
  await press(page, 'Class');
  await take(page, 'class');
});
