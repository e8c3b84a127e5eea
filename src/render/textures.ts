import { createTexture, setSamplerParameters, type TextureOptions } from 'twgl.js';
import { clamp } from '../math/scalar';
import { TEXTURE_SIZE } from '../project/defaults';
import type { SamplerSettings, Size, TextureName } from '../project/types';
import type { Frame, FramePass, Sampling, TextureSource } from '../scene/frame';
import { PassTextures, type DrawFrame } from './pass-textures';
import { copyRenderTexture, drawingInto, fittingRenderTexture, type RenderTexture } from './render-textures';
import { textureFrame } from './texture-draws';
import { builtInPixels, CUBE_FACES } from './texture-images';

type Media = Extract<TextureSource, { kind: 'image' | 'video' | 'webcam' }>;

/** A bitmap has its bottom row first. Undefined for what is not there, or not yet. */
export type ImageLookup = (source: Media) => ImageBitmap | HTMLVideoElement | undefined;

export interface BoundTexture {
  texture: WebGLTexture;
  sampler: WebGLSampler;
}

/** A layer that was made from something else, and the version of that which it holds. */
interface Copy {
  layer: RenderTexture;
  from: unknown;
}

/** A generated cube map has six faces to fill, and is made while the user waits. */
const CUBE_SIZE = TEXTURE_SIZE / 2;
const MAX_CUBE_SIZE = 2048;
const PLAIN: SamplerSettings = { filter: 'linear', wrap: 'clamp', mipmap: false, flip: true };

