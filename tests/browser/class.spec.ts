import { spawn, spawnSync } from 'node:child_process';
import { createServer } from 'node:http';
import { join } from 'node:path';
import sirv from 'sirv';
import { bar, connection, expectSame, fragmentOf, goLive, onLan, PHONE, SMALL, test } from './classroom';
import { scanned } from './files';
import {
  centre,
  choose,
  command,
  dragBetween,
  dropFiles,
  evaluate,
  expect,
  imageFile,
  open,
  press,
  project,
  quarters,
  reload,
  solid,
  spotIn,
  switchToPreset,
  setFragment,
  VERTEX,
  visit,
} from './playground';

test.describe.configure({ timeout: 180_000 });

const LEVEL = 'uniform float level;\nvoid main() { gl_FragColor = vec4(level, 0.0, 0.0, 1.0); }';
const LESSON = [
  { vertex: VERTEX, fragment: LEVEL, uniforms: { level: 'k' } },
  { title: '<img src=x onerror=alert(1)>', variables: { k: { value: 1, min: 0, max: 1 } } },
];
const TEXTURED =
  'uniform sampler2D photo;\nuniform vec2 resolution;\nvoid main() { gl_FragColor = texture2D(photo, gl_FragCoord.xy / resolution); }';

async function showPhoto(instructor) {
  const data = (await imageFile(instructor)).toString('base64');
  await open(
    instructor,
    { fragment: TEXTURED, uniforms: { photo: { texture: 'a', flip: true } } },
    { assets: { a: { type: 'image', data } } },
  );
}

