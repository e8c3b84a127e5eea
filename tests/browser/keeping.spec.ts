import { readFileSync } from 'node:fs';
import { downloaded, saved } from './files';
import {
  apart,
  centre,
  choose,
  command,
  dropFiles,
  expect,
  imageFile,
  open,
  press,
  project,
  quarters,
  reload,
  reopen,
  solid,
  test,
  typeShader,
  visit,
} from './playground';

const titles = (page) => page.getByRole('list', { name: 'Projects' }).locator('b');
const fragment = async (page) => (await project(page)).programs.main.fragment;
const named = (page, title, color = '1, 0, 0') => open(page, { fragment: solid(color) }, { title });
const TEXTURED =
  'uniform sampler2D photo;\nuniform vec2 resolution;\nvoid main() { gl_FragColor = texture2D(photo, gl_FragCoord.xy / resolution); }';
const withPhoto = (page, title, bytes) =>
  open(
    page,
    { fragment: TEXTURED, uniforms: { photo: { texture: 'a.png', flip: true } } },
    { title, assets: { 'a.png': { type: 'image', data: bytes.toString('base64') } } },
  );

test('the library shows thumbnails, and searches, renames, duplicates, deletes and undoes', async ({
  page,
}) => {
  await named(page, 'Green <b>one</b>', '0, 1, 0');
  await open(page, { fragment: `// needle\n${solid('0, 0, 1')}` }, { title: 'Blue' });
  await press(page, 'My projects');
  await expect(titles(page)).toHaveText(['Blue', 'Green <b>one</b>']);
  const colors = () =>
    page
      .locator('.tile canvas')
      .evaluateAll((all) =>
        all.map((canvas) => canvas.getContext('2d').getImageData(9, 9, 1, 1).data.join()),
      );
  await expect.poll(colors).toEqual(['0,0,255,255', '0,255,0,255']);
  await page.getByRole('searchbox').fill('NEEDLE');
  await expect(titles(page)).toHaveText(['Blue']);
  await page.getByRole('searchbox').clear();
  await choose(page, 'More for Green', 'Rename');
  await page.getByRole('textbox', { name: 'Name of' }).fill('Lawn');
  await page.keyboard.press('Enter');
  await choose(page, 'More for Lawn', 'Duplicate');
  await expect(titles(page)).toHaveText(['Lawn copy', 'Lawn', 'Blue']);
  await choose(page, 'More for Blue', 'Delete');
  await expect(titles(page)).toHaveText(['Lawn copy', 'Lawn']);
  await press(page, 'Undo');
  await expect(titles(page)).toHaveText(['Lawn copy', 'Lawn', 'Blue']);
  await choose(page, 'More for Blue', 'Delete');
  await press(page, 'Open Lawn copy');
  await expect(page.getByLabel('Title')).toHaveValue('Lawn copy');
  await reload(page);
  expect(await centre(page)).toEqual([0, 255, 0, 255]);
  await press(page, 'My projects');
  await page.getByText('Deleted in the last').click();
  await press(page, 'Bring back Blue');
  await expect(titles(page)).toHaveCount(3);
});

test('history keeps checkpoints and what a large edit removed, shows the difference, and restores', async ({
  page,
}) => {
  const long = `// ${'precious '.repeat(20)}\n${solid('1, 0, 0')}`;
  await open(page, { fragment: long });
  await typeShader(page, 'Fragment', solid('0, 1, 0'));
  await press(page, 'History and checkpoints');
  await page.getByLabel('Name of a new checkpoint').fill('Green');
  await page.keyboard.press('Enter');
  const versions = page.getByRole('list', { name: 'Versions' }).getByRole('listitem');
  await expect(versions).toHaveText([/Green/, /Automatic/]);
  await reload(page);
  await press(page, 'History and checkpoints');
  await versions.last().getByText('Automatic').click();
  await expect(page.locator('pre .removed')).toContainText(['precious', '1, 0, 0']);
  await expect(page.locator('pre .added')).toContainText(['0, 1, 0']);
  await press(page, 'Restore this version');
  expect(await fragment(page)).toBe(long);
  await press(page, 'Undo');
  expect(await centre(page)).toEqual([0, 255, 0, 255]);
});

apart(
  'a backup brings projects, assets and checkpoints to another browser, and replaces nothing',
  async ({ visitor }) => {
    const [page, other] = [await visitor(), await visitor()];
    await named(page, 'Plain');
    await withPhoto(page, 'Photo', await imageFile(page));
    await command(page, 'Add a checkpoint');
    await expect(page.getByText('added to the history')).toBeVisible();
    const whole = await project(page);
    await press(page, 'My projects');
    const backup = await downloaded(page, () => press(page, 'Back up all'));
    const restore = async (told) => {
      await press(other, 'My projects');
      const [chooser] = await Promise.all([
        other.waitForEvent('filechooser'),
        press(other, 'Restore a backup…'),
      ]);
      await chooser.setFiles({ name: backup.name, mimeType: 'application/zip', buffer: backup });
      await expect(other.getByText(told)).toBeVisible();
    };
    await restore('2 restored');
    await press(other, 'Open Photo');
    await expect(other.getByLabel('Title')).toHaveValue('Photo');
    expect(await quarters(other)).toBe('r g b rg');
    expect(await project(other)).toEqual(whole);
    await press(other, 'History and checkpoints');
    await expect(other.getByText('Checkpoint 1')).toBeVisible();
    await press(other, 'Close');
    await other.getByLabel('Title').fill('Photo, changed');
    await restore('1 restored, 1 already here');
    await expect(titles(other)).toHaveText(['Photo, changed', 'Photo', 'Plain']);
  },
);

