import type { Matrix } from '../math/matrix';
import { sourcesOf, type Frame, type FramePass, type PassStart, type TextureSource } from '../scene/frame';
import type { ProgramCode } from '../scene/runnable';
import type { GpuLimits } from './gpu-limits';
import { whole, type Placement } from './placement';
import {
  copyRenderTexture,
  createRenderTexture,
  drawingInto,
  facesOf,
  fittingRenderTexture,
  type RenderTexture,
} from './render-textures';
import type { Variant } from './variants';

// The textures that passes draw into, for this frame and for the previous one.

/** Draws a frame into the bound framebuffer. The renderer passes its own `draw`. */
export type DrawFrame = (frame: Frame, placement?: Placement, isTexture?: boolean) => void;

/** How a pass's draws are put into its place in the framebuffer. */
export interface PassPlacement {
  variant: (code: ProgramCode) => Variant;
  clipToGl: Matrix;
  origin: readonly number[];
  pixel: readonly number[];
}

/** Draws passes into their textures of this frame. */
export interface TargetDrawer {
  /**
   * Returns a colour or depth texture of a pass, or undefined for an output that it lacks. Draws the pass first, unless
   * the texture holds an equal one.
   */
  current(pass: FramePass, isDepth: boolean, output?: number): RenderTexture | undefined;
  /** Draws what a pass takes over from others into the bound framebuffer, which has just been cleared. */
  drawStart(start: PassStart, hasColor: boolean, placement: PassPlacement): void;
  /** Frees the textures of every other pass, and returns those that are left. */
  keep(passes: readonly FramePass[]): RenderTexture[];
  invalidate(): void;
}

type PreviousSource = Extract<TextureSource, { kind: 'previous' }>;

export interface PreviousFrame {
  renderTexture: RenderTexture;
  source: PreviousSource;
}

const keyOf = ({ isShot, isDepth, pass, output, isCube }: PreviousSource): string =>
  JSON.stringify([isShot, isDepth, pass, output, isCube]);

export class PassTextures {
  private drawer: TargetDrawer | undefined;
  private readonly previousFrames = new Map<string, PreviousFrame>();

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly limits: GpuLimits,
    private readonly drawFrame: DrawFrame,
    private readonly makeDrawer: () => TargetDrawer | undefined,
  ) {}

  /** Undefined until its code has been fetched. */
  get targets(): TargetDrawer | undefined {
    return (this.drawer ??= this.makeDrawer());
  }

  /**
   * Returns a texture of the previous frame. Before the first frame its colour is all zeros, and its depth is that of
   * the far plane.
   */
  previous(source: PreviousSource): RenderTexture {
    const { gl } = this;
    const known = this.previousFrames.get(keyOf(source))?.renderTexture;
    if (known) return known;
    const renderTexture = createRenderTexture(
      gl,
      this.limits.fitted(source.size),
      source.isDepth ? gl.DEPTH24_STENCIL8 : gl.RGBA8,
      source.isCube ? gl.TEXTURE_CUBE_MAP : gl.TEXTURE_2D,
    );
    if (source.isDepth)
      for (const face of facesOf(gl, renderTexture))
        drawingInto(gl, [renderTexture], () => gl.clear(gl.DEPTH_BUFFER_BIT), face);
    this.previousFrames.set(keyOf(source), { renderTexture, source });
    return renderTexture;
  }

  /** Stores a frame's pictures, which later frames then read as their previous frame. */
  storePreviousFrame(frame: Frame): void {
    const { gl } = this;
    const sources = new Map(
      sourcesOf(frame.passes).flatMap((source) =>
        source.kind === 'previous' ? [[keyOf(source), source] as const] : [],
      ),
    );
    const temporary: RenderTexture[] = [];
    // All passes are drawn before any stored picture is replaced, since each pass may read those of the others.
    const results = [...sources.values()].map((source) => {
      const pass = frame.passes.find(({ target }) => target && target.name === source.pass);
      if (pass) return { source, result: this.targets?.current(pass, source.isDepth, source.output) };
      const size = this.limits.fitted(frame);
      const canvas = [gl.RGBA8, gl.DEPTH24_STENCIL8].map((format) => createRenderTexture(gl, size, format));
      drawingInto(gl, canvas, () => this.drawFrame(frame, { to: whole(size) }));
      temporary.push(...canvas);
      return { source, result: canvas[Number(source.isDepth)] };
    });
    for (const { source, result } of results) {
      if (!result) continue;
      const renderTexture = fittingRenderTexture(
        gl,
        this.previousFrames.get(keyOf(source))?.renderTexture,
        result,
        result.format,
        result.bindTarget,
      );
      copyRenderTexture(gl, result, renderTexture);
      this.previousFrames.set(keyOf(source), { renderTexture, source });
    }
    for (const { texture } of temporary) gl.deleteTexture(texture);
    this.invalidate();
  }

  /** The textures of the screen's previous frame. */
  get previousOfScreen(): PreviousFrame[] {
    return [...this.previousFrames.values()].filter(({ source }) => !source.isShot);
  }

  /** Takes over a texture of the previous frame, for a source that has none yet. */
  adoptPrevious(previous: PreviousFrame): void {
    this.previousFrames.set(keyOf(previous.source), previous);
  }

  /** Deletes the previous frame of shots, or that of the screen, so that feedback starts again. */
  clearPreviousFrame(isShot: boolean): void {
    for (const [key, { renderTexture, source }] of this.previousFrames) {
      if (source.isShot !== isShot) continue;
      this.gl.deleteTexture(renderTexture.texture);
      this.previousFrames.delete(key);
      this.invalidate();
    }
  }

  /** Frees the textures of every other pass, and returns the render textures that are left. */
  keep(passes: readonly FramePass[]): RenderTexture[] {
    if (this.previousFrames.size && !sourcesOf(passes).some(({ kind }) => kind === 'previous'))
      this.clearPreviousFrame(false);
    return [
      ...(this.drawer?.keep(passes) ?? []),
      ...[...this.previousFrames.values()].map(({ renderTexture }) => renderTexture),
    ];
  }

  invalidate(): void {
    this.drawer?.invalidate();
  }

  dispose(): void {
    this.keep([]);
    this.clearPreviousFrame(true);
  }
}
