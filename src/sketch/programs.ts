import { DEFAULT_STATE } from '../project/render-state/registry';
import type { UnguessedProgram } from '../project/types';
import { ENDS } from './outline';
import type { Host } from './values';

// The programs that draw a sketch as its host would.

export type Look = 'fill' | 'lit' | 'normals' | 'stroke';
type Parts = Pick<UnguessedProgram, 'vertex' | 'fragment' | 'uniforms' | 'attributes' | 'expect'>;

const PAINT = 'vec4(material.diffuse, 1)';

const fragment = (declarations: string, body: string): string =>
  `precision highp float;\n\n${declarations}\n\nvoid main() {\n  ${body}\n}\n`;

const FILL: Parts = {
  vertex: `// One colour for the whole shape, or one for each vertex.
uniform mat4 transform;
uniform vec4 paint;
uniform bool hasColors;

attribute vec4 position;
attribute vec4 color;

varying vec4 vertColor;

void main() {
  gl_Position = transform * position;
  vertColor = hasColors ? color : paint;
}
`,
  fragment: fragment('varying vec4 vertColor;', 'gl_FragColor = vertColor;'),
  uniforms: { transform: 'transform', paint: PAINT, hasColors: 'false' },
  attributes: { position: 'position', color: 'color' },
};

const NORMALS: Parts = {
  vertex: `uniform mat4 transform;
uniform mat3 normalMatrix;

attribute vec4 position;
attribute vec3 normal;

varying vec3 eyeNormal;

void main() {
  gl_Position = transform * position;
  eyeNormal = normalize(normalMatrix * normal);
}
`,
  fragment: fragment('varying vec3 eyeNormal;', 'gl_FragColor = vec4(eyeNormal, 1.0);'),
  uniforms: { transform: 'transform', normalMatrix: 'normalMatrix' },
  attributes: { position: 'position', normal: 'normal' },
};

const STROKE: Parts = {
  vertex: `// Widens each segment of an outline to a band on the screen.
uniform mat4 modelview;
uniform mat4 projection;
uniform vec2 resolution;
uniform float weight; // in pixels

attribute vec3 here;
attribute vec3 there; // the segment's other end
attribute vec4 beyond; // the next point of the outline, and how this end is shaped
attribute vec2 corner; // the side, -1 or 1, and the end, 0 or 1

varying vec3 band; // pixels past the start, past the end, and to the side

const float ROUND = ${ENDS.ROUND}.0, MITER = ${ENDS.MITER}.0, SQUARE = ${ENDS.SQUARE}.0;

// A stroke is drawn a little nearer to the eye than the shape that it outlines.
vec4 toClip(vec3 point) {
  vec4 seen = modelview * vec4(point, 1.0);
  vec4 clip = projection * seen;
  vec4 nearer = projection * vec4(0.995 * seen.xyz, seen.w);
  return vec4(clip.xy, nearer.z * clip.w / nearer.w, clip.w);
}

// Cuts a segment at the near plane, and returns one end in NDC.
vec3 endOf(vec4 end, vec4 other) {
  float inside = end.z + end.w, otherInside = other.z + other.w;
  vec4 cut = inside < 0.0 && otherInside > 0.0 ? mix(end, other, inside / (inside - otherInside)) : end;
  return cut.xyz / cut.w;
}

void main() {
  vec4 own = toClip(here), other = toClip(there);
  vec3 end = endOf(own, other);
  vec2 halfSize = 0.5 * resolution;
  vec2 offset = (end.xy - endOf(other, own).xy) * halfSize;
  float forward = 2.0 * corner.y - 1.0;
  float span = length(offset);
  vec2 outward = span > 0.0001 ? offset / span : vec2(forward, 0.0);
  vec2 side = forward * corner.x * vec2(-outward.y, outward.x);
  float radius = 0.5 * max(weight, 1.0);

  vec2 onward = (endOf(toClip(beyond.xyz), own).xy - end.xy) * halfSize;
  onward /= max(length(onward), 0.0001);
  float straightness = 1.0 + dot(onward, outward);
  bool isMiter = beyond.w == MITER && straightness > 0.02;
  float reach = isMiter ? -dot(side, onward) / straightness : beyond.w == SQUARE || beyond.w == MITER ? 0.0 : 1.0;

  float past = beyond.w == ROUND ? radius : 0.0;
  band = vec3(mix(vec2(past, -span - past), vec2(-span - past, past), corner.y), corner.x * radius);
  bool isBehind = max(own.z + own.w, other.z + other.w) < 0.0;
  gl_Position = vec4(end.xy + radius * (side + reach * outward) / halfSize, isBehind ? 2.0 : end.z, 1.0);
}
`,
  fragment: fragment(
    'uniform vec4 paint;\nuniform float weight;\n\nvarying vec3 band;',
    `float past = max(band.x, band.y);
  float inside = past > 0.0 ? 0.5 * max(weight, 1.0) + 0.5 - length(vec2(past, band.z)) : 1.0;
  if (inside <= 0.0) discard;
  gl_FragColor = vec4(paint.rgb, paint.a * min(inside, 1.0) * min(weight, 1.0));`,
  ),
  uniforms: {
    modelview: 'modelview',
    projection: 'projection',
    resolution: 'resolution',
    weight: '1',
    paint: PAINT,
  },
  attributes: { here: 'position', there: 'normal', beyond: 'color', corner: 'uv' },
  // The band is laid out on the screen, which is after the divide, and the mesh's normals hold points.
  expect: ['early-divide', 'normals-skewed'],
};

