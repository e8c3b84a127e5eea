import { createPlayground } from '../app/assembly/playground';
import { sleep } from '../base/scheduling';
import { newCanvas, screenContext } from '../render/context';
import './theme/theme.css';
import './first-picture.css';

// Draws the starting project with as little as it takes. The panels, and React, are fetched after that.

/** How long the panels wait for the first picture. A background tab draws nothing, and a shader may be slow. Milliseconds. */
const PICTURE_TIMEOUT = 1500;

const loadPanels = (): Promise<typeof import('./shell/start')> => import('./shell/start');

async function start(): Promise<void> {
  const { core, documents, loadApp } = createPlayground();
  const { store, resultSurface, frameLoop } = core;
  const isBare = !location.hash && !history.state;
  await documents.start();
  const place = document.getElementById('first-picture');
  place?.parentElement?.classList.toggle('has-notes', store.getState().notes !== 'hidden');
  const early = place?.querySelector('canvas');
  place?.replaceChildren(resultSurface.host);
  resultSurface.measure();
  const isUsable = early && screenContext(early)?.isContextLost() === false;
  const canvas = isUsable ? early : newCanvas(store.project().canvas ?? resultSurface.pixels);
  canvas.hidden = false;
  if (!resultSurface.open(canvas)) return (await loadPanels()).explainNoWebGl(core);
  frameLoop.start();
  await Promise.race([frameLoop.firstPicture, sleep(PICTURE_TIMEOUT)]);
  const [panels, app] = await Promise.all([loadPanels(), loadApp()]);
  await panels.startPanels(app, isBare);
}

start().catch((error: Error) => {
  const status = document.getElementById('starting');
  if (status)
    status.textContent = `Clipspace could not start (${error.message}). Check the connection, and reload. Your work is untouched.`;
  throw error;
});
