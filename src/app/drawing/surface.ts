import type { Box } from '../../guides/screen-projector';
import type { Size } from '../../project/types';
import { inDevicePixels, newCanvas, screenContext } from '../../render/context';
import { Renderer } from '../../render/renderer';
import { isSamePicture } from '../../scene/frame';
import { letterbox, type Rectangle } from '../../scene/views';
import { MarksLayer } from './marks-layer';
import { mediaImage } from './media';

/** How long the browser gets to restore a lost context before a new canvas is made. Milliseconds. */
const RESTORE_WAIT = 1000;

/** A WebGL canvas with marks over it. The canvas is replaced if its context stays lost. */
export class Surface {
  readonly host: HTMLElement = document.createElement('div');
  readonly marks: MarksLayer = new MarksLayer(this.host);
  /** In CSS pixels, as last seen on the screen. */
  size: Size | undefined;
  /** Called when the size changes, and when the context is lost or comes back. */
  onChange: () => void = () => undefined;
  /** How many it has drawn. */
  pictures = 0;
  private current: { canvas: HTMLCanvasElement; renderer: Renderer; picture?: unknown } | undefined;

  constructor(className: string) {
    this.host.className = `surface ${className}`;
    new ResizeObserver(([{ contentRect }]) => this.measure(contentRect)).observe(this.host);
  }

  measure({ width, height }: Size = this.host.getBoundingClientRect()): void {
    if (width && height) this.size = { width, height };
    this.onChange();
  }

  /** Its size in the screen's own pixels. */
  get pixels(): Size | undefined {
    return this.size && inDevicePixels(this.size);
  }

  /** Undefined before `open`, and while the context is lost. */
  get renderer(): Renderer | undefined {
    return this.current?.renderer.gl.isContextLost() ? undefined : this.current?.renderer;
  }

  /** Makes a canvas, or takes the one that is given, unless it has one. False when the browser gives no WebGL2. */
  open(canvas?: HTMLCanvasElement): boolean {
    return this.current !== undefined || this.take(canvas ?? newCanvas(this.pixels));
  }

  async rendererWhenReady(): Promise<Renderer> {
    while (!this.renderer) await new Promise((resolve) => setTimeout(resolve, 50));
    return this.renderer;
  }

  /** Calls `draw` unless the canvas already shows an equal picture. Below a scale of 1, the canvas has fewer pixels than the picture. */
  show<T extends Size>(
    picture: T,
    scale: number,
    draw: (renderer: Renderer, picture: T, to: Rectangle) => void,
  ): void {
    const { current, renderer } = this;
    const showing = [picture, scale, renderer?.textures.catchUp()];
    if (!current || !renderer || isSamePicture(showing, current.picture)) return;
    const [width, height] = [picture.width, picture.height].map((side) => Math.ceil(scale * side));
    if (current.canvas.width !== width) current.canvas.width = width;
    if (current.canvas.height !== height) current.canvas.height = height;
    current.picture = showing;
    this.pictures++;
    draw(renderer, picture, { x: 0, y: 0, width, height });
  }

  /** Lets go of the last picture, its programs and its meshes, while the canvas is out of sight. */
  clear(): void {
    if (this.current) this.current.picture = undefined;
    this.renderer?.rest();
  }

  /** Where a part of a picture lies in the host. A picture of other proportions is letterboxed. */
  boxOf(picture: Size, part: Rectangle = { x: 0, y: 0, ...picture }): Box {
    const place = letterbox(picture, this.size ?? picture);
    const scale = place.width / picture.width;
    return {
      left: place.x + scale * part.x,
      top: place.y + scale * (picture.height - part.y - part.height),
      width: scale * part.width,
      height: scale * part.height,
    };
  }

  private take(canvas: HTMLCanvasElement): boolean {
    const gl = screenContext(canvas);
    if (!gl) return false;
    const isCurrent = (): boolean => this.current?.canvas === canvas;
    const adopt = (): void => {
      this.current?.canvas.remove();
      this.current = { canvas, renderer: new Renderer(gl, mediaImage) };
      this.host.prepend(canvas);
      this.onChange();
    };
    const replaceIfStillLost = (): void => {
      if (isCurrent() && gl.isContextLost() && !this.take(newCanvas()))
        setTimeout(replaceIfStillLost, RESTORE_WAIT);
    };
    canvas.addEventListener('webglcontextlost', (event) => {
      event.preventDefault();
      this.onChange();
      setTimeout(replaceIfStillLost, RESTORE_WAIT);
    });
    canvas.addEventListener('webglcontextrestored', () => isCurrent() && adopt());
    adopt();
    return true;
  }
}

export const resultSurface: Surface = new Surface('canvas-host');
export const spacesSurface: Surface = new Surface('spaces-host');
