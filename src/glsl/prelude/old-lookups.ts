import type { Stage } from '../diagnostic';

// The texture functions of old desktop GLSL whose samplers or results GLSL ES 3.00 lacks. A one-dimensional texture
// is read as the middle row of a two-dimensional one, and a rectangle texture is read in texels.

const SIZE = 'vec2(textureSize(s, 0))';

/** Each function, with the coordinates to read at for each type that its argument `p` can have. */
const LOOKUPS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  texture1D: { float: 'vec2(p, 0.5)' },
  texture1DProj: { vec2: 'vec2(p.x / p.y, 0.5)', vec4: 'vec2(p.x / p.w, 0.5)' },
  texture2DRect: { vec2: `p / ${SIZE}` },
  texture2DRectProj: { vec3: `p.xy / p.z / ${SIZE}`, vec4: `p.xy / p.w / ${SIZE}` },
  texture2DArray: { vec3: 'p' },
  shadow1D: { vec3: 'vec3(p.x, 0.5, p.z)' },
  shadow1DProj: { vec4: 'vec3(p.x / p.w, 0.5, p.z / p.w)' },
  shadow2D: { vec3: 'p' },
  shadow2DProj: { vec4: 'p.xyz / p.w' },
  shadow2DRect: { vec3: `p / vec3(${SIZE}, 1.0)` },
  shadow2DRectProj: { vec4: `p.xyz / p.w / vec3(${SIZE}, 1.0)` },
};

/** Returns the overloads of a function. With `hasLevel`, they take a bias, or a level of detail for `suffix` Lod. */
function overloads(name: string, suffix: '' | 'Lod', hasLevel: boolean): string {
  const isShadow = name.startsWith('shadow');
  const sampler = `sampler2D${isShadow ? 'Shadow' : name.endsWith('Array') ? 'Array' : ''}`;
  return Object.entries(LOOKUPS[name])
    .map(([type, at]) => {
      const read = `texture${suffix}(s, ${at}${hasLevel ? ', level' : ''})`;
      const value = isShadow ? `vec4(vec3(${read}), 1.0)` : read;
      return `vec4 ${name}${suffix}(${sampler} s, ${type} p${hasLevel ? ', float level' : ''}) { return ${value}; }`;
    })
    .join('\n');
}

export function oldLookups(stage: Stage): [string, string][] {
  return Object.keys(LOOKUPS).flatMap((name): [string, string][] => [
    [name, overloads(name, '', false) + (stage === 'fragment' ? overloads(name, '', true) : '')],
    [`${name}Lod`, overloads(name, 'Lod', true)],
  ]);
}
