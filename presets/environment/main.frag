#version 300 es
precision highp float;

uniform samplerCube surroundings;
uniform vec3 cameraPosition;
uniform float glass, index;

in vec3 vPosition, vNormal;
out vec4 fragColor;

void main() {
  vec3 d = normalize(vPosition - cameraPosition);
  vec3 n = normalize(vNormal);
  vec3 r = reflect(d, n);
  vec3 bent = refract(d, n, 1.0 / index);
  vec3 mirrored = texture(surroundings, r).rgb;
  vec3 through = texture(surroundings, bent).rgb;

  // Even glass is a mirror at a grazing angle.
  float facing = min(abs(dot(d, n)), 1.0);
  float grazing = pow(1.0 - facing, 3.0);
  vec3 gold = vec3(1.0, 0.82, 0.5) * mirrored;
  vec3 clear = mix(through, mirrored, grazing);
  fragColor = vec4(mix(gold, clear, glass), 1.0);
}
