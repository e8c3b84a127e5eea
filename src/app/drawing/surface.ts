import { createNanoEvents } from 'nanoevents';
import { Engine, type EngineOptions } from '../../engine/engine';
import type { Box } from '../../guides/screen-projector';
import type { Size } from '../../project/types';
import { inDevicePixels, newCanvas } from '../../render/context';
import { letterbox, type Rectangle } from '../../scene/views';
import type { CoreStore } from '../state/core-store';
import { MarksLayer } from './marks-layer';

/** An engine's place on the page: the element that holds its canvas, with marks over it. */
export class Surface {
  readonly host: HTMLElement = document.createElement('div');
  readonly marks: MarksLayer;
  readonly engine: Engine;
  /** In CSS pixels, as last seen on the screen. */
  size: Size | undefined;
  private readonly events = createNanoEvents<{ change: () => void }>();

  constructor(className: string, store: CoreStore, options: Omit<EngineOptions, 'host'>) {
    this.host.className = `surface ${className}`;
    this.marks = new MarksLayer(this.host, () => store.getState().presenting !== undefined);
    this.engine = new Engine({ ...options, host: this.host });
    for (const event of ['lost', 'ready'] as const) this.engine.on(event, () => this.invalidate());
    new ResizeObserver(([{ contentRect }]) => this.measure(contentRect)).observe(this.host);
  }

  /** The size in the screen's own pixels. */
  get pixels(): Size | undefined {
    return this.size && inDevicePixels(this.size);
  }

  /** The listener is called when the picture must be drawn again, as after a resize or a lost context. */
  onInvalid(listener: () => void): void {
    this.events.on('change', listener);
  }

  invalidate(): void {
    this.events.emit('change');
  }

  measure({ width, height }: Size = this.host.getBoundingClientRect()): void {
    if (width && height) this.size = { width, height };
    this.invalidate();
  }

  /** Makes a canvas, or takes the given one, unless there is one already. Returns false when the browser gives no WebGL2. */
  open(canvas?: HTMLCanvasElement): boolean {
    return this.engine.context.open(() => canvas ?? newCanvas(this.pixels));
  }

  /** Returns where a part of a picture lies in the host. A picture of other proportions is letterboxed. */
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
}