test('an instructor and two students go through a class on plain http', async ({ visitor, relay }) => {
  const server = await relay();
  const instructor = await visitor(onLan(server), SMALL);
  expect(await instructor.evaluate(() => isSecureContext)).toBe(false);
  await open(instructor, ...LESSON);
  await command(instructor, 'Add a checkpoint');
  let [ada, bob] = [];

  await test.step('Go live gives a code, a link and a QR code, none with the secret', async () => {
    await press(instructor, 'Go live');
    const link = await instructor.getByRole('textbox', { name: 'Students’ link' }).inputValue();
    expect([await goLive(instructor), await scanned(instructor)]).toEqual([link, link]);
    expect(new URL(link).origin).toBe(new URL(instructor.url()).origin);
    const { secret } = await instructor.evaluate(() =>
      JSON.parse(localStorage.getItem('clipspace.hosted-class')),
    );
    expect(link + instructor.url() + (await instructor.content())).not.toContain(secret);
    const code = await instructor.getByRole('dialog').getByLabel('Code', { exact: true }).textContent();
    await press(instructor, 'Close');
    ada = await visitor(onLan(server), SMALL);
    await open(ada, { fragment: solid('0, 0, 1') }, { title: 'Homework' });
    await ada.evaluate(() => (location.hash = 'join'));
    await ada.getByLabel('Your name').fill('<b>Ada</b>');
    await ada.getByLabel('Code', { exact: true }).fill('000000');
    await press(ada, 'Join');
    await expect(ada.getByText('No class has this code')).toBeVisible();
    await ada.getByLabel('Code', { exact: true }).fill(code.toLowerCase());
    await press(ada, 'Join');
    await expectSame(instructor, ada);
  });

  await test.step('a late joiner on a phone gets the broken text with the last good picture', async () => {
    await instructor.getByRole('slider', { name: 'k', exact: true }).fill('0.4');
    await setFragment(instructor, '@oops');
    await expect(ada.getByText('Showing the last good program')).toBeVisible();
    bob = await visitor(await goLive(instructor), PHONE);
    expect([await fragmentOf(bob), await centre(bob)]).toEqual(['@oops', [102, 0, 0, 255]]);
    await expect(bar(instructor)).toContainText('2 following');
    await setFragment(instructor, LEVEL);
  });

  await test.step('selection, tab, camera and time follow', async () => {
    await instructor.keyboard.press('Shift+Home');
    for (const student of [ada, bob])
      await expect(
        student
          .getByRole('region', { name: 'Fragment shader' })
          .locator('.followed-selection, .followed-caret')
          .first(),
      ).toBeVisible();
    await instructor.getByRole('tab', { name: 'Camera' }).click();
    await expect(ada.getByRole('tab', { name: 'Camera' })).toHaveAttribute('aria-selected', 'true');
    const picture = instructor.getByRole('application');
    await dragBetween(instructor, await spotIn(picture, 0.1, 0.1), await spotIn(picture, 0.4, 0.1));
    await instructor.getByRole('slider', { name: 'Time' }).fill('7');
    await expectSame(instructor, ada, bob);
    await expect.poll(() => evaluate(bob, 'time')).toBe(7);
  });

  await test.step('a student looks around without forking, and typing forks', async () => {
    const picture = ada.getByRole('application');
    await dragBetween(ada, await spotIn(picture, 0.1, 0.1), await spotIn(picture, 0.5, 0.2));
    expect(await evaluate(ada, 'eye')).not.toEqual(await evaluate(instructor, 'eye'));
    await expectSame(instructor, ada);
    await choose(ada, 'More for the class', 'See what the instructor sees');
    await expect.poll(() => evaluate(ada, 'eye')).toEqual(await evaluate(instructor, 'eye'));
    await setFragment(ada, solid('0, 1, 0'));
    await instructor.getByRole('slider', { name: 'k', exact: true }).fill('0.8');
    await expectSame(instructor, bob);
    await expect(bar(instructor)).toContainText('1 following, 1 on their own');
    expect((await project(ada)).variables.k.value).toBe(0.4);
    await press(ada, 'Compare');
    await expect(ada.locator('pre .removed')).toContainText(['level', 'k.value: 0.8']);
    await press(ada, 'Close');
  });

  await test.step('a sent version is previewed and put on screen, and the instructor’s is untouched', async () => {
    const mine = await project(instructor);
    await press(ada, 'Send');
    await expect(bar(ada)).toContainText('Received');
    await press(instructor, 'Class: 1 new');
    await expect(instructor.getByRole('list', { name: 'Sent versions' })).toContainText('<b>Ada</b>');
    await press(instructor, 'Preview');
    await expect
      .poll(() =>
        instructor
          .locator('.preview canvas')
          .evaluate((canvas) => canvas.getContext('2d').getImageData(240, 150, 1, 1).data.join()),
      )
      .toBe('0,255,0,255');
    expect(await fragmentOf(bob)).toBe(LEVEL);
    await press(instructor, 'Put on screen');
    await expect.poll(() => centre(bob)).toEqual([0, 255, 0, 255]);
    await press(instructor, 'Back to mine');
    await expect.poll(() => project(instructor)).toEqual(mine);
    await press(ada, 'Rejoin');
    await expectSame(instructor, ada, bob);
  });

  await test.step('the keyboard goes to one student and comes back', async () => {
    await press(instructor, 'Class');
    await press(instructor, 'Students: 2');
    await instructor.getByRole('listitem').filter({ hasText: 'Ada' }).getByRole('button').click();
    await expect(bar(ada)).toContainText('You have the keyboard');
    await expect(bar(bob)).toContainText('Following <b>Ada</b>');
    await setFragment(ada, solid('1, 1, 0'));
    await expectSame(ada, instructor, bob);
    await press(instructor, 'Take it back');
    await expect(bar(ada)).toContainText('Following the instructor');
    await setFragment(ada, solid('1, 0, 1'));
    await expect(bar(ada)).toContainText('On your own version');
    expect(await fragmentOf(instructor)).toBe(solid('1, 1, 0'));
  });

  await test.step('assets follow, and at the end each student keeps the project and its checkpoints', async () => {
    await setFragment(
      instructor,
      'uniform sampler2D photo;\nvoid main() { gl_FragColor = texture2D(photo, vec2(0.5)); }',
    );
    await dropFiles(instructor.locator('body'), {
      'cyan.png': await imageFile(instructor, { colors: ['cyan'] }),
    });
    await expect.poll(() => centre(bob)).toEqual([0, 255, 255, 255]);
    await instructor.getByLabel('Title').fill('Final');
    for (const name of ['Class', 'End the class', 'End it for everyone']) await press(instructor, name);
    for (const page of [instructor, ada, bob])
      await expect(page.getByText('The class has ended')).toBeVisible();
    expect(await fragmentOf(ada)).toBe(solid('1, 0, 1'));
    await press(ada, 'My projects');
    await expect(ada.getByRole('listitem')).toHaveText([/Final/, /<img/, /<img/, /Homework/]);
    await press(ada, 'Open Final');
    await reload(bob);
    await expect.poll(() => centre(bob)).toEqual([0, 255, 255, 255]);
    await expectSame(instructor, ada, bob);
    await press(ada, 'History and checkpoints');
    await press(ada, 'Restore this version');
    expect(await centre(ada)).toEqual([255, 0, 0, 255]);
  });
});

