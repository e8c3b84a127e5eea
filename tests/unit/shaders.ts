import fc from 'fast-check';
import { readFileSync } from 'node:fs';

/** Valid shaders that between them use most of the front end. */
export const SHADERS = [
  `#define F(a) (a * 2)\nstruct S { vec2 v[2]; };\nuniform S s;\n${readFileSync('presets/gouraud-phong/gouraud.vert', 'utf8')}`,
  `#version 450
#include "lib"
layout(set = 0, binding = 1) uniform U { mat4 model; vec3 lightPos[2]; } u;
layout(binding = 2) uniform texture2D image; uniform sampler how;
uniform float gain = 1 / 2.0;
layout(location = 0) in Data { noperspective vec3 n; flat int k; } data;
layout(location = 0) out vec3 color;
subroutine float Kind(float x); subroutine uniform Kind pick;
subroutine(Kind) float twice(float x) { return 2 * x; }
const vec2 taps[] = { {0, 1}, {1f, 0} };
float late = gain.x * taps.length();
void main() {
  for (int i = 0; i < 2; i++) color += dot(data.n, u.lightPos[i] - data.n) * texture(sampler2D(image, how), taps[i]).rgb;
  switch (data.k) { case 1: discard; default: break; }
  do { color *= pick(late) > 1 ? lib(1) : 2; } while (false);
}`,
  `varying vec3 n; void main() { gl_TexCoord[0] = gl_TextureMatrix[0] * gl_MultiTexCoord0;
  gl_FrontColor = gl_LightSource[1].diffuse * dot(n = gl_NormalMatrix * gl_Normal, gl_LightSource[1].position.xyz); gl_Position = ftransform(); }`,
  `#if __VERSION__ > 100 && !defined(X)\n#define R iResolution.xy\n#endif
void mainImage(out vec4 c, in vec2 p) { float half = 1.; while (half > .1) half /= 2.; if (p.x < R.x) c = texture(iChannel0, vec3(p, half)); else c *= 0.; }`,
];

export const INCLUDES = { lib: '#pragma once\nfloat lib(float x) { return x; }' };

const PIECES = [
  ...'(){}[];,.#=?:"1* ',
  '/*',
  '\n#if ',
  'F(',
  'struct ',
  'uniform ',
  'for',
  'mat4',
  'time',
  'subroutine ',
  'layout',
  'void main',
  'in ',
  '\n#include ',
];

export const noise = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((pieces) => pieces.join(''));

/** One of the shaders with a stretch replaced by noise, or by a piece of any of them. */
export const mutation = fc
  .tuple(
    fc.constantFrom(...SHADERS),
    fc.nat(),
    fc.nat(40),
    fc.oneof(
      noise,
      fc.tuple(fc.constantFrom(...SHADERS), fc.nat(600)).map(([text, at]) => text.slice(at, at + 60)),
    ),
  )
  .map(
    ([text, at, cut, inserted]) =>
      text.slice(0, at % text.length) + inserted + text.slice((at % text.length) + cut),
  );
