import { readFileSync } from 'node:fs';
import {
  command,
  choose,
  expect,
  MAIN,
  onScreen,
  open,
  press,
  project,
  reopen,
  test,
  typeShader,
  visit,
} from './playground';
import { goal, turningBy } from '../fixtures/exercises';

test('the gallery is searched, an exercise is solved beside its ghost, and progress is remembered', async ({
  page,
}) => {
  await press(page, 'Presets');
  await page.getByRole('searchbox').fill('italic');
  const card = page.getByRole('link', { name: /Make it italic/ });
  await expect(page.getByRole('dialog').getByRole('link')).toHaveCount(1);
  await expect
    .poll(() =>
      card
        .locator('canvas')
        .evaluate(
          (canvas) =>
            new Set(canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data).size,
        ),
    )
    .toBeGreaterThan(10);
  await card.click();
  const standing = page.locator('.goal');
  await expect(standing).toContainText('0 of 1 met');
  const ghost = async () =>
    (await onScreen(page, '.canvas-host')).region(
      (r, g, b) => r > 70 && r < 160 && b < 0.6 * r && g > 0.7 * r,
    ).count;
  expect(await ghost()).toBeGreaterThan(3000);
  await press(page, 'Hint');
  await expect(page.getByRole('note', { name: 'Hint 1' })).toContainText('Where must');
  await choose(page, 'Step: + Add', 'shearX');
  await page.getByRole('textbox', { name: 'Slanted step 1 expression' }).fill('shearX(h)');
  await expect(standing).toContainText('Solved');
  expect(await ghost()).toBeLessThan(300);
  await press(page, 'Reset');
  await expect(standing).toContainText('0 of 1 met');
  await press(page, 'Undo');
  await press(page, 'Next preset');
  await expect(page).toHaveURL(/#preset=exercise-mirror$/);
  await expect(page.getByLabel('Title')).toHaveValue('Mirror in a line');
  await press(page, 'Show the solution');
  await press(page, 'Apply the solution');
  await expect(standing).toContainText('Solved');
  await press(page, 'Previous preset');
  await press(page, 'Go on from there');
  await expect(standing).toContainText('Solved');
  await page.reload();
  await press(page, 'Presets');
  await expect(card).toContainText('Solved');
  await expect(page.getByRole('link', { name: /Mirror in a line/ })).toContainText('with help');
});

test('an instructor makes an exercise, and students’ links are checked against that copy', async ({
  page,
}) => {
  await open(page, MAIN, {
    variables: { x: { value: 1, min: -2, max: 2 } },
    scene: [{ name: 'Box', mesh: 'cube', transform: ['translate(x, 0)'] }],
  });
  await command(page, 'Make or edit an exercise');
  await expect(page.getByRole('button', { name: 'Share the exercise' })).toBeDisabled();
  await page.getByRole('slider', { name: 'x' }).fill('-1');
  await page.getByRole('textbox', { name: 'The task' }).fill('Slide it over.');
  await choose(page, 'Check: + Add', 'is true');
  await page.getByRole('textbox', { name: 'Check 3 expression' }).fill('x > 0');
  await press(page, 'Share the exercise');
  const shared = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await press(page, 'Close');

  const student = await page.context().newPage();
  await student.setViewportSize({ width: 390, height: 800 });
  await visit(student, shared);
  await expect(student.getByRole('region', { name: 'Notes' })).toContainText('Slide it over.');
  await student.getByRole('tab', { name: 'Variables' }).click();
  await student.getByRole('slider', { name: 'x' }).fill('1');
  await expect(student.locator('.goal')).toContainText('Solved');
  const link = () => student.evaluate(() => window.clipspace.link());
  const [right, own] = [await link(), await project(student)];
  // With an empty target, this one's own goal says that it is solved.
  await reopen(student, {
    ...own,
    title: '=cheat()',
    variables: { x: { value: 0.5 } },
    exercise: { checks: [{ kind: 'picture' }] },
  });
  expect((await goal(student)).isSolved).toBe(true);
  const tampered = await link();
  await student.close();

  const before = await project(page);
  await press(page, 'Check students’ links');
  await page
    .getByRole('textbox', { name: 'Links' })
    .fill(`First ${right}\n${tampered}\nThird ${right.slice(0, 200)}`);
  await expect(page.getByRole('dialog')).toContainText('1 of 3 solved');
  await expect(page.getByRole('row')).toHaveText([
    /Result/,
    /First.*Solved/,
    /=cheat\(\).*1 of 3/,
    /Third.*cut off/,
  ]);
  await expect(page.getByRole('img', { name: /^Picture/ })).toHaveCount(2);
  const download = page.waitForEvent('download');
  await press(page, 'Save as CSV');
  const rows = readFileSync(await (await download).path(), 'utf8').split('\r\n');
  expect(rows.slice(1, 3)).toEqual([
    '1,"First","Untitled","yes",3,"yes","yes","yes",""',
    expect.stringMatching(/^2,"","'=cheat\(\)","no",1,"no","no","yes"/),
  ]);
  expect(await project(page)).toEqual(before);
});

test('a new exercise has every slider as an input, warns when none counts, and grades links by them', async ({
  page,
}) => {
  const main = { ...MAIN, vertex: turningBy('angle'), uniforms: { angle: 1, tint: 'vec3(1, 0, 0)' } };
  await open(page, main, { variables: { size: { value: 1 } }, scene: [{ name: 'F', mesh: 'letter-f' }] });
  await command(page, 'Make or edit an exercise');
  const inputs = page.getByRole('button', { name: 'Must work at any value of' });
  await expect(inputs).toHaveText('size, angle');
  await page.getByRole('slider', { name: 'size' }).fill('0.5');
  await expect(inputs).toHaveText('angle');
  await choose(page, 'Must work at any value of', 'angle');
  await expect(page.getByText('No input changes the target')).toBeVisible();
  await press(page, 'Share');
  await expect(page.getByRole('dialog')).toContainText(
    /The start already passes.*No input changes the target/,
  );
  await press(page, 'Close');
  await choose(page, 'Must work at any value of', 'angle');
  await expect(page.getByText('No input changes the target')).toBeHidden();
  await typeShader(page, 'Vertex', turningBy('0.0'), true);
  const start = await project(page);

  const linkOf = async (vertex, angle) => {
    await reopen(page, {
      ...start,
      programs: { main: { ...main, vertex, uniforms: { ...main.uniforms, angle } } },
    });
    return page.evaluate(() => window.clipspace.link());
  };
  const links = `A (late) ${await linkOf(turningBy('angle'), 4)}\nB ${await linkOf(turningBy('1.0'), 1)}`;
  await reopen(page, start);
  await command(page, 'Check students’ links');
  await page.getByRole('textbox', { name: 'Links' }).fill(links);
  await expect(page.getByRole('row')).toHaveText([/Result/, /A \(late\)Solved/, /B0 of 2/]);
});

test('notes follow a slider, anyone can write them, and what is written stays inert', async ({ page }) => {
  const notes = page.getByRole('region', { name: 'Notes' });
  const covered = async () => Number(await notes.locator('.katex-display .katex-html').first().textContent());
  const atFirst = await covered();
  await page.getByRole('slider', { name: 'size', exact: true }).fill('2');
  await expect.poll(async () => (await covered()) / atFirst).toBeCloseTo(4, 1);
  await press(page, 'Edit');
  await page
    .getByRole('textbox', { name: 'Notes in Markdown' })
    .fill(
      '**{{ size * 21 }}** <img src=x onerror=alert(1)> [a](javascript:alert(1)) ![b](http://127.0.0.1:9/b.png) $\\href{javascript:alert(1)}{c}$ $\\oops$',
    );
  await press(page, 'Done');
  await expect(notes.locator('strong')).toContainText('42');
  await expect(notes).toContainText(/<img src=x.*Undefined control sequence/s);
  await expect(notes.locator('img, [href^="javascript"]')).toHaveCount(0);
});

test('the help menu has a tour that can be skipped, and a reference', async ({ page }) => {
  await choose(page, 'Help', 'tour');
  await press(page, 'Next');
  await expect(page.getByRole('dialog', { name: 'The picture' })).toBeVisible();
  await expect(page.locator('.on-tour').locator('.canvas-host')).toBeVisible();
  await press(page, 'Skip');
  await expect(page.locator('.on-tour')).toHaveCount(0);
  await choose(page, 'Help', 'Expressions');
  await page.getByRole('searchbox').fill('redo');
  await expect(page.getByRole('row')).toHaveText([/Ctrl\+Y/]);
  await page.getByRole('searchbox').fill('lookat');
  await expect(page.getByRole('row')).toHaveText([/lookAt\(vec3 eye, vec3 at, vec3 up\)/]);
});
