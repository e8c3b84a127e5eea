import { centre, expect, openFiles, project, scripted, VERTEX } from '../browser/playground';
import { FRAGMENT, RIGHT, main } from '../fixtures/importing';

scripted(
  'stages are told from content, pages give up their shaders, and projects open whole',
  async ({ app }) => {
    await openFiles(app, { 'one.txt': FRAGMENT, 'two.glsl': VERTEX });
    expect(await main(app)).toMatchObject({ vertex: VERTEX, fragment: FRAGMENT });
    const saved = await project(app);
    await openFiles(app, {
      'page.html': `<!DOCTYPE html><script>window.ran = true</script><script id="a" type="x-shader/x-fragment">${FRAGMENT}</script><script id="b" type="x-shader/x-vertex">${VERTEX}</script>`,
    });
    expect(await main(app)).toMatchObject({ vertex: `${VERTEX}\n`, fragment: FRAGMENT });
    expect(await app.evaluate(() => window.ran)).toBeUndefined();
    await openFiles(app, { 'mine.json': Buffer.from(`\ufeff${JSON.stringify(saved)}`, 'utf16le') });
    expect(await project(app)).toEqual(saved);
    await openFiles(app, {
      'a.frag': '#include "b.frag"\nvoid main() { gl_FragColor = B; }',
      'b.frag': 'const vec4 B = vec4(1, 0, 0.2, 1);',
    });
    expect(await centre(app)).toEqual(RIGHT);
  },
);
