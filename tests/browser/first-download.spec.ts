import { expect, test } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

test('the page, with the script and style that it names, is under 150 kB gzipped', () => {
  const page = readFileSync('dist/index.html', 'utf8');
  const named = [...page.matchAll(/(?:src|href)="\.\/([^"]*\.(?:js|css))"/g)].map(([, path]) => path);
  expect(named.join()).toContain('assets/core-');
  const sizes = ['index.html', ...named].map((path) => gzipSync(readFileSync(`dist/${path}`)).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(150_000);
});
