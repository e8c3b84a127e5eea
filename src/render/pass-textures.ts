import type { Size } from '../project/types';
import {
  frameOfPass,
  isSamePicture,
  sourcesOf,
  type Frame,
  type FramePass,
  type TextureSource,
} from '../scene/frame';
import { whole, type Placement } from './placement';
import {
  copyRenderTexture,
  createRenderTexture,
  drawingInto,
  fittingRenderTexture,
  floatFormat,
  type RenderTexture,
} from './render-textures';
import { SAMPLES, withTargets } from './targets';

// What passes have drawn: in this frame, and in the one before.

/** Draws a frame into the bound framebuffer. The renderer passes its own `draw`. */
export type DrawFrame = (frame: Frame, placement?: Placement, isTexture?: boolean) => void;

interface Drawn {
  color: RenderTexture;
  depth: RenderTexture;
  /** What they hold. */
  pass: FramePass | undefined;
}

type Previous = Extract<TextureSource, { kind: 'previous' }>;

/** Sizes kept for each pass, since the screen, shots and trials take turns. */
const SIZES_KEPT = 2;

const keyOf = ({ isShot, isDepth, pass }: Previous): string => JSON.stringify([isShot, isDepth, pass]);

export class PassTextures {
  /** By the pass's name, with the size that was last used at the end. */
  private readonly drawn = new Map<string, Drawn[]>();
  private readonly earlier = new Map<string, { layer: RenderTexture; source: Previous }>();

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly drawFrame: DrawFrame,
  ) {}

  /** Draws the pass, unless its texture holds an equal one. */
  current(pass: FramePass, isDepth: boolean): RenderTexture {
    const { gl } = this;
    const {
      name = '',
      format: wanted,
      antialias = false,
      startsAs,
      width = 1,
      height = 1,
    } = pass.target ?? {};
    const format = wanted === 'float' ? floatFormat(gl) : gl.RGBA8;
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

  /** Before the first frame it is all zeros, and its depth is that of the far plane. */
  previous(source: Previous): RenderTexture {
    const { gl } = this;
    const known = this.earlier.get(keyOf(source))?.layer;
    if (known) return known;
    const layer = createRenderTexture(gl, source.size, source.isDepth ? gl.DEPTH_COMPONENT24 : gl.RGBA8);
    if (source.isDepth) drawingInto(gl, [layer], () => gl.clear(gl.DEPTH_BUFFER_BIT));
    this.earlier.set(keyOf(source), { layer, source });
    return layer;
  }

  /** Makes a frame the previous one for those that follow. */
  remember(frame: Frame): void {
    const { gl } = this;
    const sources = new Map(
      sourcesOf(frame.passes).flatMap((source) =>
        source.kind === 'previous' ? [[keyOf(source), source] as const] : [],
      ),
    );
    const temporary: RenderTexture[] = [];
    // All are drawn before any is replaced, since each may read the others.
    const results = [...sources.values()].map((source) => {
      const pass = frame.passes.find(({ target }) => target && target.name === source.pass);
      if (pass) return { source, result: this.current(pass, source.isDepth) };
      const canvas = [gl.RGBA8, gl.DEPTH_COMPONENT24].map((format) => createRenderTexture(gl, frame, format));
      drawingInto(gl, canvas, () => this.drawFrame(frame));
      temporary.push(...canvas);
      return { source, result: canvas[Number(source.isDepth)] };
    });
    for (const { source, result } of results) {
      const layer = fittingRenderTexture(gl, this.earlier.get(keyOf(source))?.layer, result, result.format);
      copyRenderTexture(gl, result, layer);
      this.earlier.set(keyOf(source), { layer, source });
    }
    for (const { texture } of temporary) gl.deleteTexture(texture);
    this.outdate();
  }

  /** Goes back to before the first frame, for shots or for the screen. */
  forget(isShot: boolean): void {
    for (const [key, { layer, source }] of this.earlier) {
      if (source.isShot !== isShot) continue;
      this.gl.deleteTexture(layer.texture);
      this.earlier.delete(key);
      this.outdate();
    }
  }

  /** Frees the textures of every other pass, and gives the layers that are left. */
  keep(passes: readonly FramePass[]): RenderTexture[] {
    if (this.earlier.size && !sourcesOf(passes).some(({ kind }) => kind === 'previous')) this.forget(false);
    for (const [name, kept] of this.drawn) {
      if (passes.some(({ target }) => target?.name === name)) continue;
      this.deleteTextures(kept);
      this.drawn.delete(name);
    }
    return [
      ...[...this.drawn.values()].flat().flatMap(({ color, depth }) => [color, depth]),
      ...[...this.earlier.values()].map(({ layer }) => layer),
    ];
  }

  outdate(): void {
    for (const drawn of [...this.drawn.values()].flat()) drawn.pass = undefined;
  }

  dispose(): void {
    this.keep([]);
    this.forget(true);
  }

  private deleteTextures(all: readonly Drawn[]): void {
    for (const { color, depth } of all)
      for (const { texture } of [color, depth]) this.gl.deleteTexture(texture);
  }

  private antialiased({ width, height }: Size, draw: () => void): void {
    const { gl } = this;
    const resolved = gl.getParameter(gl.DRAW_FRAMEBUFFER_BINDING) as WebGLFramebuffer;
    withTargets(gl, (make) => {
      make({ width, height }, { hasDepth: true, samples: SAMPLES });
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
