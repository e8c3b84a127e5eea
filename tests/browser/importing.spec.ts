import {
  centre,
  dropFiles,
  faults,
  report,
  expect,
  MAIN,
  open,
  openFiles,
  press,
  project,
  showTab,
  test,
  VERTEX,
} from './playground';
import { FRAGMENT, RIGHT, main } from '../fixtures/importing';

test('a second program that is dropped along gets guesses of its own', async ({ page }) => {
  await open(page, MAIN);
  await dropFiles(page.getByRole('application'), {
    'a.frag': FRAGMENT,
    'b.frag': 'varying vec2 vUv; void main() { gl_FragColor = vUv.xyxy; }',
  });
  await expect.poll(async () => Object.keys((await project(page)).programs)).toEqual(['main', 'b']);
  expect(faults(await report(page))).toEqual([]);
});

async function paste(page, stage, text) {
  await page.evaluate((value) => navigator.clipboard.writeText(value), text);
  await showTab(page, stage);
  await page
    .getByRole('region', { name: `${stage} shader` })
    .locator('.view-lines')
    .click();
  await page.keyboard.press('Control+A');
  await page.keyboard.press('Control+V');
}

test('files as people save them open as the clean one does', async ({ page }) => {
  const wide = Buffer.from(`\ufeff${FRAGMENT}`, 'utf16le');
  const forms = {
    'a.frag': FRAGMENT,
    'b.FS': `\ufeff${FRAGMENT}`,
    'c.fsh': wide,
    'd.glsl': Buffer.from(wide).swap16(),
    'e.TXT': wide.subarray(2),
    'f.Frag': Buffer.from(FRAGMENT, 'latin1'),
    'g.frag': FRAGMENT.replaceAll('\n', '\r\n'),
    'h.frag': FRAGMENT.replaceAll('\n', '\r'),
    'i.txt': `Try this:\n\`\`\`glsl\n${FRAGMENT.replace(' - ', '\u00a0− ').replace('vec4', 've\u200bc4')}\`\`\`\n`,
  };
  for (const [name, content] of Object.entries(forms)) {
    expect((await openFiles(page, { [name]: content })).problems, name).toEqual([]);
    expect((await main(page)).fragment, name).toBe(FRAGMENT);
    expect(await centre(page)).toEqual(RIGHT);
  }
  await expect(page.getByRole('alert').first()).toContainText('typographic minus signs');
});

test('what cannot run is named, and the open project stays', async ({ page }) => {
  await open(page, MAIN);
  const before = await project(page);
  const cases = [
    ['layout(triangles) in;\nvoid main() { gl_Position = vec4(0); EmitVertex(); }', /geometry shader/],
    ['layout(vertices = 3) out;\nvoid main() { gl_TessLevelInner[0] = 1.0; }', /tessellation shader/],
    ['layout(local_size_x = 8) in;\nvoid main() {}', /compute shader/],
    ['float4 main(float4 p : POSITION) : SV_Target { return p; }', /HLSL/],
    ['@fragment fn main() -> @location(0) vec4f { return vec4f(1); }', /WGSL/],
    [Buffer.from([3, 2, 35, 7, 0, 0, 1, 0]), /SPIR-V/],
    [Buffer.from([1, 2, 3, 200, 4, 5, 250, 6, 7]), /binary/],
    ['', /empty/],
    ['{ "type": "clipspace", ', /JSON/],
  ];
  for (const [content, cause] of cases)
    await expect(openFiles(page, { 'x.glsl': content })).rejects.toThrow(cause);
  expect(await project(page)).toEqual(before);
  await paste(page, 'Fragment', cases[4][0].replaceAll(' ', '\n'));
  await expect(page.getByRole('alert').first()).toContainText('WGSL');
  expect(await project(page)).toEqual(before);
});

test('files are picked or dropped, and a drop is one undo step', async ({ page }) => {
  const chooser = page.waitForEvent('filechooser');
  await press(page, 'My projects');
  await press(page, 'Open files…');
  await (await chooser).setFiles({ name: 'picked.vs', mimeType: 'text/plain', buffer: Buffer.from(VERTEX) });
  await expect(page.getByLabel('Title')).toHaveValue('picked');
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'dropped.frag'));
    return transfer;
  }, FRAGMENT);
  await page.locator('.viewport').dispatchEvent('drop', { dataTransfer });
  await expect.poll(() => main(page)).toMatchObject({ vertex: VERTEX, fragment: FRAGMENT });
  await press(page, 'Undo');
  expect((await main(page)).fragment).toBeUndefined();
});

test('a pasted shader of another dialect is mended, and offers its scene', async ({ page }) => {
  await paste(
    page,
    'Fragment',
    'void mainImage(out vec4 c, vec2 p) {\n\u00a0 c = vec4(1, 0, 0.5 – 0.3, 1);\n}',
  );
  await expect(page.getByRole('alert').first()).toContainText(/Mended.*Shadertoy/);
  await press(page, 'Use the scene that suits it');
  await expect
    .poll(() =>
      page.evaluate(async () => [...(await window.clipspace.capture({ width: 1, height: 1 })).data]),
    )
    .toEqual(RIGHT);
  expect((await main(page)).vertex).toBeUndefined();
});

test('the offer to replace the other shader goes once that has been pasted too', async ({ page }) => {
  await open(page, MAIN);
  await paste(
    page,
    'Fragment',
    '#version 330\nin vec3 shade;\nout vec4 color;\nvoid main() { color = vec4(shade, 1); }',
  );
  const offer = page.getByRole('button', { name: 'Use the scene that suits it' });
  await expect(offer).toBeVisible();
  await paste(
    page,
    'Vertex',
    '#version 330\nin vec3 position;\nout vec3 shade;\nvoid main() { shade = position; gl_Position = vec4(position, 1); }',
  );
  await expect(page.getByText('does not go with it')).toBeHidden();
});

test('a pasted shader gets starting values that show it, in the paste’s own undo step', async ({ page }) => {
  await open(page, MAIN);
  const before = await project(page);
  await paste(
    page,
    'Fragment',
    'uniform float lift;\nvoid main() { gl_FragColor = vec4(lift + fract(gl_FragCoord.xxx / 64.0), 1.0); }',
  );
  await expect
    .poll(async () => (await project(page)).programs.main.auto.uniforms.lift?.start)
    .toBeLessThan(1);
  await press(page, 'Undo');
  expect(await project(page)).toEqual(before);
});
