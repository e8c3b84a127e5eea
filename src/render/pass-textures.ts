import type { Size } from '../project/types';
import {
  frameOfPass,
  isSamePicture,
  sourcesOf,
  type Frame,
  type FramePass,
  type TextureSource,
} from '../scene/frame';
import type { GpuLimits } from './gpu-limits';
import { whole, type Placement } from './placement';
import {
  copyRenderTexture,
  createRenderTexture,
  drawingInto,
  fittingRenderTexture,
  type RenderTexture,
} from './render-textures';
import { SAMPLES, withTargets } from './targets';

// The textures that passes draw into, for this frame and for the previous one.

/** Draws a frame into the bound framebuffer. The renderer passes its own `draw`. */
export type DrawFrame = (frame: Frame, placement?: Placement, isTexture?: boolean) => void;

interface PassTarget {
  color: RenderTexture;
  depth: RenderTexture;
  /** The pass whose picture the textures hold. */
  pass: FramePass | undefined;
}

type PreviousSource = Extract<TextureSource, { kind: 'previous' }>;

export interface PreviousFrame {
  renderTexture: RenderTexture;
  source: PreviousSource;
}

/**
 * How many sizes of texture are kept for each pass, since the screen, shots and preflights draw it at different sizes.
 */
const SIZES_KEPT = 2;

const keyOf = ({ isShot, isDepth, pass }: PreviousSource): string => JSON.stringify([isShot, isDepth, pass]);

export class PassTextures {
  /** The targets of each pass by its name, with the most recently used size last. */
  private readonly drawn = new Map<string, PassTarget[]>();
  private readonly previousFrames = new Map<string, PreviousFrame>();

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly limits: GpuLimits,
    private readonly drawFrame: DrawFrame,
  ) {}

  /** Returns the colour or depth texture of a pass. Draws the pass first, unless the texture holds an equal one. */
  current(pass: FramePass, isDepth: boolean): RenderTexture {
    const { gl } = this;
    const { name = '', antialias = false, startsAs } = pass.target ?? {};
    const { width, height } = this.limits.fitted(pass.target ?? { width: 1, height: 1 });
    const format = this.limits.formatOf(pass);
    const kept = this.drawn.get(name) ?? [];
    const drawn = kept.find(
      ({ color }) => color.width === width && color.height === height && color.format === format,
    ) ?? {
      color: createRenderTexture(gl, { width, height }, format),
      depth: createRenderTexture(gl, { width, height }, gl.DEPTH_COMPONENT24),
      pass: undefined,
    };
    const others = kept.filter((other) => other !== drawn);
    this.deleteTextures(others.splice(0, others.length + 1 - SIZES_KEPT));
    this.drawn.set(name, [...others, drawn]);
    if (!isSamePicture(drawn.pass, pass)) {
      if (startsAs?.kind === 'previous') copyRenderTexture(gl, this.previous(startsAs), drawn.color);
      const draw = (): void => this.drawFrame(frameOfPass(pass), { to: whole(drawn.color) }, true);
      drawingInto(
        gl,
        [drawn.color, drawn.depth],
        antialias && format === gl.RGBA8 ? () => this.antialiased(drawn.color, draw) : draw,
      );
    }
    drawn.pass = pass;
    return isDepth ? drawn.depth : drawn.color;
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
      source.isDepth ? gl.DEPTH_COMPONENT24 : gl.RGBA8,
    );
    if (source.isDepth) drawingInto(gl, [renderTexture], () => gl.clear(gl.DEPTH_BUFFER_BIT));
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
      if (pass) return { source, result: this.current(pass, source.isDepth) };
      const size = this.limits.fitted(frame);
      const canvas = [gl.RGBA8, gl.DEPTH_COMPONENT24].map((format) => createRenderTexture(gl, size, format));
      drawingInto(gl, canvas, () => this.drawFrame(frame, { to: whole(size) }));
      temporary.push(...canvas);
      return { source, result: canvas[Number(source.isDepth)] };
    });
    for (const { source, result } of results) {
      const renderTexture = fittingRenderTexture(
        gl,
        this.previousFrames.get(keyOf(source))?.renderTexture,
        result,
        result.format,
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
    for (const [name, kept] of this.drawn) {
      if (passes.some(({ target }) => target?.name === name)) continue;
      this.deleteTextures(kept);
      this.drawn.delete(name);
    }
    return [
      ...[...this.drawn.values()].flat().flatMap(({ color, depth }) => [color, depth]),
      ...[...this.previousFrames.values()].map(({ renderTexture }) => renderTexture),
    ];
  }

  invalidate(): void {
    for (const drawn of [...this.drawn.values()].flat()) drawn.pass = undefined;
  }

  dispose(): void {
    this.keep([]);
    this.clearPreviousFrame(true);
  }

  private deleteTextures(all: readonly PassTarget[]): void {
    for (const { color, depth } of all)
      for (const { texture } of [color, depth]) this.gl.deleteTexture(texture);
  }

  private antialiased({ width, height }: Size, draw: () => void): void {
    const { gl } = this;
    const resolved = gl.getParameter(gl.DRAW_FRAMEBUFFER_BINDING) as WebGLFramebuffer;
    withTargets(gl, (make) => {
      make({ width, height }, { hasDepth: true, samples: SAMPLES, depthFormat: gl.DEPTH_COMPONENT24 });
      draw();
      gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, resolved);
      gl.blitFramebuffer(
        0,
        0,
        width,
        height,
        0,
        0,
        width,
        height,
        gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT,
        gl.NEAREST,
      );
    });
  }
}
