import { product } from '../math/matrix';
import type { Size } from '../project/types';
import {
  frameOfPass,
  isSamePicture,
  type FramePass,
  type PassStart,
  type TargetLayout,
  type TextureSource,
} from '../scene/frame';
import { levelsOf } from '../scene/views';
import { outputsInTurn } from './outputs-in-turn';
import type { PassPlacement, TargetDrawer } from './pass-textures';
import { whole } from './placement';
import { copyRenderTexture, createRenderTexture, drawingInto, type RenderTexture } from './render-textures';
import type { Renderer } from './renderer';
import { applyState } from './state';
import { SAMPLES, withTargets } from './targets';
import { textureFrame, UPRIGHT } from './texture-draws';

interface PassTarget {
  /** Tells apart the sizes and kinds of texture that one pass has had. */
  shape: string;
  colors: RenderTexture[];
  depth: RenderTexture;
  /** The pass whose picture the textures hold. */
  pass: FramePass | undefined;
}

/**
 * How many sizes of texture are kept for each pass, since the screen, shots and preflights draw it at different sizes.
 */
const SIZES_KEPT = 2;

function layoutOf(pass: FramePass): TargetLayout {
  const { background, target } = pass;
  return (
    target?.layout ?? {
      isCube: false,
      levels: 1,
      turn: 0,
      outputs: [{ background, startsAs: target?.startsAs }],
      layers: [{ face: undefined, level: 0, pass }],
    }
  );
}

/** The turns of a pass alternate between two sets of textures, so that each can read the one before. */
const keyOf = (pass: FramePass): string => `${layoutOf(pass).turn % 2} ${pass.target?.name}`;

/** Draws passes into their textures. It is fetched when a project first has such a pass. */
export class PassTargets implements TargetDrawer {
  /** The targets of each pass, with the most recently used size last. */
  private readonly drawn = new Map<string, PassTarget[]>();

  constructor(private readonly renderer: Renderer) {}

  current(pass: FramePass, isDepth: boolean, output: number = 0): RenderTexture | undefined {
    const drawn = this.targetFor(pass);
    if (!isSamePicture(drawn.pass, pass)) {
      // The turns are drawn in order, since the one before last has this turn's textures.
      if (pass.turnBefore) this.current(pass.turnBefore, false);
      this.draw(pass, drawn);
    }
    drawn.pass = pass;
    return isDepth ? drawn.depth : drawn.colors.at(output);
  }

  /**
   * The depth and stencil are made by running the other passes' draws again with no colour. A copy could not reach an
   * antialiased canvas, nor a picture of another size.
   */
  drawStart(
    { fromGl, color, depth }: PassStart,
    hasColor: boolean,
    { variant, clipToGl, ...own }: PassPlacement,
  ): void {
    const { renderer } = this;
    const { gl } = renderer;
    const replay = (pass: FramePass, writesColor: boolean): void =>
      renderer.run(pass.draws, {
        variant,
        own: { ...own, clipToGl: product(clipToGl, fromGl, pass.clipToGl) },
        setState: ({ state }) => applyState(gl, state, writesColor),
      });
    if (color && hasColor)
      replay(
        textureFrame('flat', { ...UPRIGHT, mipmap: false, source: color }, { width: 1, height: 1 }).passes[0],
        true,
      );
    if (!depth.length) return;
    const buffer = gl.getParameter(gl.DRAW_BUFFER0) as GLenum;
    gl.drawBuffers([gl.NONE]);
    for (const pass of depth) replay(pass, false);
    gl.drawBuffers([buffer]);
  }

  keep(passes: readonly FramePass[]): RenderTexture[] {
    const keys = passes
      .flatMap((pass) => [pass, pass.turnBefore, pass.turnBefore?.turnBefore])
      .map((pass) => pass?.target && keyOf(pass));
    for (const [key, kept] of this.drawn) {
      if (keys.includes(key)) continue;
      this.deleteTextures(kept);
      this.drawn.delete(key);
    }
    return [...this.drawn.values()].flat().flatMap(({ colors, depth }) => [...colors, depth]);
  }

  invalidate(): void {
    for (const drawn of [...this.drawn.values()].flat()) drawn.pass = undefined;
  }

