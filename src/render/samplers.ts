import type { SamplerSettings } from '../project/types';

const WRAP_SHORTHANDS = { repeat: 'repeat', clamp: 'clamp-to-edge', mirror: 'mirrored-repeat' } as const;

/** Returns the minification filter, which `filter` and `mipmap` decide unless it is given. */
export const minFilterOf = ({
  filter,
  minFilter,
  mipmap,
}: SamplerSettings): NonNullable<SamplerSettings['minFilter']> =>
  minFilter ?? (mipmap ? (`${filter}-mipmap-${filter}` as const) : filter);

export const wrapOf = (
  settings: SamplerSettings,
  axis: 'S' | 'T' | 'R',
): NonNullable<SamplerSettings['wrapS']> => settings[`wrap${axis}`] ?? WRAP_SHORTHANDS[settings.wrap];

/** WebGL's sampler objects, one for each combination of settings. */
export class Samplers {
  private readonly known = new Map<string, WebGLSampler>();

  constructor(private readonly gl: WebGL2RenderingContext) {}

  /** The sampler compares depths if the settings have a `compareFunc`. */
  get(settings: SamplerSettings): WebGLSampler {
    const { gl } = this;
    const { filter, compareFunc, anisotropy = 1, minLod = -1000, maxLod = 1000 } = settings;
    const parameters = {
      'mag-filter': filter,
      'min-filter': minFilterOf(settings),
      'wrap-s': wrapOf(settings, 'S'),
      'wrap-t': wrapOf(settings, 'T'),
      'wrap-r': wrapOf(settings, 'R'),
      'min-lod': minLod,
      'max-lod': maxLod,
      ...(compareFunc && { 'compare-mode': 'compare-ref-to-texture', 'compare-func': compareFunc }),
    };
    const key = [...Object.values(parameters), anisotropy].join();
    let sampler = this.known.get(key);
    if (sampler) return sampler;
    this.known.set(key, (sampler = gl.createSampler()));
    const constant = (name: string): GLenum => gl[name.toUpperCase().replaceAll('-', '_') as 'LINEAR'];
    for (const [name, value] of Object.entries(parameters))
      if (typeof value === 'number') gl.samplerParameterf(sampler, constant(`texture-${name}`), value);
      else gl.samplerParameteri(sampler, constant(`texture-${name}`), constant(value));
    const extension = anisotropy > 1 && gl.getExtension('EXT_texture_filter_anisotropic');
    if (extension) {
      const most = Number(gl.getParameter(extension.MAX_TEXTURE_MAX_ANISOTROPY_EXT));
      gl.samplerParameterf(sampler, extension.TEXTURE_MAX_ANISOTROPY_EXT, Math.min(anisotropy, most));
    }
    return sampler;
  }

  dispose(): void {
    for (const sampler of this.known.values()) this.gl.deleteSampler(sampler);
    this.known.clear();
  }
}
