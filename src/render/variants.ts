import type { Stage } from '../glsl/diagnostic';
import type { ProgramCode } from '../scene/runnable';

// Other ways to run a translated program. Each is made with macros around the translated text, which is not edited.

/**
 * - `plain` is the program itself.
 * - `inset` gives `gl_FragCoord` in the view's own pixels, where the view is not at the corner or is drawn smaller.
 * - `outside` shows the program's output from another camera, and only what is inside the clip volume.
 * - `shape` is the same geometry with a fragment shader of ours. Transform feedback reads its `CAPTURED`.
 */
export type Variant = 'plain' | 'inset' | 'outside' | 'shape';

/** The user's `gl_Position`, times `clipToGl`. */
export const CAPTURED = '_cs_clip';

/** Declarations may come only after `#version` and `#extension`, each of which has a line of its own. */
function withHeader(code: string, header: string): string {
  const lines = code.split('\n');
  const first = lines.findIndex((line) => !line.startsWith('#'));
  return lines.toSpliced(first, 0, header).join('\n');
}

function wrapped(code: string, header: string, beforeMain: string, afterMain: string): string {
  const renamed = withHeader(code, `${header}\n#define main _cs_inner`);
  return `${renamed}\n#undef main\nvoid main() { ${beforeMain} _cs_inner(); ${afterMain} }`;
}

const INSET = `
uniform highp vec2 _cs_origin, _cs_pixel;
#define gl_FragCoord vec4((gl_FragCoord.xy - _cs_origin) * _cs_pixel, gl_FragCoord.zw)`;

const OUTSIDE_VERTEX = `
uniform highp mat4 _cs_toShown, _cs_toPicture;
uniform highp vec4 _cs_offset;
out highp vec4 _cs_clip, _cs_shown;`;

/**
 * There is no division by w here, so the GPU's own clipping removes what has passed through infinity, and nothing wraps
 * around.
 */
const PLACE_OUTSIDE = `
_cs_clip = gl_Position;
_cs_shown = _cs_toShown * gl_Position + _cs_offset;
gl_Position = _cs_toPicture * _cs_shown;`;

/** WebGL has no base instance, so an offset is added to read one instance alone. */
const SHAPE_VERTEX = `${OUTSIDE_VERTEX}
uniform highp int _cs_firstInstance;
flat out highp int _cs_instance;
#define gl_InstanceID (gl_InstanceID + _cs_firstInstance)`;

const CLIP_TEST = `
in highp vec4 _cs_clip, _cs_shown;
bool _cs_isClipped() {
  return _cs_clip.w <= 0.0 || any(greaterThan(abs(_cs_clip.xyz), vec3(1.00001 * _cs_clip.w)));
}`;

/** `gl_FragCoord` gives the fragment's position in the Result, and writes to `gl_FragDepth` are ignored. */
const OUTSIDE_FRAGMENT = `${CLIP_TEST}
uniform highp vec2 _cs_size;
uniform bool _cs_isWhole;
highp float _cs_depth;
#define gl_FragDepth _cs_depth
#define gl_FragCoord vec4((0.5 + 0.5 * _cs_clip.xyz / _cs_clip.w) * vec3(_cs_size, 1.0), 1.0 / _cs_clip.w)`;

const SHAPE_FRAGMENT = `#version 300 es
precision highp float;
${CLIP_TEST}
uniform vec4 _cs_inside, _cs_beyond;
uniform float _cs_shading;
uniform bool _cs_showsInstance;
flat in highp int _cs_instance;
out vec4 _cs_color;
void main() {
  vec3 place = _cs_shown.xyz / _cs_shown.w;
  vec3 across = cross(dFdx(place), dFdy(place));
  float lit = length(across) > 0.0 ? abs(dot(normalize(across), vec3(0.36, 0.8, 0.48))) : 1.0;
  _cs_color = (_cs_isClipped() ? _cs_beyond : _cs_inside) * mix(1.0, lit, _cs_shading);
  if (_cs_showsInstance) _cs_color = vec4((ivec4(_cs_instance + 1) >> ivec4(0, 8, 16, 24)) & 255) / 255.0;
}`;

export function variantCode({ vertex, fragment }: ProgramCode, variant: Variant): Record<Stage, string> {
  switch (variant) {
    case 'plain':
      return { vertex, fragment };
    case 'inset':
      return { vertex, fragment: withHeader(fragment, INSET) };
    case 'outside':
      return {
        vertex: wrapped(vertex, OUTSIDE_VERTEX, '', PLACE_OUTSIDE),
        fragment: wrapped(fragment, OUTSIDE_FRAGMENT, 'if (!_cs_isWhole && _cs_isClipped()) discard;', ''),
      };
    case 'shape':
      return {
        vertex: wrapped(vertex, SHAPE_VERTEX, '_cs_instance = gl_InstanceID;', PLACE_OUTSIDE),
        fragment: SHAPE_FRAGMENT,
      };
  }
}
