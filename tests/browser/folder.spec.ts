import { mkdirSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { serve } from './files';
import { apart, centre, expect, project, reload } from './playground';

const shader = (color) =>
  `uniform float level;\nvoid main() { gl_FragColor = vec4(level * vec3(${color}), 1.0); }`;
const projectFile = (fields) =>
  JSON.stringify({
    type: 'clipspace',
    version: 1,
    programs: { main: { fragment: { file: 'src/a b.frag' }, uniforms: { level: 'k' } } },
    variables: { k: { value: 1, min: 0, max: 1 } },
    ...fields,
  });

function makeFolder() {
  const root = apart.info().outputPath('work');
  mkdirSync(join(root, 'src'), { recursive: true });
  const write = (name, text) => writeFileSync(join(root, name), text);
  write('project.json', projectFile());
  write('src/a b.frag', shader('1, 0, 0'));
  return { root, write };
}

apart(
  'a served folder is followed through saves, renames and a broken moment, and sliders stay',
  async ({ visitor }) => {
    const { root, write } = makeFolder();
    const server = await serve(root);
    try {
      const page = await visitor(server.url);
      expect(await centre(page)).toEqual([255, 0, 0, 255]);
      await page.getByRole('slider', { name: 'k', exact: true }).fill('0.4');
      write('next', shader('0, 1, 0'));
      renameSync(join(root, 'next'), join(root, 'src/a b.frag'));
      await expect.poll(() => centre(page)).toEqual([0, 102, 0, 255]);
      write('project.json', '{ "type":');
      await expect(page.getByText('not valid JSON')).toBeVisible();
      write('project.json', projectFile({ notes: { file: 'notes.md' } }));
      await expect(page.getByText('“notes.md”, which is not in the folder')).toBeVisible();
      write('notes.md', 'Hello');
      await expect.poll(async () => (await project(page)).notes).toBe('Hello');
      await expect(page.getByText('could not be read')).toBeHidden();
      await reload(page);
      expect(await centre(page)).toEqual([0, 255, 0, 255]);
    } finally {
      await server.stop();
    }
  },
);

apart('nothing is served from outside the folder, nor what its project does not name', async () => {
  const { root, write } = makeFolder();
  write('../secret', 'SECRET');
  write('.env', 'SECRET');
  symlinkSync(join(root, '../secret'), join(root, 'link'));
  symlinkSync(join(root, '..'), join(root, 'up'));
  const names = ['../secret', 'link', 'up/secret', join(root, '../secret'), 'src/../../secret'];
  write('project.json', projectFile({ includes: Object.fromEntries(names.map((file, i) => [i, { file }])) }));
  const { port, stop } = await serve(root);
  const ask = (path, headers = {}) =>
    new Promise((resolve, reject) =>
      get({ host: '127.0.0.1', port, path, headers }, async (response) =>
        resolve((await response.toArray()).join('')),
      ).on('error', reject),
    );
  try {
    for (const name of [...names, '.env', '\0'].map(encodeURIComponent))
      for (const path of [`/folder/file?path=${name}`, `/folder/${name}`, `/${name}`])
        expect(await ask(path)).not.toContain('SECRET');
    expect(await ask('/folder/file?path=src/a%20b.frag')).toContain('level');
    expect(await ask('/folder/file?path=src/a%20b.frag', { host: 'class.test' })).not.toContain('level');
  } finally {
    await stop();
  }
});