test('an exercise counts those who solved it themselves', async ({ visitor, relay }) => {
  const instructor = await visitor(onLan(await relay()), SMALL);
  const state = (color) => ({ programs: { main: { fragment: solid(color) } } });
  await open(instructor, state('1, 0, 0').programs.main, {
    exercise: { id: 'green', checks: [{ kind: 'picture' }], target: state('0, 1, 0'), ghost: 'none' },
  });
  const link = await goLive(instructor);
  const [solver, watcher] = [await visitor(link, SMALL), await visitor(link, SMALL)];
  await expect(bar(instructor)).toContainText('0 of 2 solved');
  await setFragment(solver, solid('0, 1, 0'));
  await expect(bar(instructor)).toContainText('1 of 2 solved');
  await setFragment(instructor, solid('0, 1, 0'));
  await expect(watcher.getByRole('status').filter({ hasText: /Solved$/ })).toBeVisible();
  await watcher.getByLabel('Your name').fill('Watcher');
  await press(instructor, 'Class');
  await press(instructor, 'Students: 2');
  await expect(instructor.getByRole('listitem')).toHaveText([/✓ Solved/, /WatcherFollowing/]);
});

test('everyone converges after a drop, a reload and a killed relay, and nothing is lost', async ({
  visitor,
  relay,
  wire,
}) => {
  let server = await relay();
  const wifi = await wire(server.port);
  const instructor = await visitor(onLan(server), SMALL);
  await open(instructor, ...LESSON);
  const link = await goLive(instructor);
  const [ada, bob] = [await visitor(link, SMALL), await visitor(link.replace(server.port, wifi.port), SMALL)];
  await expect(bob.locator('.monaco-editor')).toHaveCount(2);

  wifi.cut();
  await setFragment(instructor, solid('0, 1, 0'));
  await expect(connection(bob)).toContainText('Connection lost');
  wifi.mend();
  await expectSame(instructor, ada, bob);

  await reload(instructor);
  expect(await goLive(instructor)).toBe(link);
  await showPhoto(instructor);
  await expect.poll(() => quarters(bob)).toBe('r g b rg');

  await press(ada, 'Fork');
  await ada.getByLabel('Title').fill('While it was down');
  await expect(instructor.locator('.monaco-editor')).toHaveCount(2);
  await server.stop();
  for (const page of [instructor, ada, bob]) await expect(connection(page)).toContainText('Connection lost');
  await press(ada, 'Send');
  await expect(bar(ada)).toContainText('Sending');
  await instructor.getByLabel('Title').fill('Changed meanwhile');
  await expect(instructor.getByText('Saved', { exact: true })).toBeVisible();
  const own = instructor.url();
  await instructor.goto('about:blank');
  server = await relay('--port', server.port);
  await expect(connection(bob)).toContainText('not on just now');
  await reload(ada);
  await visit(instructor, own);
  await expectSame(instructor, bob);
  await expect(bar(ada)).toContainText('Received');
  await reload(instructor);
  await press(instructor, 'Class: 1 new');
  await press(instructor, 'Put on screen');
  await expect(bob.getByLabel('Title')).toHaveValue(/While it was down/);
  await ada.close();
  const late = await visitor(onLan(server, `class=${new URL(link).hash.slice(7, 13)}`), SMALL);
  await expect.poll(() => quarters(late)).toBe('r g b rg');
});

