#version 300 es
precision highp float;

uniform vec3 paint, eye;
uniform float rough, metal;

in vec3 vWorld, vNormal;
out vec4 fragColor;

const float PI = 3.14159265;

// The share of the mirrors that can be seen from
// a direction with this cosine.
float unhidden(float cosine, float alpha) {
  return cosine / mix(cosine, 1.0, 0.5 * alpha);
}

// What reaches the eye from a lamp of strength 1.
vec3 reflected(vec3 n, vec3 v, vec3 l) {
  vec3 h = normalize(l + v);
  float nl = max(dot(n, l), 0.0001);
  float nv = max(dot(n, v), 0.0001);
  float nh = max(dot(n, h), 0.0);
  float tilt = max(1.0 - dot(v, h), 0.0);
  float a = rough * rough;

  float b = nh * nh * (a * a - 1.0) + 1.0;
  float D = a * a / (PI * b * b);
  float G = unhidden(nl, a) * unhidden(nv, a);
  vec3 F0 = mix(vec3(0.04), paint, metal);
  vec3 F = F0 + (1.0 - F0) * pow(tilt, 5.0);

  vec3 specular = D * G * F / (4.0 * nl * nv);
  vec3 diffuse = (1.0 - F) * (1.0 - metal) * paint;
  return (diffuse / PI + specular) * nl;
}

void main() {
  vec3 n = normalize(vNormal);
  vec3 v = normalize(eye - vWorld);

  // A warm lamp, a cool one, and one from behind.
  vec3 warm = normalize(vec3(-0.6, 0.7, 0.6));
  vec3 cool = normalize(vec3(0.9, -0.2, 0.4));
  vec3 back = normalize(vec3(0.6, 0.7, -0.6));
  vec3 rgb = 0.02 * paint;
  rgb += vec3(4.0, 3.7, 3.2) * reflected(n, v, warm);
  rgb += vec3(0.4, 0.6, 1.0) * reflected(n, v, cool);
  rgb += vec3(2.5) * reflected(n, v, back);

  rgb = 1.0 - exp(-rgb);
  fragColor = vec4(pow(rgb, vec3(1.0 / 2.2)), 1.0);
}
