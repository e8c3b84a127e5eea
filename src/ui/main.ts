import { openStartingProject } from '../app/documents/documents';
import { firstPicture, startFrameLoop } from '../app/drawing/frame-loop';
import { resultSurface } from '../app/drawing/surface';
import { currentProject } from '../app/state/store';
import { newCanvas, screenContext } from '../render/context';
import { allowStorage } from '../storage/access';
import './theme.css';
import './first-picture.css';

// Draws the starting project with as little as it takes. The panels, and React, are fetched after that.

/** A tab in the background draws nothing, and a slow shader must not keep its editor away. Milliseconds. */
const PATIENCE = 1500;

const loadPanels = (): Promise<typeof import('./shell/start')> => import('./shell/start');

async function start(): Promise<void> {
  allowStorage();
  const isBare = !location.hash && !history.state;
  await openStartingProject();
  const place = document.getElementById('first-picture');
  const early = place?.querySelector('canvas');
  place?.replaceChildren(resultSurface.host);
  resultSurface.measure();
  const isUsable = early && screenContext(early)?.isContextLost() === false;
  const canvas = isUsable ? early : newCanvas(currentProject().canvas ?? resultSurface.pixels);
  canvas.hidden = false;
  if (!resultSurface.open(canvas)) return (await loadPanels()).explainNoWebGl();
  startFrameLoop();
  await Promise.race([firstPicture, new Promise((resolve) => setTimeout(resolve, PATIENCE))]);
  await (await loadPanels()).startPanels(isBare);
}

start().catch((error: Error) => {
  const status = document.getElementById('starting');
  if (status)
    status.textContent = `Clipspace could not start (${error.message}). Check the connection, and reload. Your work is untouched.`;
  throw error;
});
