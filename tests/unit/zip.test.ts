import { expect, test } from 'vitest';
import { projectFolderIn } from '../../src/files/folder';
import { readZip, writeZip } from '../../src/files/zip';

const CENTRAL_HEADER = 'PK\x01\x02';

/** Returns a zip of one-letter files. Each name is put in place afterwards, so that the writer cannot tidy it. */
async function zipOf(...names) {
  const standIns = names.map((name, i) => 'WXYZ'[i].repeat(name.length));
  const zip = Buffer.from(
    await (await writeZip(new Map(standIns.map((name) => [name, new Blob(['a'])])))).arrayBuffer(),
  );
  for (const [i, name] of names.entries())
    for (const [header, offset] of [
      ['PK\x03\x04', 30],
      [CENTRAL_HEADER, 46],
    ]) {
      let at = -1;
      for (let n = 0; n <= i; n++) at = zip.indexOf(header, at + 1, 'latin1');
      zip.write(name, at + offset);
    }
  return zip;
}

const read = (zip) => readZip(new Blob([zip]));

test.each([
  [['/', 'project.json', 'main.frag']],
  [['/home/ann/project.json', '/home/ann/main.frag']],
  [['../work/project.json', '../work/main.frag']],
  [['C:\\work\\project.json', 'C:\\work\\main.frag']],
  [['work\\assets\\', 'work\\.git\\HEAD', 'work\\project.json', 'work\\main.frag']],
])('a zip of %j holds the project’s files and nothing else', async (names) => {
  expect([...projectFolderIn((await read(await zipOf(...names))).value).keys()]).toEqual([
    'project.json',
    'main.frag',
  ]);
});

test('a symbolic link is not taken for a file that holds a path', async () => {
  const zip = await zipOf('main.frag');
  zip.writeUInt16LE(0o120777, zip.indexOf(CENTRAL_HEADER) + 40);
  expect((await read(zip)).value.size).toBe(0);
});

test.each([
  [/method.*Deflate/, CENTRAL_HEADER, 10, 14],
  [/password/, CENTRAL_HEADER, 8, 0x841],
  [/split/, 'PK\x05\x06', 4, 1],
])('a sound zip that cannot be read is refused with %s', async (cause, header, offset, value) => {
  const zip = await zipOf('main.frag');
  zip.writeUInt16LE(value, zip.indexOf(header) + offset);
  if (header === CENTRAL_HEADER) zip.writeUInt16LE(value, offset - 2);
  const { message } = await read(zip);
  expect(message).toMatch(cause);
  expect(message).not.toContain('damaged');
});
