import { clamp } from '../math/scalar';
import { TEXTURE_SIZE } from '../project/defaults';
import type { SamplerSettings, Size, TextureName } from '../project/types';
import type { Frame, FramePass, Sampling, TextureSource } from '../scene/frame';
import { newCanvas } from './context';
import { filters, type GpuLimits } from './gpu-limits';
import type { DrawFrame, PassTextures } from './pass-textures';
import {
  copyRenderTexture,
  drawingInto,
  fittingRenderTexture,
  holdsDepth,
  squareTexture,
  type RenderTexture,
} from './render-textures';
import { Samplers } from './samplers';
import type { Texels } from './texels';
import { signalTexture } from './signal-texture';
import { textureFrame } from './texture-draws';
import { builtInPixels, CUBE_FACES } from './texture-images';

type Media = Extract<TextureSource, { kind: 'image' | 'video' | 'webcam' }>;

/**
 * Returns the decoded picture of a source, or undefined if it is missing or still loading. A bitmap has its bottom row
 * first.
 */
export type ImageLookup = (source: Media) => ImageBitmap | Texels | HTMLVideoElement | undefined;

export interface BoundTexture {
  texture: WebGLTexture;
  sampler: WebGLSampler;
}

/**
 * A texture that was made from an image or from another texture. `from` is the version of that source which it holds.
 */
interface DerivedTexture {
  renderTexture: RenderTexture;
  from: unknown;
}

/** Half the usual size, because a generated cube map has six faces to fill while the user waits. */
const CUBE_SIZE = TEXTURE_SIZE / 2;
const MAX_CUBE_SIZE = 2048;
const PLAIN_SAMPLER: SamplerSettings = { filter: 'linear', wrap: 'clamp', mipmap: false, flip: true };

function resized(image: CanvasImageSource, size: Size): HTMLCanvasElement {
  const canvas = newCanvas(size);
  canvas.getContext('2d')?.drawImage(image, 0, 0, size.width, size.height);
  return canvas;
}

/**
 * Puts the textures that samplers read on the GPU. A 2D picture is stored bottom row first. A flipped copy or a cube
 * map is made from it on demand.
 */
