struct Material {
  vec3 ambient, diffuse, specular, emission;
  float shininess;
};

uniform Material front, back;
uniform vec4 lightAt[2]; // in eye space
uniform vec3 lightColor[2];
uniform float opening;

varying vec3 onMesh, place, facing;

vec3 shade(Material m, vec3 n) {
  vec3 v = normalize(-place);
  vec3 rgb = m.emission + 0.5 * m.ambient;
  for (int i = 0; i < 2; i++) {
    vec4 q = lightAt[i];
    vec3 l = normalize(q.xyz - q.w * place);
    float lit = max(dot(n, l), 0.0);
    float nh = max(dot(n, normalize(l + v)), 0.0);
    float spot = sign(lit) * pow(nh, m.shininess);
    rgb += lightColor[i] * m.diffuse * lit;
    rgb += lightColor[i] * m.specular * spot;
  }
  return rgb;
}

void main() {
  // A hole, to look inside.
  vec3 hole = vec3(-0.25, 0.1, 0.42);
  if (distance(onMesh, hole) < opening) discard;

  vec3 n = normalize(facing);
  vec3 rgb = gl_FrontFacing
    ? shade(front, n)
    : shade(back, -n);
  gl_FragColor = vec4(rgb, 1.0);
}
