import type { Stage } from '../../glsl/diagnostic';

// Starter shaders: for showing a model or an image in a project that has no shaders of its own, and for new passes.

export const MODEL_SHADERS: Record<Stage, string> = {
  vertex: `#version 300 es
uniform mat4 transform;
uniform mat3 normalMatrix;

in vec4 position, color;
in vec3 normal;
in vec2 uv;

out vec4 vColor;
out vec3 vNormal;
out vec2 vUv;

void main() {
  gl_Position = transform * position;
  vColor = color;
  vNormal = normalMatrix * normal;
  vUv = uv;
}
`,
  fragment: `#version 300 es
precision highp float;

// Both come from each node's material.
uniform vec3 objectColor;
uniform sampler2D baseColorMap;

in vec4 vColor;
in vec3 vNormal;
in vec2 vUv;
out vec4 fragColor;

void main() {
  vec3 base = texture(baseColorMap, vUv).rgb;
  base *= objectColor * vColor.rgb;

  // Black is lifted a little, so that it shows.
  base += max(0.0, 0.3 - 0.4 * length(base));

  // Lit from beside the eye, on either face.
  vec3 light = normalize(vec3(-0.3, 0.5, 0.8));
  float lit = abs(dot(normalize(vNormal), light));
  fragColor = vec4(base * (0.3 + 0.7 * lit), 1.0);
}
`,
};

const fragmentShader = (declarations: string, body: string): string =>
  `#version 300 es\nprecision highp float;\n\n${declarations}\nout vec4 fragColor;\n\nvoid main() {\n  ${body}\n}\n`;

export const IMAGE_SHADER: string = fragmentShader(
  'uniform sampler2D picture;\n\nin vec2 vUv;',
  'fragColor = texture(picture, vUv);',
);

export const SOUND_SHADER: string = fragmentShader(
  '// The lower row is the spectrum, and the upper row is the waveform.\nuniform sampler2D sound;\n\nin vec2 vUv;',
  'float level = texture(sound, vec2(vUv.x, 0.25)).r;\n  float wave = texture(sound, vec2(vUv.x, 0.75)).r;\n  vec3 bars = vUv.y < level ? vec3(level, 0.5, 0.9) : vec3(0.15);\n  fragColor = vec4(abs(vUv.y - wave) < 0.01 ? vec3(1.0) : bars, 1.0);',
);

export const CUBE_TAB_SHADER = `// This runs for each texel of six faces. Read it from another tab with texture(iChannel0, direction).
void mainCubemap(out vec4 fragColor, in vec2 fragCoord, in vec3 origin, in vec3 direction) {
  fragColor = vec4(abs(direction), 1.0);
}
`;

export const CUBE_MAP_SHADER: string = fragmentShader(
  'uniform samplerCube surroundings;\n\nin vec3 vTexCoord;',
  'fragColor = texture(surroundings, vTexCoord);',
);

export const FILTER_SHADER: string = fragmentShader(
  '// It reads the pass before this one.\nuniform sampler2D picture;\n\nin vec2 vUv;',
  'vec3 color = texture(picture, vUv).rgb;\n  float grey = dot(color, vec3(0.3, 0.59, 0.11));\n  fragColor = vec4(vUv.x < 0.5 ? color : vec3(grey), 1.0);',
);

/** Returns the shader of a new Buffer tab. The sampler `channel` reads what the buffer drew in the previous frame. */
export function bufferShader(channel: string): string {
  return `void mainImage(out vec4 fragColor, in vec2 fragCoord) {
  vec2 uv = fragCoord / iResolution.xy;
  vec4 before = texture(${channel}, uv);

  vec2 brush = 0.5 + 0.3 * vec2(cos(iTime), sin(2.0 * iTime));
  float ink = smoothstep(0.04, 0.02, distance(uv, brush));
  fragColor = max(0.98 * before, vec4(ink));
}
`;
}
