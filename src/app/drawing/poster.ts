/** A copy of a canvas's last picture, which stands in for it while it has no WebGL context. */
export class Poster {
  private hasPicture = false;
  private readonly canvas: HTMLCanvasElement = document.createElement('canvas');

  constructor(private readonly host: HTMLElement) {
    this.canvas.className = 'poster';
  }

  copy(source: HTMLCanvasElement | OffscreenCanvas): void {
    Object.assign(this.canvas, { width: source.width, height: source.height });
    // The option keeps the pixels out of the GPU, so that they outlast a reset of it.
    // eslint-disable-next-line baseline-js/use-baseline -- Older browsers ignore the option.
    this.canvas.getContext('2d', { willReadFrequently: true })?.drawImage(source, 0, 0);
    this.hasPicture = true;
  }

  show(): void {
    if (this.hasPicture) this.host.prepend(this.canvas);
  }

  hide(): void {
    this.canvas.remove();
  }
}
