uniform mat4 model, view, projection;

attribute vec4 vertex;
varying vec3 inEye;

void main() {
  vec4 inWorld = model * vertex;
  // view is the inverse of the eye's frame.
  vec4 q = view * inWorld;
  gl_Position = projection * q;
  inEye = q.xyz;
}