/** Each row has a type, a name, and the expression for light `#`. */
const LIGHT_UNIFORMS = [
  ['vec4', 'lightPosition', 'view * lights[#].position'],
  ['vec3', 'lightAxis', 'normalize(mat3(view) * lights[#].direction)'],
  ['vec3', 'lightAmbient', 'lights[#].ambient'],
  ['vec3', 'lightDiffuse', 'lights[#].color'],
  ['vec3', 'lightSpecular', 'lights[#].specular'],
  ['vec3', 'lightFalloff', 'lights[#].falloff'],
  ['vec2', 'lightCone', 'vec2(cos(lights[#].angle), lights[#].exponent)'],
  ['float', 'lightSwitch', '1'],
] as const;

/** Processing lights each vertex by Blinn's model. p5 lights each fragment by Phong's, with factors of its own. */
function lit(host: Host, count: number): Parts {
  const isP5 = host === 'p5';
  const lighting = `${LIGHT_UNIFORMS.map(([type, name]) => `uniform ${type} ${name}[${count}];`).join('\n')}
uniform bool hasAmbient;
uniform vec3 ambient, specular, emission;
uniform float shininess;

vec4 shaded(vec4 base, vec3 point, vec3 facing) {
  vec3 sum = emission;
  vec3 toEye = normalize(-point);
  for (int i = 0; i < ${count}; i++) {
    vec3 toLight = lightPosition[i].xyz - point * lightPosition[i].w;
    float span = length(toLight);
    toLight /= span;
    float strength = 1.0 / dot(lightFalloff[i], vec3(1.0, span, span * span));
    float aim = dot(-toLight, lightAxis[i]);
    if (lightCone[i].y > 0.0) strength *= aim > lightCone[i].x ? pow(max(aim, 0.0), lightCone[i].y) : 0.0;
    float lambert = ${isP5 ? '0.73 * ' : ''}max(dot(facing, toLight), 0.0);
    float gleam = ${isP5 ? '2.0 * pow(max(dot(reflect(-toLight, facing), toEye)' : 'pow(max(dot(facing, normalize(toLight + toEye))'}, 0.0), shininess);
    vec3 direct = lambert * lightDiffuse[i] * base.rgb + gleam * lightSpecular[i] * specular${isP5 ? ' * lightDiffuse[i]' : ''};
    sum += lightSwitch[i] * (lightAmbient[i] * (hasAmbient ? ambient : base.rgb) + strength * direct);
  }
  return vec4(sum, base.a);
}`;
  const varyings = isP5
    ? 'varying vec4 baseColor;\nvarying vec3 eyePoint, eyeNormal;'
    : 'varying vec4 frontColor, backColor;';
  const declared = (type: string): string => (isP5 ? '' : `${type} `);
  const elements = (expression: string): string =>
    Array.from({ length: count }, (_, i) => expression.replaceAll('#', String(i))).join(', ');
  return {
    vertex: `uniform mat4 transform, modelview;
uniform mat3 normalMatrix;
uniform vec4 paint;
uniform bool hasColors;

attribute vec4 position;
attribute vec4 color;
attribute vec3 normal;

${varyings}
${isP5 ? '' : `\n${lighting}\n`}
void main() {
  gl_Position = transform * position;
  ${declared('vec4')}baseColor = hasColors ? color : paint;
  ${declared('vec3')}eyePoint = (modelview * position).xyz;
  ${declared('vec3')}eyeNormal = normalize(normalMatrix * normal);${isP5 ? '' : '\n  frontColor = shaded(baseColor, eyePoint, eyeNormal);\n  backColor = shaded(baseColor, eyePoint, -eyeNormal);'}
}
`,
    fragment: isP5
      ? fragment(
          `${varyings}\n\n${lighting}`,
          'gl_FragColor = shaded(baseColor, eyePoint, normalize(eyeNormal));',
        )
      : fragment(varyings, 'gl_FragColor = gl_FrontFacing ? frontColor : backColor;'),
    uniforms: {
      ...FILL.uniforms,
      modelview: 'modelview',
      normalMatrix: 'normalMatrix',
      hasAmbient: 'false',
      ...Object.fromEntries(
        ['ambient', 'specular', 'emission', 'shininess'].map((term) => [term, `material.${term}`]),
      ),
      ...Object.fromEntries(
        LIGHT_UNIFORMS.map(([type, name, expression]) => [name, `${type}[](${elements(expression)})`]),
      ),
    },
    attributes: { ...FILL.attributes, normal: 'normal' },
  };
}

/** A 2D sketch has no depth test, so that each shape covers those before it. */
export function programFor(look: Look, host: Host, is3d: boolean, lightCount: number): UnguessedProgram {
  const parts =
    look === 'lit'
      ? lit(host, Math.max(1, lightCount))
      : { fill: FILL, normals: NORMALS, stroke: STROKE }[look];
  return {
    ...parts,
    dialect: 'auto',
    state: { ...DEFAULT_STATE, cull: 'none', frontFace: 'cw', depthTest: is3d, blend: 'alpha' },
  };
}
