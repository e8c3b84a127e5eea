import { test } from '@playwright/test';
import { EXERCISES, LESSONS } from '../fixtures/course';
import { showTab, switchToPreset, visit } from '../browser/playground';
import { report, watchedPage } from './measuring';

const PRESETS = [...LESSONS, ...EXERCISES];

/** Bytes of code that the engine has compiled, which grows as it optimises and is no leak. */
async function compiledCode(devtools) {
  const chunks = [];
  const take = ({ chunk }) => chunks.push(chunk);
  devtools.on('HeapProfiler.addHeapSnapshotChunk', take);
  await devtools.send('HeapProfiler.takeHeapSnapshot');
  devtools.off('HeapProfiler.addHeapSnapshotChunk', take);
  const {
    nodes,
    snapshot: { meta },
  } = JSON.parse(chunks.join(''));
  const [code, size] = [meta.node_types[0].indexOf('code'), meta.node_fields.indexOf('self_size')];
  let bytes = 0;
  for (let i = 0; i < nodes.length; i += meta.node_fields.length)
    if (nodes[i] === code) bytes += nodes[i + size];
  return bytes;
}

test('memory over a long session', async ({ browser, baseURL }) => {
  const page = await watchedPage(browser, baseURL);
  await page.setViewportSize({ width: 900, height: 560 });
  await visit(page, './#preset=first-shader');
  const devtools = await page.context().newCDPSession(page);
  let typed = 0;
  const work = async (edits, switches) => {
    await showTab(page, 'Fragment');
    await page.getByRole('region', { name: 'Fragment shader' }).locator('.monaco-editor').click();
    await page.keyboard.press('Control+End');
    // Each key is an edit, and they pass through code that is broken, valid, and only another number.
    for (const end = typed + edits; typed < end;) {
      const line = `float f${typed}(){return ${typed % 97}.25;}\n`.slice(0, end - typed);
      await page.keyboard.type(line);
      typed += line.length;
    }
    for (let i = 0; i < switches; i++) {
      await switchToPreset(page, PRESETS[(i + 1) % PRESETS.length]);
      await page.evaluate(() => window.clipspace.capture({ width: 8, height: 8 }).then(() => undefined));
    }
    // Opening another project drops the undo history, and both levels are taken on the same one.
    await switchToPreset(page, 'color-cube');
    await switchToPreset(page, 'first-shader');
    await page.evaluate(() => window.clipspace.report());
    await page.waitForTimeout(3000);
    for (let i = 0; i < 3; i++) await devtools.send('HeapProfiler.collectGarbage');
    const { usedSize } = await devtools.send('Runtime.getHeapUsage');
    return [
      usedSize / 1e6,
      (usedSize - (await compiledCode(devtools))) / 1e6,
      await page.evaluate(() => window.watch.objects),
    ];
  };
  const warm = await work(300, PRESETS.length);
  const late = await work(2000, 200);
  for (const [i, [name, unit]] of [
    ['Heap', 'MB'],
    ['Heap less code', 'MB'],
    ['Live GL objects', 'objects'],
  ].entries())
    report(
      `${name} after 2,000 edits and 200 presets`,
      100 * (late[i] / warm[i] - 1),
      '%',
      10,
      `${+late[i].toFixed(1)} against ${+warm[i].toFixed(1)} ${unit} after warm-up`,
    );
  await page.close();
});