/** Imitates a slow disk: one transaction stays open, so the database takes no save for as long as the page lives. */
const blockDatabase = (page) =>
  page.evaluate(
    () =>
      new Promise((blocked) => {
        indexedDB.open('clipspace').onsuccess = ({ target }) => {
          const summaries = target.result.transaction('summaries', 'readwrite').objectStore('summaries');
          const ask = () => (summaries.count().onsuccess = () => (blocked(), ask()));
          ask();
        };
      }),
  );

for (const isBehind of [false, true])
  apart(
    `a page that is killed in the middle of typing loses none of it${isBehind ? ', with the database behind' : ''}`,
    async ({ visitor }) => {
      const page = await visitor();
      const devtools = await page.context().newCDPSession(page);
      if (isBehind) await blockDatabase(page);
      await typeShader(page, 'Fragment', `${solid('0, 1, 0')} // unfinis`);
      devtools.send('Page.crash').catch(() => undefined);
      await page.waitForEvent('crash');
      const next = await page.context().newPage();
      await visit(next);
      expect(await fragment(next)).toBe(`${solid('0, 1, 0')} // unfinis`);
    },
  );

apart(
  'with storage full it says so, works on, offers the file, and saves once there is room',
  async ({ visitor, baseURL }) => {
    const page = await visitor('');
    const devtools = await page.context().newCDPSession(page);
    const origin = new URL(baseURL).origin;
    await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 300_000 });
    await visit(page, './#preset=first-shader');
    await named(page, 'Small');
    await page.evaluate(() => {
      for (let size = 2 ** 22, key = 0; size; key++)
        try {
          localStorage.setItem(key, 'x'.repeat(size));
        } catch {
          size >>= 1;
        }
    });
    const noise = Buffer.from(Array.from({ length: 600_000 }, (_, i) => Math.imul(i * i, 2654435761) >>> 24));
    await withPhoto(page, 'Large', Buffer.concat([await imageFile(page), noise]));
    await expect(page.getByText('storage is full')).toBeVisible();
    await page.getByLabel('Title').fill('Larger');
    const whole = await project(page);
    expect(JSON.parse(await downloaded(page, () => press(page, 'Download it')))).toEqual(whole);
    await page.goBack();
    await expect(page.getByLabel('Title')).toHaveValue('Small');
    await press(page, 'My projects');
    await expect(page.getByRole('listitem', { name: 'Larger' })).toContainText('Not saved');
    await press(page, 'Open Larger');
    await expect(page.getByRole('button', { name: 'Not saved' })).toBeVisible();
    expect(await quarters(page)).toBe('r g b rg');
    await devtools.send('Storage.overrideQuotaForOrigin', { origin });
    await saved(page);
    await reload(page);
    expect(await quarters(page)).toBe('r g b rg');
    expect(await project(page)).toEqual(whole);
  },
);

apart('with no database it says so, and the journal still brings the work back', async ({ visitor }) => {
  const page = await visitor('');
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
  });
  await visit(page, './#preset=first-shader');
  await typeShader(page, 'Fragment', solid('0, 0, 1'));
  await expect(page.getByText('storage is unavailable')).toBeVisible();
  await reload(page);
  expect(await centre(page)).toEqual([0, 0, 255, 255]);
});

apart('a tab that is behind saves a copy, even from its journal', async ({ visitor }) => {
  const first = await visitor();
  await named(first, 'Start');
  const [second, third] = [await first.context().newPage(), await first.context().newPage()];
  for (const page of [second, third]) await visit(page);
  await first.getByLabel('Title').fill('First');
  await saved(first);
  await second.getByLabel('Title').fill('Second');
  await expect(second.getByText('changed in another tab')).toBeVisible();
  await second.getByLabel('Title').fill('Second, again');
  await saved(second);
  await third.evaluate(() => (IDBObjectStore.prototype.get = null));
  await third.getByLabel('Title').fill('Third');
  await expect(third.getByText('not being saved')).toBeVisible();
  await third.close();
  await reload(first);
  await expect(first.getByLabel('Title')).toHaveValue('First');
  await press(first, 'My projects');
  await expect(titles(first)).toHaveText(['Third', 'Second, again', 'First']);
});