test('a second tab takes the class over, and the first steps back', async ({ visitor, relay }) => {
  const first = await visitor(onLan(await relay()), SMALL);
  const link = await goLive(first);
  const second = await first.context().newPage();
  await visit(second, first.url());
  await press(second, 'Teach it from here');
  await expect(first.getByText('Another tab has taken over')).toBeVisible();
  await switchToPreset(second, 'color-cube');
  expect((await project(await visitor(link, SMALL))).preset).toBe('color-cube');
});

test('a static site explains how to get a relay, and uses one that it names', async ({
  visitor,
  relay,
  stops,
}) => {
  const { url } = await relay();
  const folder = test.info().outputPath('site');
  const words = ['node_modules/vite/bin/vite.js', 'build', '--outDir', join(folder, 'named')];
  expect(spawnSync(process.execPath, words, { env: { ...process.env, CLIPSPACE_RELAY: url } }).status).toBe(
    0,
  );
  const [plain, named] = [sirv('dist'), sirv(folder)];
  const server = createServer((request, response) =>
    (request.url.startsWith('/named') ? named : plain)(request, response),
  );
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  stops.push(() => server.close());
  const site = `http://127.0.0.1:${server.address().port}/`;
  const page = await visitor(`${site}#preset=first-shader`, SMALL);
  await press(page, 'Go live');
  await expect(page.getByText('npm start -- --host')).toBeVisible();
  await expect(goLive(page)).rejects.toThrow('no class relay');
  await visit(page, `${site}named/#preset=first-shader`);
  await showPhoto(page);
  const link = await goLive(page);
  expect(link).toContain(`${site}named/#class=`);
  const student = await visitor(link, SMALL);
  await expect.poll(() => quarters(student)).toBe('r g b rg');
});