  private targetFor(pass: FramePass): PassTarget {
    const { gl, limits } = this.renderer;
    const { isCube, levels, outputs } = layoutOf(pass);
    const { width, height } = limits.fitted(pass.target ?? { width: 1, height: 1 });
    const size = {
      width,
      height,
      levels: levels > 1 ? Math.min(levels, levelsOf({ width, height })) : undefined,
    };
    const format = limits.formatOf(pass);
    const shape = JSON.stringify([size, format, isCube, outputs.length]);
    const create = (own: GLenum): RenderTexture =>
      createRenderTexture(gl, size, own, isCube ? gl.TEXTURE_CUBE_MAP : gl.TEXTURE_2D);
    const kept = this.drawn.get(keyOf(pass)) ?? [];
    const others = kept.filter((other) => other.shape !== shape);
    this.deleteTextures(others.splice(0, others.length + 1 - SIZES_KEPT));
    const drawn = kept.find((other) => other.shape === shape) ?? {
      shape,
      colors: outputs.slice(0, limits.outputs).map(() => create(format)),
      depth: create(gl.DEPTH24_STENCIL8),
      pass: undefined,
    };
    this.drawn.set(keyOf(pass), [...others, drawn]);
    return drawn;
  }

  private draw(pass: FramePass, { colors, depth }: PassTarget): void {
    const { gl } = this.renderer;
    const { outputs, layers } = layoutOf(pass);
    const clearColors = colors.map((color, output) => {
      const { startsAs, background } = outputs[output];
      return startsAs && this.copyInto(color, startsAs) ? undefined : background;
    });
    const isAntialiased =
      pass.target?.antialias && colors.length === 1 && colors[0].format === gl.RGBA8 && clearColors[0];
    for (const { face, level, pass: layer } of layers) {
      if (level >= (depth.levels ?? 1)) continue;
      const size = { width: depth.width >> level || 1, height: depth.height >> level || 1 };
      const draw = (): void => this.drawLayer(layer, size, clearColors);
      drawingInto(
        gl,
        [...colors, depth],
        isAntialiased ? () => this.antialiased(size, draw) : draw,
        face,
        level,
      );
    }
  }

  private copyInto(color: RenderTexture, source: TextureSource): boolean {
    const { gl, limits, textures } = this.renderer;
    const from =
      source.kind === 'previous'
        ? textures.passes.previous(source)
        : source.kind === 'pass' && this.current(source.pass, false, source.output);
    if (!from) return false;
    const isSmooth = source.kind === 'pass' && (from.format !== gl.RGBA32F || limits.filtersFloats);
    copyRenderTexture(gl, from, color, false, isSmooth ? gl.LINEAR : gl.NEAREST);
    return true;
  }

  /** Draws into the bound framebuffer. An output with no clear colour keeps what it holds. */
  private drawLayer(
    layer: FramePass,
    size: Size,
    clearColors: readonly (readonly number[] | undefined)[],
  ): void {
    const { renderer } = this;
    const { gl } = renderer;
    // WebGL refuses a draw whose shader does not write every enabled output.
    const enable = (outputs?: readonly number[]): void =>
      gl.drawBuffers(
        clearColors.map((_, i) => (!outputs || outputs.includes(i) ? gl.COLOR_ATTACHMENT0 + i : gl.NONE)),
      );
    const start = layer.start && { ...layer.start, color: undefined };
    renderer.drawPasses(frameOfPass({ ...layer, start }), { to: whole(size) }, () => {
      enable();
      clearColors.forEach((color, i) => color && gl.clearBufferfv(gl.COLOR, i, [...color, 1]));
      gl.clearBufferfi(gl.DEPTH_STENCIL, 0, 1, 0);
      return {
        own: {},
        setState({ state, code }) {
          const rounds = applyState(gl, state, code.writesColor, true);
          if (clearColors.length < 2) return rounds;
          const outputs = code.outputs ?? [0];
          enable(outputs);
          return outputsInTurn(gl, state, outputs, enable, rounds) ?? rounds;
        },
      };
    });
  }

  private deleteTextures(all: readonly PassTarget[]): void {
    for (const { colors, depth } of all)
      for (const { texture } of [...colors, depth]) this.renderer.gl.deleteTexture(texture);
  }

  private antialiased({ width, height }: Size, draw: () => void): void {
    const { gl } = this.renderer;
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