/** Makes the database as a version of Clipspace had it, on a page that is not the app. */
async function plant(page, { version, stores }) {
  await page.goto('./icon.svg');
  await page.evaluate(
    ([version, stores]) =>
      new Promise((resolve) => {
        const content = (base64) => {
          const { buffer } = Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));
          return version < 4 ? new Blob([buffer]) : buffer;
        };
        const request = indexedDB.open('clipspace', version);
        request.onupgradeneeded = () => {
          for (const [name, { keyPath, index, records }] of Object.entries(stores)) {
            const store = request.result.createObjectStore(name, { keyPath });
            if (index) store.createIndex(index, index);
            for (const [key, value] of Object.entries(records))
              store.put(name === 'contents' ? content(value) : value, keyPath ? undefined : key);
          }
        };
        request.onsuccess = () => resolve(request.result.close());
      }),
    [version, stores],
  );
}

const fixture = (name) => JSON.parse(readFileSync(`tests/fixtures/${name}.json`, 'utf8'));

for (const version of [3, 4])
  apart(`a frozen database of version ${version} opens whole`, async ({ visitor }) => {
    const page = await visitor('');
    const database = fixture(`database-${version}`);
    await plant(page, database);
    await visit(page);
    const [stored] = Object.values(database.stores.projects.records);
    expect(await quarters(page)).toBe('r g b rg');
    expect(await project(page)).toMatchObject(stored);
    for (const [content, data] of Object.entries(database.stores.contents.records))
      expect(Object.values((await project(page)).assets)).toContainEqual(
        expect.objectContaining({ content, data }),
      );
    await press(page, 'History and checkpoints');
    await expect(page.getByText('Checkpoint 1')).toBeVisible();
  });

test('a frozen version 1 file, zip and backup open whole', async ({ page }) => {
  const drop = (name) => dropFiles(page.locator('body'), { [name]: readFileSync(`tests/fixtures/${name}`) });
  const whole = fixture('version-1.clipspace');
  for (const name of ['version-1.clipspace.json', 'version-1.zip']) {
    await named(page, 'Other');
    await drop(name);
    await expect(page.getByLabel('Title')).toHaveValue(whole.title);
    expect(await quarters(page)).toBe('r g b rg');
    expect(await project(page)).toEqual(whole);
  }
  await drop('backup-1.zip');
  await expect(page.getByText('1 restored')).toBeVisible();
  await press(page, 'My projects');
  await page
    .getByRole('button', { name: `Open ${whole.title}` })
    .last()
    .click();
  await expect
    .poll(() => page.evaluate(() => history.state.id))
    .toBe(Object.keys(fixture('database-3').stores.projects.records)[0]);
  await quarters(page);
  expect(await project(page)).toEqual(whole);
});

apart('records that cannot be read are kept, and do not block the rest', async ({ visitor }) => {
  const page = await visitor('');
  const database = fixture('database-3');
  const { summaries, projects } = database.stores;
  const future = { type: 'clipspace', version: 2, title: 'Future' };
  Object.assign(summaries.records, {
    a: { id: 'a', title: 'Future', savedAt: 2e12, writer: 'w' },
    b: { id: 'b', title: 7, savedAt: 'never', contents: 3 },
  });
  Object.assign(projects.records, {
    a: future,
    b: 'garbage',
    c: { type: 'clipspace', version: 1, title: 'Orphan' },
  });
  await plant(page, database);
  await page.evaluate(() => localStorage.setItem('clipspace.unsaved.x', '{"id":'));
  await visit(page);
  await expect(page.getByText('“Future” could not be opened')).toContainText('newer');
  await press(page, 'My projects');
  await expect(titles(page)).toHaveText(['Future', 'Frozen', 'Damaged record', 'Damaged record']);
  expect(JSON.parse(await downloaded(page, () => choose(page, 'More for Future', 'Download')))).toEqual(
    future,
  );
  await page.getByRole('button', { name: 'Open Damaged record' }).last().click();
  await expect(page.getByLabel('Title')).toHaveValue('Orphan');
  await press(page, 'My projects');
  await press(page, 'Open Frozen');
  await expect.poll(() => quarters(page)).toBe('r g b rg');
  expect(await page.evaluate(() => localStorage.getItem('clipspace.unsaved.x'))).toBe('{"id":');
});

test('Back and Forward go through what was opened, with its edits', async ({ page }) => {
  const title = page.getByLabel('Title');
  await title.fill('Edited preset');
  await reopen(page, { type: 'clipspace', version: 1, title: 'New' });
  await page.evaluate(() => (location.hash = 'preset=color-cube'));
  await expect(title).not.toHaveValue('New');
  const preset = await title.inputValue();
  for (const [go, expected] of [
    ['goBack', 'New'],
    ['goBack', 'Edited preset'],
    ['goForward', 'New'],
    ['goForward', preset],
  ]) {
    await page[go]();
    await expect(title).toHaveValue(expected);
  }
  await press(page, 'My projects');
  await expect(titles(page)).toHaveText(['New', 'Edited preset']);
});
