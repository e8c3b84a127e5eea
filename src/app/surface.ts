import { Renderer } from '../render/renderer';
import { store } from './store';

/** How long the browser gets to restore a lost context before a new canvas is made. Milliseconds. */
const RESTORE_WAIT = 1000;

/** Holds the canvas, which is replaced if its context stays lost. */
export const canvasHost: HTMLElement = document.createElement('div');
canvasHost.className = 'canvas-host';

let current: { canvas: HTMLCanvasElement; renderer: Renderer } | undefined;

/** False when the browser gives no WebGL2. */
export function createSurface(): boolean {
  const canvas = document.createElement('canvas');
  const gl = canvas.getContext('webgl2', { alpha: false, antialias: true });
  if (!gl) return false;
  const adopt = (): void => {
    current = { canvas, renderer: new Renderer(gl) };
    canvasHost.replaceChildren(canvas);
    store.setState({ contextLost: false });
  };
  const replaceIfStillLost = (): void => {
    if (current?.canvas === canvas && gl.isContextLost() && !createSurface())
      setTimeout(replaceIfStillLost, RESTORE_WAIT);
  };
  canvas.addEventListener('webglcontextlost', (event) => {
    event.preventDefault();
    if (current?.canvas !== canvas) return;
    store.setState({ contextLost: true });
    setTimeout(replaceIfStillLost, RESTORE_WAIT);
  });
  canvas.addEventListener('webglcontextrestored', () => current?.canvas === canvas && adopt());
  adopt();
  return true;
}

/** Undefined while the context is lost. */
export function liveRenderer(): Renderer | undefined {
  return store.getState().contextLost || current?.renderer.gl.isContextLost() ? undefined : current?.renderer;
}

export async function rendererWhenReady(): Promise<Renderer> {
  for (;;) {
    const renderer = liveRenderer();
    if (renderer) return renderer;
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}