test('a page on loopback links to the address that the relay says students reach', async ({ visitor }) => {
  const page = await visitor(undefined, SMALL);
  await page.route('**/site.json', (route) =>
    route.fulfill({ json: { relay: 'relay', network: 'http://class.test:4747/' } }),
  );
  expect(await goLive(page)).toMatch(/^http:\/\/class\.test:4747\/#class=\w+$/);
});

test('two relays with one Redis are one, also after Redis restarts', async ({
  visitor,
  relay,
  wire,
  stops,
}) => {
  const free = await wire(0);
  free.stop();
  const startRedis = async () => {
    const redis = spawn('redis-server', ['--bind', '127.0.0.1', '--port', String(free.port), '--save', ''], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    stops.push(() => redis.kill('SIGKILL'));
    await new Promise((ready, fail) => {
      redis.on('error', () => fail(new Error('This test needs redis-server on PATH.')));
      redis.stdout.on('data', (text) => String(text).includes('Ready to accept') && ready());
    });
    return redis;
  };
  const redis = await startRedis();
  const [north, south] = await Promise.all(
    [1, 2].map(() => relay('--redis', `redis://127.0.0.1:${free.port}`)),
  );
  const instructor = await visitor(onLan(north), SMALL);
  await showPhoto(instructor);
  const link = await goLive(instructor);
  const [near, far] = [
    await visitor(link, SMALL),
    await visitor(onLan(south, `class=${new URL(link).hash.slice(7, 13)}`), SMALL),
  ];
  await expect.poll(() => quarters(far)).toBe('r g b rg');
  await expect(bar(instructor)).toContainText('2 following');
  redis.kill('SIGKILL');
  await instructor.getByLabel('Title').fill('Without Redis');
  await expectSame(instructor, near);
  await startRedis();
  await expectSame(instructor, far);
  await press(far, 'Fork');
  await press(far, 'Send');
  await expect(bar(far)).toContainText('Received');
  await expect(bar(instructor)).toContainText('1 new');
});

test('presenting enlarges the chosen panels, holds compiling, marks lines and steps by a clicker, for the class too', async ({
  visitor,
  relay,
}) => {
  const page = await visitor(onLan(await relay()));
  const steps = ['1, 0, 0', '0, 1, 0', '0, 0, 1'].map((color) => `// Step\n${solid(color)}\n// End`);
  await open(page, { fragment: steps[0] });
  for (const [i, text] of steps.entries()) {
    if (i) await setFragment(page, text);
    await page.keyboard.press('Alt+C');
    await expect(page.getByText(`“Checkpoint ${i + 1}” was added`)).toBeVisible();
  }
  const student = await visitor(await goLive(page), SMALL);
  await press(page, 'Present');
  await choose(page, 'Panels', 'Vertex shader');
  await expect(page.locator('.view-lines:visible')).toHaveCSS('font-size', '22px');
  await expect(page.locator('body')).toHaveCSS('color', 'rgb(0, 0, 0)');
  await expect(page.getByRole('tab')).toHaveCount(0);
  // The mark is found and read in one step, since Monaco replaces its element whenever it draws the line again.
  const markedText = (on, kind) =>
    on.evaluate((selector) => {
      const mark = document.querySelector(selector);
      return [...(mark?.closest('.monaco-editor').querySelectorAll('.view-line') ?? [])]
        .find((line) => line.style.top === mark.parentElement.style.top)
        ?.textContent.slice(0, 4);
    }, `.line-${kind}`);

  for (const [key, step] of [
    ['PageDown', 0],
    ['PageDown', 1],
    ['ArrowRight', 2],
    ['PageUp', 1],
  ]) {
    await page.keyboard.press(key);
    await expect(page.getByRole('heading', { name: `${step + 1} of 3` })).toBeVisible();
    expect(await fragmentOf(page)).toBe(steps[step]);
  }
  for (const on of [page, student]) await expect.poll(() => markedText(on, 'changed')).toBe('void');

  await press(page, 'Hold');
  await setFragment(page, `${solid('1, 1, 0')}\n//go`);
  await page.keyboard.press('Alt+L');
  await page.keyboard.press('Control+Home');
  await page.keyboard.press('Enter');
  await expectSame(page, student);
  for (const on of [page, student]) {
    await expect.poll(() => markedText(on, 'highlighted')).toBe('//go');
    expect(await centre(on)).toEqual([0, 255, 0, 255]);
  }
  await page.keyboard.press('Control+Enter');
  for (const on of [page, student]) await expect.poll(() => centre(on)).toEqual([255, 255, 0, 255]);
  await press(page, 'Exit');
  await expect(page.locator('.view-lines').first()).toHaveCSS('font-size', '13px');
});

test('a student hears of a version that the instructor’s page cannot read', async ({ visitor, relay }) => {
  const instructor = await visitor(onLan(await relay()), SMALL);
  const student = await visitor(await goLive(instructor), SMALL);
  await student.evaluate(() => {
    const { stringify } = JSON;
    JSON.stringify = (value, ...rest) =>
      stringify(
        value?.kind === 'hand-in' ? { ...value, project: { ...value.project, version: 9 } } : value,
        ...rest,
      );
  });
  await press(student, 'Fork');
  await press(student, 'Send');
  await expect(student.getByText(/did not take your version.*version 9/)).toBeVisible();
  await expect(bar(student)).toContainText('Not taken');
});
