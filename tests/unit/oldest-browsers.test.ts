import { ESLint } from 'eslint';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { OLDEST_BROWSERS } from '../../scripts/oldest-browsers.js';
import { videoTypeOf } from '../../src/files/file-kinds';

/** The lines of `code` that the project's own ESLint settings refuse as too new. */
async function tooNew(filePath, lines) {
  const [{ messages }] = await new ESLint().lintText(lines.join('\n'), { filePath });
  return messages.filter(({ ruleId }) => ruleId?.endsWith('use-baseline')).map(({ line }) => lines[line - 1]);
}

test('the lint refuses the APIs that the oldest browsers lack, and allows those that they have', async () => {
  const newer = [
    'document.body.checkVisibility();',
    'AbortSignal.any([]);',
    'URL.canParse("a");',
    'requestIdleCallback(() => 1);',
    'Object.groupBy([], String);',
  ];
  const older = ['new CompressionStream("deflate");', 'new OffscreenCanvas(1, 1);', '[1].toSorted();'];
  expect(await tooNew('src/ui/main.ts', [...newer, ...older])).toEqual(newer);
}, 180_000);

test('the lint does the same for CSS', async () => {
  const newer = [
    'a { anchor-name: --a; }',
    '@starting-style { a { top: 0; } }',
    'a { color: light-dark(red, blue); }',
  ];
  const older = ['a:has(b) { top: 1lh; }', '@container (width > 1px) { a { top: 0; } }'];
  expect(await tooNew('src/ui/a.css', [...newer, ...older])).toEqual(newer);
});

test('the manual states the oldest browsers', () => {
  const manual = readFileSync('docs/browsers.md', 'utf8');
  for (const [browser, version] of Object.entries(OLDEST_BROWSERS))
    expect(manual).toMatch(
      new RegExp(`\\|[^|]*${browser.replace('safari_', '')}[^|]*\\| ${version} +\\|`, 'i'),
    );
});

test.each([
  ['\0\0\0\x20ftypisom', 'video/mp4'],
  ['\0\0\0\x14ftypqt  ', 'video/quicktime'],
  ['\0\0\x01\0moov', 'video/quicktime'],
  ['\x1aE\xdf\xa3', 'video/webm'],
  ['OggS', 'video/ogg'],
  ['\0\0\0\x1cftypavif', undefined],
  ['#EXTM3U', undefined],
])('a file that starts with %j has the video type %s', (start, type) => {
  expect(videoTypeOf(Buffer.from(start, 'latin1'))).toBe(type);
});