/** Puts what samplers read on the GPU. A flat picture is held bottom row first, and is turned over or made a cube when that is asked for. */
export class Textures {
  readonly passes: PassTextures;
  private readonly builtIn = new Map<string, RenderTexture>();
  private readonly uploads = new Map<string, Copy & { source: Media }>();
  private readonly copies = new Map<RenderTexture, Map<string, Copy>>();
  /** Pictures that were asked for and not there, by their content. */
  private readonly lacked = new Map<string, Media>();
  private arrivals = 0;
  private readonly samplers = new Map<string, WebGLSampler>();

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly drawFrame: DrawFrame,
    private readonly mediaImage: ImageLookup,
  ) {
    this.passes = new PassTextures(gl, drawFrame);
  }

  /** The first call for a sampling may draw, so it must come before a program is set up. Null for integer samplers, which read nothing. */
  bound(samplerType: string, sampling: Sampling): BoundTexture | null {
    const { gl } = this;
    const [, kind, compares] = /^sampler(2DArray|2D|3D|Cube)(Shadow)?$/.exec(samplerType) ?? [];
    const shape = {
      '2D': gl.TEXTURE_2D,
      '3D': gl.TEXTURE_3D,
      Cube: gl.TEXTURE_CUBE_MAP,
      '2DArray': gl.TEXTURE_2D_ARRAY,
    }[kind];
    if (shape === undefined) return null;
    const read = this.renderTextureFor(sampling, shape);
    const layer = compares && read.format !== gl.DEPTH_COMPONENT24 ? this.farthest(shape) : read;
    const isDepth = layer.format === gl.DEPTH_COMPONENT24;
    const mipmap = sampling.mipmap && !isDepth;
    if (mipmap && layer.mipmapped !== layer.version) {
      gl.bindTexture(shape, layer.texture);
      gl.generateMipmap(shape);
      layer.mipmapped = layer.version;
    }
    // WebGL filters depths only after comparing them.
    const filter = isDepth && !compares ? 'nearest' : sampling.filter;
    const comparison = compares ? (layer === read ? gl.LEQUAL : gl.ALWAYS) : undefined;
    return { texture: layer.texture, sampler: this.sampler({ ...sampling, filter, mipmap }, comparison) };
  }

  /** Drops what was drawn without a picture that has since arrived. Gives how often that has happened. */
  catchUp(): number {
    if (![...this.lacked.values()].some(this.mediaImage)) return this.arrivals;
    this.lacked.clear();
    this.passes.outdate();
    for (const copies of this.copies.values()) for (const copy of copies.values()) copy.from = undefined;
    return ++this.arrivals;
  }

  /** Frees the textures of every other pass, and of images that have left the project. */
  keep(passes: readonly FramePass[]): void {
    for (const [key, { layer, source }] of this.uploads) {
      if (this.mediaImage(source)) continue;
      this.gl.deleteTexture(layer.texture);
      this.uploads.delete(key);
    }
    const kept = new Set([
      ...this.passes.keep(passes),
      ...this.builtIn.values(),
      ...[...this.uploads.values()].map(({ layer }) => layer),
    ]);
    for (const [original, copies] of this.copies) {
      if (kept.has(original)) continue;
      for (const { layer } of copies.values()) this.gl.deleteTexture(layer.texture);
      this.copies.delete(original);
    }
  }

  dispose(): void {
    const { gl, builtIn, uploads, copies, samplers } = this;
    this.passes.dispose();
    const copied = [...copies.values()].flatMap((ofOne) => [...ofOne.values()]);
    for (const { layer } of [...uploads.values(), ...copied]) gl.deleteTexture(layer.texture);
    for (const { texture } of builtIn.values()) gl.deleteTexture(texture);
    for (const sampler of samplers.values()) gl.deleteSampler(sampler);
    for (const cache of [builtIn, uploads, copies, samplers]) cache.clear();
  }

  private sampler({ filter, wrap, mipmap }: SamplerSettings, compareFunc: GLenum | undefined): WebGLSampler {
    const { gl } = this;
    const key = [filter, wrap, mipmap, compareFunc].join();
    const [mag, mipmapped] =
      filter === 'linear' ? [gl.LINEAR, gl.LINEAR_MIPMAP_LINEAR] : [gl.NEAREST, gl.NEAREST_MIPMAP_NEAREST];
    const known = this.samplers.get(key);
    if (known) return known;
    const sampler = gl.createSampler();
    const edge = { repeat: gl.REPEAT, clamp: gl.CLAMP_TO_EDGE, mirror: gl.MIRRORED_REPEAT }[wrap];
    setSamplerParameters(gl, sampler, {
      mag,
      min: mipmap ? mipmapped : mag,
      wrap: edge,
      ...(compareFunc && { compareMode: gl.COMPARE_REF_TO_TEXTURE, compareFunc }),
    });
    this.samplers.set(key, sampler);
    return sampler;
  }

  private renderTextureFor({ source, flip }: Sampling, shape: GLenum): RenderTexture {
    const { gl } = this;
    if (source.kind === 'built-in' && shape !== gl.TEXTURE_2D) return this.generated(source.name, shape);
    const flat = this.flat(source);
    if (shape === gl.TEXTURE_CUBE_MAP) return this.cube(source, flat);
    return flip
      ? flat
      : this.copy(flat, 'top first', flat, flat.format, shape, (layer) =>
          copyRenderTexture(gl, flat, layer, true),
        );
  }

  private flat(source: TextureSource): RenderTexture {
    switch (source.kind) {
      case 'built-in':
        return this.generated(source.name, this.gl.TEXTURE_2D);
      case 'pass':
        return this.passes.current(source.pass, source.isDepth);
      case 'previous':
        return this.passes.previous(source);
      case 'cube':
        return this.uploaded({ kind: 'image', content: source.faces[4] });
      default:
        return this.uploaded(source);
    }
  }

  /** From six faces, or from a picture taken as a panorama. */
  private cube(source: TextureSource, flat: RenderTexture): RenderTexture {
    const { gl } = this;
    const faces = source.kind === 'cube' ? source.faces : [];
    const side = clamp(
      Math.ceil(faces.length ? Math.max(flat.width, flat.height) : flat.width / 4),
      16,
      MAX_CUBE_SIZE,
    );
    const size = { width: side, height: side };
    const faceFrame = (face: number): Frame =>
      faces.length
        ? textureFrame(
            'flat',
            { ...PLAIN, flip: false, source: { kind: 'image', content: faces[face] } },
            size,
          )
        : textureFrame('panorama', { ...PLAIN, source }, size, face);
    return this.copy(flat, `cube ${faces.join()}`, size, gl.RGBA8, gl.TEXTURE_CUBE_MAP, (layer) => {
      for (const face of CUBE_FACES.keys())
        drawingInto(gl, [layer], () => this.drawFrame(faceFrame(face), undefined, true), face);
    });
  }

  private copy(
    original: RenderTexture,
    key: string,
    size: Size,
    format: GLenum,
    shape: GLenum,
    fill: (layer: RenderTexture) => void,
  ): RenderTexture {
    const copies = this.copies.get(original) ?? new Map<string, Copy>();
    const old = copies.get(key);
    if (old?.from === original.version) return old.layer;
    const layer = fittingRenderTexture(this.gl, old?.layer, size, format, shape);
    this.copies.set(original, copies.set(key, { layer, from: original.version }));
    fill(layer);
    return layer;
  }

  private uploaded(source: Media): RenderTexture {
    const { gl } = this;
    const image = this.mediaImage(source);
    const key = source.kind === 'webcam' ? source.kind : source.content;
    const from = source.kind === 'image' ? key : JSON.stringify(source);
    const old = this.uploads.get(key);
    const isVideo = image instanceof HTMLVideoElement;
    // A video has no picture while it jumps.
    const isReady = image && (!isVideo || image.readyState >= image.HAVE_CURRENT_DATA);
    if (!image && source.kind !== 'webcam') this.lacked.set(key, source);
    if (!isReady || old?.from === from) return old?.layer ?? this.generated('checker', gl.TEXTURE_2D);
    const layer = fittingRenderTexture(
      gl,
      old?.layer,
      isVideo ? { width: image.videoWidth, height: image.videoHeight } : image,
      gl.RGBA8,
    );
    gl.bindTexture(gl.TEXTURE_2D, layer.texture);
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, isVideo);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, gl.RGBA, gl.UNSIGNED_BYTE, image);
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, false);
    layer.version++;
    this.uploads.set(key, { layer, from, source });
    return layer;
  }

  private generated(name: TextureName, shape: GLenum): RenderTexture {
    const { gl } = this;
    const isCube = shape === gl.TEXTURE_CUBE_MAP;
    const side = isCube ? CUBE_SIZE : TEXTURE_SIZE;
    return this.once(name, shape, side, gl.RGBA8, () => ({ src: builtInPixels(name, side, isCube) }));
  }

  /** For a shadow sampler that reads no depth, and then finds everything lit. */
  private farthest(shape: GLenum): RenderTexture {
    const { gl } = this;
    return this.once('farthest', shape, 1, gl.DEPTH_COMPONENT24, () => ({
      src: new Uint32Array(shape === gl.TEXTURE_CUBE_MAP ? 6 : 1).fill(0xffffffff),
      format: gl.DEPTH_COMPONENT,
      type: gl.UNSIGNED_INT,
    }));
  }

  private once(
    name: string,
    shape: GLenum,
    side: number,
    format: GLenum,
    contents: () => TextureOptions,
  ): RenderTexture {
    const key = `${name} ${shape}`;
    const size = { width: side, height: side };
    const layer = this.builtIn.get(key) ?? {
      texture: createTexture(this.gl, {
        ...contents(),
        ...size,
        depth: 1,
        target: shape,
        internalFormat: format,
        auto: false,
      }),
      ...size,
      shape,
      format,
      version: 0,
    };
    this.builtIn.set(key, layer);
    return layer;
  }
}
