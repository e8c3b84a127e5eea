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
  vec3 rgb = m.emission + 0.5 * m.ambient;
  for (int i = 0; i < 2; i++) {
    // With w = 0, the place drops out.
    vec3 l = normalize(lightAt[i].xyz - lightAt[i].w * place);
    vec3 h = normalize(l - normalize(place));
    float lit = max(dot(n, l), 0.0);
    float spot = pow(max(dot(n, h), 0.0), m.shininess);
    rgb += lightColor[i] * (m.diffuse * lit + m.specular * spot * sign(lit));
  }
  return rgb;
}

void main() {
  // A hole, to look inside.
  if (distance(onMesh, vec3(-0.25, 0.1, 0.42)) < opening) discard;

  vec3 n = normalize(facing);
  vec3 rgb = gl_FrontFacing ? shade(front, n) : shade(back, -n);
  gl_FragColor = vec4(rgb, 1.0);
}
