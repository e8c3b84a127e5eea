import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { differences } from '../../src/assist/differences';
import { folderOf, projectFolderIn, readFolder } from '../../src/files/folder';
import { readFragment } from '../../src/course/fragment';
import { decodeText } from '../../src/files/decode';
import { decodeLink, encodeLink } from '../../src/files/link';
import { outdatedVersions } from '../../src/storage/thinning';
import { readZip, writeZip } from '../../src/files/zip';
import { withChangesOf } from '../../src/project/merge';
import { restoreProject } from '../../src/project/restore';
import { textChange } from '../../src/project/text-change';
import { withGuesses } from '../../src/scene/guess/guesses';
import { projects } from './generated-projects';
import { open } from './projects';

const reopened = (read) => withGuesses(restoreProject(read.value).value);

test('a project survives its link, and every cut of the link is called one', async () => {
  await fc.assert(
    fc.asyncProperty(projects, fc.nat(), async (project, cut) => {
      const link = (await encodeLink(project)).value;
      expect(reopened(await readFragment(link))).toEqual(project);
      expect(link).toMatch(/[a-z\d]$/i);
      expect((await decodeLink(link.slice(0, cut % (link.length - 1)))).message).toContain('cut off');
    }),
  );
});

const MANGLINGS = [
  ...['.', ').', '>', '",', '!?', '。', '%29', '&utm_source=mail', '_'].map((tail) => (link) => link + tail),
  ...['\n', '\r\n> ', ' ', '%0D%0A', '%20', '=\r\n', '\u200b', '\u00ad', '%E2%80%8B'].map(
    (gap) => (link) => link.replace(/.{11}/g, `$&${gap}`),
  ),
  encodeURIComponent,
  (link) => encodeURIComponent(encodeURIComponent(link)),
  (link) => link.replace(/[-_.]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`),
  (link) => link.replace('=', '=3D'),
  (link) => link.replaceAll('_', '\\_'),
];

test('links survive what mail and chat do to them', async () => {
  const project = open({ title: 'Mailed' });
  const link = (await encodeLink(project)).value;
  for (const mangled of MANGLINGS) {
    expect(reopened(await readFragment(mangled(link)))).toEqual(project);
    expect((await readFragment(mangled('preset=color-cube'))).value.preset).toBe('color-cube');
  }
});

test('every preset id that was released still opens', async () => {
  for (const id of JSON.parse(readFileSync('tests/fixtures/preset-ids.json', 'utf8')))
    expect((await readFragment(`preset=${id}`)).value.preset).toBe(id);
});

test('a project survives its JSON file', () => {
  fc.assert(
    fc.property(
      projects,
      (project) => void expect(reopened(decodeText(Buffer.from(JSON.stringify(project))))).toEqual(project),
    ),
  );
});

test('a project survives its zip, whose names are safe on any disk', async () => {
  await fc.assert(
    fc.asyncProperty(projects, async (project) => {
      const files = projectFolderIn((await readZip(await writeZip(folderOf(project)))).value);
      expect(reopened(await readFolder((path) => files.get(path)))).toEqual(project);
      const paths = [...files.keys()];
      expect(new Set(paths.map((path) => path.toLowerCase())).size).toBe(paths.length);
      for (const path of paths)
        expect(path).toMatch(/^((assets|target)\/)?(?!con(\.|$))[^./\\:][^/\\:]{0,99}$/i);
    }),
  );
});

test('a zip is refused past its limit, whatever size it declares, and when damaged', async () => {
  const zipOf = async (size) =>
    Buffer.from(await (await writeZip(new Map([['a', new Blob([Buffer.alloc(size)])]]))).arrayBuffer());
  const declaring = (zip, size) => {
    const copy = Buffer.from(zip);
    copy.writeUInt32LE(size, 22);
    copy.writeUInt32LE(size, copy.lastIndexOf('PK\x01\x02') + 24);
    return new Blob([copy]);
  };
  const zip = await zipOf(2 ** 22);
  expect((await readZip(declaring(zip, 2 ** 22))).value.get('a').size).toBe(2 ** 22);
  expect((await readZip(declaring(zip, 2 ** 27 + 1))).message).toContain('128 MB');
  expect((await readZip(declaring(zip, 10))).message).toContain('damaged');
  expect((await readZip(new Blob([zip.subarray(0, -30)]))).message).toContain('cut off');
});

test('a folder that names one file many times is refused at the limit', async () => {
  const includes = Object.fromEntries(Array.from({ length: 999 }, (_, i) => [i, { file: 'big' }]));
  const big = new Blob([Buffer.alloc(2 ** 22, 'a')]);
  let reads = 0;
  const read = await readFolder((path) =>
    path === 'big' ? (reads++, big) : new Blob([JSON.stringify({ includes })]),
  );
  expect([read.message, reads]).toEqual([expect.stringContaining('128 MB'), 33]);
});

test('thinning keeps checkpoints, the latest 30, and at most 100 in all', () => {
  const versions = fc.uniqueArray(
    fc.record({
      at: fc.nat(2e9).map((x) => 9 * x),
      name: fc.option(fc.string(), { nil: undefined, freq: 2 }),
    }),
    { selector: ({ at }) => at, maxLength: 600, size: 'max' },
  );
  fc.assert(
    fc.property(versions, (all) => {
      const outdated = outdatedVersions(all, 18e9);
      const automatic = all.filter(({ name }) => name === undefined).sort((a, b) => b.at - a.at);
      expect(outdated.every((version) => automatic.indexOf(version) >= 30)).toBe(true);
      expect(automatic.length - outdated.length).toBeLessThanOrEqual(100);
    }),
  );
});

test('a text change gives the new text, and splits no character', () => {
  const text = fc.string({ unit: fc.constantFrom('a', '😀', '😁', '🈀') });
  fc.assert(
    fc.property(text, text, (before, after) => {
      const { start = 0, removed = 0, inserted = '' } = textChange(before, after) ?? {};
      const parts = [before.slice(0, start), inserted, before.slice(start + removed)];
      expect([parts.join(''), parts.every((part) => part.isWellFormed())]).toEqual([after, true]);
    }),
  );
});

test('a merge takes their changes and keeps mine', () => {
  const state = (a, b, step) =>
    open({
      variables: { a: { value: a }, b: { value: b } },
      scene: [{ name: 'N', mesh: 'cube', transform: [step] }],
    });
  expect(withChangesOf(state(0, 0, 'x'), state(1, 0, 'x'), state(2, 3, 'y'))).toEqual(state(1, 3, 'y'));
  fc.assert(
    fc.property(projects, projects, (base, other) => {
      expect(withChangesOf(base, other, base)).toEqual(other);
      expect(withChangesOf(base, base, other)).toEqual(other);
    }),
    { numRuns: 40 },
  );
});

test('differences name the field or line that changed, and nothing else', () => {
  const state = (angle) =>
    open({ scene: [{ name: 'Arm', children: [{ name: 'Hand', transform: [`rotate(${angle})`] }] }] });
  const [{ title, lines }, ...rest] = differences(state(1), state(2));
  expect([title, rest]).toEqual(['Scene', []]);
  expect(lines.filter(({ kind }) => kind === 'added')).toEqual([
    { kind: 'added', text: 'Arm.Hand.transform.0: rotate(2)' },
  ]);
});

test('a project.json in a code page is read with a warning, and one in UTF-16 with none', async () => {
  const notesFor = async (encoding) => {
    const notes = [];
    const read = await readFolder(() => new Blob([Buffer.from('{ "title": "Café" }', encoding)]), notes);
    return [read.value.title, ...notes];
  };
  expect([await notesFor('utf16le'), await notesFor('latin1')]).toEqual([
    ['Café'],
    ['Café', expect.stringContaining('not valid UTF-8')],
  ]);
});

test('the order in which fields were written is no difference', () => {
  const [first, second] = [
    { name: 'A', mesh: 'cube', transform: ['scale(2)'] },
    { transform: ['scale(2)'], mesh: 'cube', name: 'A' },
  ].map((node) => ({ ...open({}), scene: [node] }));
  expect(differences(first, second)).toEqual([]);
});
