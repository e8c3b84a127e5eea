import { expect, scripted as test, solid } from '../browser/playground';

const GREEN = solid('0.0, 1.0, 0.0');

test('a context that keeps being lost is replaced three times, and then only on request', async ({ app }) => {
  const seen = await app.evaluate(async (fragment) => {
    const { newEngine, projectOf } = window.kit;
    const { engine, events } = newEngine();
    const lose = () => engine.context.renderer.gl.getExtension('WEBGL_lose_context').loseContext();
    const stopLosing = engine.on('ready', lose);
    lose();
    while (!engine.context.hasStoppedReplacing && events.length < 12)
      await new Promise((resolve) => setTimeout(resolve, 50));
    const contexts = events.filter(({ name }) => name === 'ready').length;
    stopLosing();
    const project = projectOf({ programs: { main: { fragment } } });
    const { data } = await engine.capture(() => project, { width: 1, height: 1 });
    engine.dispose();
    return { contexts, color: [...data] };
  }, GREEN);
  expect(seen).toEqual({ contexts: 4, color: [0, 255, 0, 255] });
});

test('a shader that was compiling when the context was lost is not taken to be broken', async ({ app }) => {
  const color = await app.evaluate(async (fragment) => {
    const { newEngine, projectOf } = window.kit;
    const project = projectOf({ programs: { main: { fragment } } });
    const { engine, show } = newEngine();
    const { gl } = engine.context.renderer;
    gl.linkProgram = () => gl.getExtension('WEBGL_lose_context').loseContext();
    await show(project);
    const shown = await show(project);
    engine.dispose();
    return shown;
  }, GREEN);
  expect(color).toEqual([0, 255, 0, 255]);
});
