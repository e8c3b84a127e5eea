import { createScriptApi } from '../../../src/app/api/script-api';
import { createPlayground } from '../../../src/app/assembly/playground';
import { Engine } from '../../../src/engine/engine';
import { OffscreenRenderer } from '../../../src/engine/offscreen-renderer';
import { AssetStore } from '../../../src/media/asset-store';
import { restoreProject } from '../../../src/project/restore';
import { newCanvas } from '../../../src/render/context';
import { withGuesses } from '../../../src/scene/guess/guesses';

// A page with the engine, the checks and the script API, but with no React, no editor and no frame loop.

const projectOf = (fields) => withGuesses(restoreProject({ type: 'clipspace', version: 1, ...fields }).value);

/** An engine of its own, with a log of its events. */
function newEngine(contents = new Map()) {
  const assets = new AssetStore();
  assets.hold(contents);
  const host = document.createElement('div');
  const engine = new Engine({ media: { read: (content) => assets.read(content) }, host });
  const events = [];
  for (const name of ['compiled', 'drawn', 'lost', 'ready'])
    engine.on(name, (detail) => events.push({ name, detail }));
  engine.context.open(newCanvas);
  const size = { width: 8, height: 8 };
  /** Runs every stage of a live frame, and returns the colour that the canvas then has. */
  const show = async (project, time = 0) => {
    const inputs = { project, revision: project, size, time, pointerIn: () => ({ mouse: [0, 0] }) };
    const prepared = await engine.prepare(() => inputs);
    const { gl } = prepared.renderer;
    const color = new Uint8Array(4);
    const paint = () => {
      engine.showFrame(prepared, prepared.frame);
      gl.readPixels(4, 4, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, color);
    };
    await engine.draw(prepared, size, { paint });
    return [...color];
  };
  return { engine, host, events, show };
}

const { core, documents, loadApp } = createPlayground();
await documents.start();
core.resultSurface.measure({ width: 360, height: 240 });
core.resultSurface.open();
const app = await loadApp();
app.checks.start();
Object.assign(window, {
  kit: { projectOf, newEngine, newOffscreen: () => new OffscreenRenderer(new AssetStore()) },
  clipspace: createScriptApi(app),
});
