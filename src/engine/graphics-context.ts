import { sleep } from '../base/scheduling';
import type { Size } from '../project/types';
import { newCanvas, screenContext } from '../render/context';
import { Renderer } from '../render/renderer';
import { isSamePicture } from '../scene/frame';
import type { Rectangle } from '../scene/views';
import type { Media } from './media';

/** Milliseconds: how long the browser gets to restore a lost context, and how often waiting code looks for it. */
const RESTORE_WAIT = 1000;
const POLL = 50;
/**
 * How many losses in a row are answered with a new canvas. Where a browser has too many contexts, each new one evicts
 * another, so without a limit they would replace each other for ever.
 */
const MAX_REPLACEMENTS = 3;
/** A context that has lasted this long ends a row of losses. Milliseconds. */
const STABLE_TIME = 60_000;

/** A browser allows only a few contexts, and would count this one until its canvas is collected. */
function giveUp(gl: WebGL2RenderingContext): void {
  gl.getExtension('WEBGL_lose_context')?.loseContext();
}

/** Draws a picture into a rectangle of the canvas. */
export type Paint = (renderer: Renderer, to: Rectangle) => void;

/** A canvas with its WebGL context and its renderer. The canvas is replaced, a few times, if the context stays lost. */
export class GraphicsContext {
  /** How many pictures have been drawn on the canvas. */
  picturesDrawn = 0;
  /** How many contexts in a row the browser has taken. */
  losses = 0;
  private current: { canvas: HTMLCanvasElement; renderer: Renderer; picture?: unknown } | undefined;
  private isDisposed = false;
  private hasStoppedReplacing = false;

  constructor(
    private readonly host: HTMLElement | undefined,
    private readonly media: Media,
    private readonly onChange: (state: 'lost' | 'ready') => void,
  ) {}

  /** Undefined before `open`, and while the context is lost. */
  get renderer(): Renderer | undefined {
    return this.current?.renderer.gl.isContextLost() ? undefined : this.current?.renderer;
  }

  /** Does nothing if there is a canvas already. Returns false when the browser gives no WebGL2. */
  open(makeCanvas: () => HTMLCanvasElement): boolean {
    return this.current !== undefined || (!this.isDisposed && this.adopt(makeCanvas()));
  }

  /** Forgets the losses, and replaces a context that was left lost after too many. It is for when the user acts. */
  tryAgain(): void {
    this.losses = 0;
    if (this.hasStoppedReplacing) this.adopt(newCanvas());
  }

  /** Waits for a lost context to come back. Rejects once the context is disposed. */
  async whenReady(): Promise<Renderer> {
    while (!this.renderer) {
      if (this.isDisposed) throw new Error('The graphics context is closed.');
      await sleep(POLL);
    }
    return this.renderer;
  }

  /** Calls `paint` unless the canvas already shows an equal picture. Below a scale of 1, the canvas has fewer pixels than the picture. */
  show(picture: Size, scale: number, paint: Paint): void {
    const { current, renderer } = this;
    const shown = [picture, scale, renderer?.textures.refreshMissing()];
    if (!current || !renderer || isSamePicture(shown, current.picture)) return;
    const { width, height } = renderer.limits.fitted({
      width: Math.ceil(scale * picture.width),
      height: Math.ceil(scale * picture.height),
    });
    if (current.canvas.width !== width) current.canvas.width = width;
    if (current.canvas.height !== height) current.canvas.height = height;
    current.picture = shown;
    this.picturesDrawn++;
    paint(renderer, { x: 0, y: 0, width, height });
  }

  /** Makes the next `show` draw every pass, even if the picture is the same. */
  invalidate(): void {
    if (this.current) this.current.picture = undefined;
    this.renderer?.textures.passes.invalidate();
  }

  /** Frees the last picture's programs, meshes and textures, while there is nothing to show. */
  release(): void {
    this.invalidate();
    this.renderer?.releaseCaches();
  }

  /** Gives the canvas and its context up, until `open` is called again. */
  close(): void {
    const { current } = this;
    this.current = undefined;
    this.hasStoppedReplacing = false;
    if (!current) return;
    current.renderer.dispose();
    current.canvas.remove();
    giveUp(current.renderer.gl);
  }

  dispose(): void {
    this.isDisposed = true;
    this.close();
  }

  private adopt(canvas: HTMLCanvasElement): boolean {
    const gl = screenContext(canvas);
    if (!gl) return false;
    const isCurrent = (): boolean => this.current?.canvas === canvas;
    let startedAt = 0;
    const start = (): void => {
      startedAt = performance.now();
      this.hasStoppedReplacing = false;
      this.current?.canvas.remove();
      this.current = {
        canvas,
        renderer: new Renderer(gl, this.media.imageOf, () => this.media.passCode.code?.PassTargets),
      };
      this.host?.prepend(canvas);
      this.onChange('ready');
    };
    const replaceIfStillLost = (): void => {
      if (!isCurrent() || !gl.isContextLost()) return;
      this.hasStoppedReplacing = this.losses > MAX_REPLACEMENTS;
      if (!this.hasStoppedReplacing && !this.adopt(newCanvas())) setTimeout(replaceIfStillLost, RESTORE_WAIT);
    };
    canvas.addEventListener('webglcontextlost', (event) => {
      if (!isCurrent()) return;
      event.preventDefault();
      this.losses = performance.now() - startedAt > STABLE_TIME ? 1 : this.losses + 1;
      this.onChange('lost');
      setTimeout(replaceIfStillLost, RESTORE_WAIT);
    });
    canvas.addEventListener('webglcontextrestored', () => (isCurrent() ? start() : giveUp(gl)));
    start();
    return true;
  }
}
