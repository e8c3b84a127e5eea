import { expect, test } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import sirv from 'sirv';

const run = (...words) =>
  spawnSync(process.execPath, ['build/clipspace.js', ...words], { encoding: 'utf8', timeout: 10_000 });

test('the command gives its version and help, and names a bad option or a busy port', ({ baseURL }) => {
  expect(run('--version').stdout.trim()).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version);
  expect(run('--help').stdout).toContain('--host');
  expect(run('--port', 'x')).toMatchObject({ status: 2, stderr: expect.stringContaining('whole number') });
  expect(run('--port', new URL(baseURL).port)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('in use'),
  });
});

test('the site works from a sub-path, and asks for nothing outside it', async ({ page }) => {
  const serve = sirv('dist');
  const server = createServer((request, response) =>
    serve(Object.assign(request, { url: request.url.replace('/a/b', '') }), response),
  );
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const site = `http://127.0.0.1:${server.address().port}/a/b/`;
  const requested = [];
  page.on('request', (request) => requested.push(request.url()));
  await page.goto(site);
  await expect(page.locator('.view-lines')).toHaveCount(2);
  server.close();
  expect(requested.filter((url) => !url.startsWith(site) && !/^(blob|data):/.test(url))).toEqual([]);
});