export class Textures {
  private readonly builtIn = new Map<string, RenderTexture>();
  private readonly uploads = new Map<string, DerivedTexture & { source: Media }>();
  private readonly copies = new Map<RenderTexture, Map<string, DerivedTexture>>();
  /** Pictures that a sampler needed before they were available, by the hash of their content. */
  private readonly missing = new Map<string, Media>();
  private arrivals = 0;
  private readonly samplers: Samplers;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly limits: GpuLimits,
    private readonly drawFrame: DrawFrame,
    private readonly mediaImage: ImageLookup,
    readonly passes: PassTextures,
  ) {
    this.samplers = new Samplers(gl);
  }

  /**
   * Returns the texture and sampler objects for a sampling, or null for an integer sampler with no data to read. The
   * first call for a sampling may draw, so it must come before a program is set up.
   */
  bound(samplerType: string, sampling: Sampling): BoundTexture | null {
    const { gl } = this;
    const [, isInteger, kind, compares] =
      /^([iu]?)sampler(2DArray|2D|3D|Cube)(Shadow)?$/.exec(samplerType) ?? [];
    const bindTarget = {
      '2D': gl.TEXTURE_2D,
      '3D': gl.TEXTURE_3D,
      Cube: gl.TEXTURE_CUBE_MAP,
      '2DArray': gl.TEXTURE_2D_ARRAY,
    }[kind];
    if (bindTarget === undefined) return null;
    const made = this.made(sampling, samplerType, bindTarget);
    if (isInteger && !made) return null;
    const read = made ?? this.renderTextureFor(sampling, bindTarget);
    const renderTexture = compares && !holdsDepth(gl, read.format) ? this.farPlaneDepth(bindTarget) : read;
    const isDepth = holdsDepth(gl, renderTexture.format);
    const mipmap = sampling.mipmap && !isDepth && !isInteger;
    if (mipmap && !renderTexture.levels && renderTexture.mipmapped !== renderTexture.version) {
      gl.bindTexture(bindTarget, renderTexture.texture);
      gl.generateMipmap(bindTarget);
      renderTexture.mipmapped = renderTexture.version;
    }
    // WebGL can filter a depth texture only for a shadow sampler, and integers never.
    const filter = isInteger || (isDepth && !compares) ? 'nearest' : sampling.filter;
    const comparison = renderTexture === read ? (sampling.compareFunc ?? 'lequal') : 'always';
    return {
      texture: renderTexture.texture,
      sampler: this.samplers.get({
        ...sampling,
        filter,
        mipmap,
        compareFunc: compares ? comparison : undefined,
        ...((isDepth || isInteger) && { minFilter: undefined }),
      }),
    };
  }

  /**
   * Invalidates the textures that were drawn while a picture was missing, if that picture has now arrived. Returns how
   * many times this has happened so far.
   */
  refreshMissing(): number {
    if (![...this.missing.values()].some(this.mediaImage)) return this.arrivals;
    this.missing.clear();
    this.passes.invalidate();
    for (const copies of this.copies.values()) for (const copy of copies.values()) copy.from = undefined;
    return ++this.arrivals;
  }

  /** Frees the textures of every other pass, and of images that have left the project. */
  keep(passes: readonly FramePass[]): void {
    for (const [key, { renderTexture, source }] of this.uploads) {
      if (this.mediaImage(source)) continue;
      this.gl.deleteTexture(renderTexture.texture);
      this.uploads.delete(key);
    }
    const kept = new Set([
      ...this.passes.keep(passes),
      ...this.builtIn.values(),
      ...[...this.uploads.values()].map(({ renderTexture }) => renderTexture),
    ]);
    for (const [original, copies] of this.copies) {
      if (kept.has(original)) continue;
      for (const { renderTexture } of copies.values()) this.gl.deleteTexture(renderTexture.texture);
      this.copies.delete(original);
    }
  }

  dispose(): void {
    const { gl, builtIn, uploads, copies, samplers } = this;
    this.passes.dispose();
    const copied = [...copies.values()].flatMap((ofOne) => [...ofOne.values()]);
    for (const { renderTexture } of [...uploads.values(), ...copied]) gl.deleteTexture(renderTexture.texture);
    for (const { texture } of builtIn.values()) gl.deleteTexture(texture);
    samplers.dispose();
    for (const cache of [builtIn, uploads, copies]) cache.clear();
  }

  /** Returns the texture of a source whose texels are in memory. A cube map is drawn from its 2D form instead. */
  private made(
    sampling: Sampling,
    samplerType: string = '',
    bindTarget: GLenum = this.gl.TEXTURE_2D,
  ): RenderTexture | undefined {
    const { source } = sampling;
    if (source.kind !== 'image' || bindTarget === this.gl.TEXTURE_CUBE_MAP) return undefined;
    const texels = this.mediaImage(source);
    if (!texels) this.missing.set(source.content, source);
    if (!texels || !('upload' in texels)) return undefined;
    const upload = texels.upload(this.gl, this.limits, samplerType, bindTarget, sampling);
    const key = `${source.content} ${upload.key}`;
    const renderTexture = this.uploads.get(key)?.renderTexture ?? upload.make();
    this.uploads.set(key, { renderTexture, source, from: key });
    return renderTexture;
  }

  private renderTextureFor(sampling: Sampling, bindTarget: GLenum): RenderTexture {
    const { gl } = this;
    const { source, srgb, premultiplyAlpha } = sampling;
    if (source.kind === 'built-in' && bindTarget !== gl.TEXTURE_2D)
      return this.generated(source.name, bindTarget, srgb);
    if (bindTarget === gl.TEXTURE_3D || bindTarget === gl.TEXTURE_2D_ARRAY)
      return this.generated('checker', bindTarget);
    const flat = this.flat(source);
    const isCube = flat.bindTarget === gl.TEXTURE_CUBE_MAP;
    if (isCube && bindTarget !== flat.bindTarget) return this.generated('black', bindTarget);
    if (!isCube && bindTarget === gl.TEXTURE_CUBE_MAP) return this.cube(sampling, flat);
    const flip = sampling.flip || isCube;
    if (!isCube && !flat.levels && flat.format === gl.RGBA8 && (srgb || premultiplyAlpha)) {
      const read: Sampling = {
        ...PLAIN_SAMPLER,
        filter: 'nearest',
        source,
        flip,
        premultiplyAlpha: srgb && premultiplyAlpha,
      };
      const frame = textureFrame(srgb ? 'decoded' : 'premultiplied', read, flat);
      return this.copy(
        flat,
        [flip, srgb, premultiplyAlpha].join(),
        flat,
        srgb ? gl.SRGB8_ALPHA8 : gl.RGBA8,
        bindTarget,
        (renderTexture) => drawingInto(gl, [renderTexture], () => this.drawFrame(frame, undefined, true)),
      );
    }
    // Every GPU filters 16-bit floats. The sampler gets a copy, so that the pass and its other readers keep 32 bits.
    const needsHalves = flat.format === gl.RGBA32F && filters(sampling) && !this.limits.filtersFloats;
    const format = needsHalves ? gl.RGBA16F : flat.format;
    return flip && !needsHalves
      ? flat
      : this.copy(flat, `${flip} ${format}`, flat, format, bindTarget, (renderTexture) =>
          copyRenderTexture(gl, flat, renderTexture, !flip),
        );
  }

  private flat(source: TextureSource): RenderTexture {
    switch (source.kind) {
      case 'built-in':
        return this.generated(source.name, this.gl.TEXTURE_2D);
      case 'signal': {
        const key = `signal ${source.name}`;
        const made = signalTexture(this.gl, source, this.builtIn.get(key));
        this.builtIn.set(key, made);
        return made;
      }
      case 'pass':
        return (
          this.passes.targets?.current(source.pass, source.isDepth, source.output) ??
          this.generated('black', this.gl.TEXTURE_2D)
        );
      case 'previous':
        return this.passes.previous(source);
      case 'cube':
        return this.uploaded({ kind: 'image', content: source.faces[4] });
      default:
        return this.uploaded(source);
    }
  }

  /** Makes a cube map from six images, or from one picture that is read as a panorama. */
  private cube({ source, srgb, premultiplyAlpha }: Sampling, flat: RenderTexture): RenderTexture {
    const { gl } = this;
    const faces = source.kind === 'cube' ? source.faces : [];
    const side = clamp(
      Math.ceil(faces.length ? Math.max(flat.width, flat.height) : flat.width / 4),
      16,
      MAX_CUBE_SIZE,
    );
    const size = { width: side, height: side };
    const plain = { ...PLAIN_SAMPLER, srgb, premultiplyAlpha };
    const isLight = flat.format !== gl.RGBA8 && (source.kind === 'image' || source.kind === 'cube');
    const format = isLight ? this.limits.lightFormat : srgb ? gl.SRGB8_ALPHA8 : gl.RGBA8;
    const faceFrame = (face: number): Frame =>
      faces.length
        ? textureFrame(
            'flat',
            { ...plain, flip: false, source: { kind: 'image', content: faces[face] } },
            size,
          )
        : textureFrame('panorama', { ...plain, source }, size, face);
    return this.copy(
      flat,
      ['cube', srgb, premultiplyAlpha, ...faces].join(),
      size,
      format,
      gl.TEXTURE_CUBE_MAP,
      (renderTexture) => {
        for (const face of CUBE_FACES.keys())
          drawingInto(gl, [renderTexture], () => this.drawFrame(faceFrame(face), undefined, true), face);
      },
    );
  }

  private copy(
    original: RenderTexture,
    key: string,
    size: Size,
    format: GLenum,
    bindTarget: GLenum,
    fill: (renderTexture: RenderTexture) => void,
  ): RenderTexture {
    const copies = this.copies.get(original) ?? new Map<string, DerivedTexture>();
    const old = copies.get(key);
    if (old?.from === original.version) return old.renderTexture;
    const renderTexture = fittingRenderTexture(this.gl, old?.renderTexture, size, format, bindTarget);
    this.copies.set(original, copies.set(key, { renderTexture, from: original.version }));
    fill(renderTexture);
    return renderTexture;
  }

  private uploaded(source: Media): RenderTexture {
    const { gl } = this;
    const image = this.mediaImage(source);
    if (image && 'upload' in image) return this.made({ ...PLAIN_SAMPLER, source }) as RenderTexture;
    const key = source.kind === 'webcam' ? source.kind : source.content;
    const from = source.kind === 'image' ? key : JSON.stringify(source);
    const old = this.uploads.get(key);
    const isVideo = image instanceof HTMLVideoElement;
    // A video has no picture while it seeks.
    const isReady = image && (!isVideo || image.readyState >= image.HAVE_CURRENT_DATA);
    if (!image && source.kind !== 'webcam') this.missing.set(key, source);
    if (!isReady || old?.from === from) return old?.renderTexture ?? this.generated('checker', gl.TEXTURE_2D);
    const own = isVideo ? { width: image.videoWidth, height: image.videoHeight } : image;
    const size = this.limits.fitted(own);
    const renderTexture = fittingRenderTexture(gl, old?.renderTexture, size, gl.RGBA8);
    gl.bindTexture(gl.TEXTURE_2D, renderTexture.texture);
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, isVideo);
    gl.texSubImage2D(
      gl.TEXTURE_2D,
      0,
      0,
      0,
      gl.RGBA,
      gl.UNSIGNED_BYTE,
      this.limits.fits(own) ? image : resized(image, size),
    );
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, false);
    renderTexture.version++;
    this.uploads.set(key, { renderTexture, from, source });
    return renderTexture;
  }

  private generated(name: TextureName, bindTarget: GLenum, srgb: boolean = false): RenderTexture {
    const { gl } = this;
    const isCube = bindTarget === gl.TEXTURE_CUBE_MAP;
    const side = isCube ? CUBE_SIZE : TEXTURE_SIZE;
    return this.cachedBuiltIn(name, bindTarget, side, srgb ? gl.SRGB8_ALPHA8 : gl.RGBA8, () =>
      builtInPixels(name, side, isCube),
    );
  }

  /**
   * A texture with the far plane's depth. A shadow sampler that has no depth texture reads this, and so finds
   * everything lit.
   */
  private farPlaneDepth(bindTarget: GLenum): RenderTexture {
    const { gl } = this;
    return this.cachedBuiltIn('farthest', bindTarget, 1, gl.DEPTH_COMPONENT24, () =>
      new Uint32Array(6).fill(0xffffffff),
    );
  }

  private cachedBuiltIn(
    name: string,
    bindTarget: GLenum,
    side: number,
    format: GLenum,
    pixels: () => Uint8Array | Uint32Array,
  ): RenderTexture {
    const key = `${name} ${bindTarget} ${format}`;
    const renderTexture = this.builtIn.get(key) ?? squareTexture(this.gl, bindTarget, side, format, pixels());
    this.builtIn.set(key, renderTexture);
    return renderTexture;
  }
}
