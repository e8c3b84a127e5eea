import { expect, scripted as test, solid } from '../browser/playground';

const [RED, GREEN] = [solid('1.0, 0.0, 0.0'), solid('0.0, 1.0, 0.0')];
const ENDLESS = 'void main() { gl_FragColor = vec4(1.0); for (int i = 0; i < 9;) gl_FragColor.b *= 0.5; }';

test('two engines draw their own projects, and disposing of one frees it and leaves the other', async ({
  app,
}) => {
  const seen = await app.evaluate(
    async (shaders) => {
      const { newEngine, projectOf } = window.kit;
      const [red, green] = shaders.map((fragment) => projectOf({ programs: { main: { fragment } } }));
      const [first, second] = [newEngine(), newEngine()];
      const colors = await Promise.all([first.show(red), second.show(green)]);
      const { gl } = first.engine.context.renderer;
      const eventsBefore = first.events.length;
      first.engine.dispose();
      const refusal = await first.show(red).catch(({ message }) => message);
      colors.push(await second.show(red));
      second.engine.dispose();
      return {
        colors,
        refusal,
        isLost: gl.isContextLost(),
        canvases: first.host.children.length,
        laterEvents: first.events.length - eventsBefore,
      };
    },
    [RED, GREEN],
  );
  expect(seen).toEqual({
    colors: [
      [255, 0, 0, 255],
      [0, 255, 0, 255],
      [255, 0, 0, 255],
    ],
    refusal: 'The graphics context is closed.',
    isLost: true,
    canvases: 0,
    laterEvents: 0,
  });
});

test('more engines than a browser has contexts can be made and disposed of, and none is evicted', async ({
  app,
}) => {
  const events = await app.evaluate(async (fragment) => {
    const { newEngine, projectOf } = window.kit;
    const kept = newEngine();
    const disposed = [];
    for (let i = 0; i < 20; i++) {
      // Each canvas is held, so that only dispose can give its context back.
      const { engine } = newEngine();
      disposed.push(engine.context.renderer.gl);
      engine.dispose();
    }
    await kept.show(projectOf({ programs: { main: { fragment } } }));
    kept.engine.dispose();
    return kept.events.map(({ name }) => name);
  }, RED);
  expect(events).toEqual(['ready', 'compiled', 'drawn']);
});

for (const [fault, fragment, code] of [
  ['does not compile', 'void main() { gl_FragColor = nope; }', 'undeclared'],
  ['does not end', ENDLESS, 'runaway-loop'],
])
  test(`a program that ${fault} is reported, and its last good version draws until a reset`, async ({
    app,
  }) => {
    const seen = await app.evaluate(
      async (shaders) => {
        const { newEngine, projectOf } = window.kit;
        const [good, bad] = shaders.map((fragment) =>
          projectOf({ programs: { main: { fragment } }, background: [0, 0, 1, 1] }),
        );
        const { engine, events, show } = newEngine();
        await show(good);
        await show(bad);
        const centre = async () => [...(await engine.capture(() => bad, { width: 1, height: 1 })).data];
        const { findings, stalePrograms } = events.findLast(({ name }) => name === 'compiled').detail;
        const before = await centre();
        engine.reset();
        const after = await centre();
        engine.dispose();
        return { codes: findings.map((finding) => finding.code), stalePrograms, before, after };
      },
      [GREEN, fragment],
    );
    expect(seen).toEqual({
      codes: [code],
      stalePrograms: ['main'],
      before: [0, 255, 0, 255],
      after: [0, 0, 255, 255],
    });
  });

test('an engine says that its context is lost, gets another, and draws again', async ({ app }) => {
  const seen = await app.evaluate(async (fragment) => {
    const { newEngine, projectOf } = window.kit;
    const project = projectOf({ programs: { main: { fragment } } });
    const { engine, events, host, show } = newEngine();
    await show(project);
    engine.context.renderer.gl.getExtension('WEBGL_lose_context').loseContext();
    const color = await show(project);
    const canvases = host.children.length;
    engine.dispose();
    return { color, canvases, events: events.map(({ name }) => name).join(' ') };
  }, GREEN);
  expect(seen).toEqual({
    color: [0, 255, 0, 255],
    canvases: 1,
    events: 'ready compiled drawn lost ready compiled drawn',
  });
});

test('the offscreen renderer lends no project the last good program of the one before', async ({ app }) => {
  const colors = await app.evaluate(
    (shaders) => {
      const { newOffscreen, projectOf } = window.kit;
      const offscreen = newOffscreen();
      return Promise.all(
        shaders.map(async (fragment) => {
          const project = projectOf({ programs: { main: { fragment } }, background: [0, 0, 1, 1] });
          return [...(await offscreen.capture(project, { width: 1, height: 1 })).data];
        }),
      );
    },
    [RED, 'void main() { oops }', GREEN],
  );
  expect(colors).toEqual([
    [255, 0, 0, 255],
    [0, 0, 255, 255],
    [0, 255, 0, 255],
  ]);
});

test('an offscreen job whose context is lost runs again on a new one', async ({ app }) => {
  const seen = await app.evaluate(async (fragment) => {
    const { newOffscreen, projectOf } = window.kit;
    const project = projectOf({ programs: { main: { fragment } } });
    const shot = { width: 1, height: 1 };
    let runs = 0;
    const isLost = await newOffscreen().run(undefined, async (shoot) => {
      if (!runs++)
        await shoot(project, shot, ({ renderer }) =>
          renderer.gl.getExtension('WEBGL_lose_context').loseContext(),
        );
      return shoot(project, shot, ({ renderer }) => renderer.gl.isContextLost());
    });
    return { runs, isLost };
  }, GREEN);
  expect(seen).toEqual({ runs: 2, isLost: false });
});
