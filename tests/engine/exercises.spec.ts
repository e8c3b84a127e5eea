import { EXERCISES } from '../fixtures/course';
import { expect, faults, project, reopen, report, scripted, switchToPreset } from '../browser/playground';
import { goal } from '../fixtures/exercises';

/** For each exercise: a part of its solution, a plausible slip in its place, and another answer that is right. */
const ANSWERS = {
  varying: ['= color;', '= color.bgra;', '= vec4(color.rgb, 1.0);'],
  'moved-twice': ['transform * vertex', 'move * vertex', 'transform * vec4(vertex.xyz, 1.0)'],
  'paper-order': ['(m * vertex)', '(vertex * m)', '(vertex + vec4(0.5 * vertex.y + shift, 0, 0, 0))'],
  'two-slips': ['float(stripe) / 4.0', 'float(stripe) / 5.0', '0.25 * float(stripe)'],
  'blank-canvas': [
    'projection * view * model * vertex',
    'projection * model * view * vertex',
    'projection * (view * (model * vertex))',
  ],
  columns: ['mat2(a, b, c, 1.5)', 'mat2(a, c, b, 1.5)', 'mat2(vec2(a, b), vec2(c, 1.5))'],
  flattened: ['vec3(0.0, 0.0, 1.0)', 'vec3(0.0, 0.0, wide)', 'vec3(0, 0, 1)'],
  'bent-turn': ['vec2(x, y)', 'vec2(x, s * x + c * p.y)', 'mat2(c, s, -s, c) * p.xy'],
  aeroplane: [
    '"rotateZ(yaw)","rotateY(pitch)","rotateX(roll)"',
    '"rotateY(pitch)","rotateZ(yaw)","rotateX(roll)"',
    '"euler(yaw, pitch, roll)"',
  ],
  rodrigues: ['normalize(axis)', 'axis', 'axis / length(axis)'],
  quaternion: [
    'vec4(k * sin(theta / 2), cos(theta / 2))',
    'vec4(k * sin(theta / 2), cos(theta))',
    'quat(theta, k)',
  ],
  grow: [
    '"translate(px, py)","scale(s, s)","translate(-px, -py)"',
    '"scale(s, s)","translate(-px, -py)"',
    '"translate((1 - s) * px, (1 - s) * py)","scale(s)"',
  ],
  'rotation-matrix': [
    'mat4(rows(cos(beta), -sin(beta), sin(beta), cos(beta)))',
    'mat4(rows(cos(beta), sin(beta), -sin(beta), cos(beta)))',
    'rotate(beta)',
  ],
  shear: ['shearX(h)', 'shearX(0.6)', 'mat4(mat2(1, 0, h, 1))'],
  mirror: [
    '"rotateZ(phi)","scale(1, -1)","rotateZ(-phi)"',
    '"rotateZ(-phi)","scale(1, -1)","rotateZ(phi)"',
    '"mirror(vec3(-sin(phi), cos(phi), 0))"',
  ],
  order: [
    '"rotateZ(beta)","scale(2, 1)"',
    '"scale(2, 1)","rotateZ(beta)"',
    '"rotateZ(beta) * scale(2, 1, 1)"',
  ],
  pivot: [
    '"translate(px, py)","rotateZ(beta)","translate(-px, -py)"',
    '"translate(-px, -py)","rotateZ(beta)","translate(px, py)"',
    '"translate(vec3(px, py, 0) - mat3(rotate(beta)) * vec3(px, py, 0))","rotate(beta)"',
  ],
  invert: [
    '"scale(1 / s)","rotateZ(-beta)","translate(-x, -0.5)"',
    '"translate(-x, -0.5)","rotateZ(-beta)","scale(1 / s)"',
    '"inverse(translate(x, 0.5) * rotateZ(beta) * scale(s))"',
  ],
  'point-or-vector': [
    '(modelview * vec4(normal, 0.0)).xyz',
    'normal + modelview[3].xyz * vec3(1.0, 0.0, 0.0)',
    'mat3(modelview) * normal',
  ],
  moon: [
    '"rotateZ(month)","translate(0.6, 0)"',
    '"translate(0.6, 0)","rotateZ(month)"',
    '"translate(0.6 * cos(month), 0.6 * sin(month))"',
  ],
  'view-matrix': [
    'rotateY(-heading) * translate(-x, -1, -4)',
    'translate(-x, -1, -4) * rotateY(-heading)',
    'lookAt(vec3(x, 1, 4), vec3(x - sin(heading), 1, 4 - cos(heading)), vec3(0, 1, 0))',
  ],
  'stretched-arm': ['"translate(2, 0)"', '"translate(1, 0)"', '"scale(2)","translate(1, 0)","scale(0.5)"'],
  'backward-camera': [
    'inverse(eyeFrame) * inWorld',
    'transpose(eyeFrame) * inWorld',
    'vec4(inverse(mat3(eyeFrame)) * (inWorld - eyeFrame[3]).xyz, 1.0)',
  ],
  'look-at': ['cross(w, u)', 'cross(u, w)', 'normalize(up - dot(up, w) * w)'],
  'mixed-spaces': [
    'lamp - (model * vertex).xyz',
    'lamp - (view * model * vertex).xyz',
    '(view * (vec4(lamp, 1.0) - model * vertex)).xyz',
  ],
  frustum: ['cx, cy, A', '-cx, -cy, A', '(l + r) / (r - l), cy, A'],
  bulge: ['-inEye.z', '-inEye.z + 1.0', 'clip.w'],
  'inside-out': ['vec4(clip.xy, -clip.z, clip.w)', '-clip', 'clip * vec4(2.0, 2.0, -2.0, 2.0)'],
  'z-fighting': ['aspect, 1, 30', 'aspect, 5, 30', 'aspect, 0.5, 100'],
  orthographic: ['2.0 / (r - l), 0.0', '2.0 / (r + l), 0.0', '-2.0 / (l - r), 0.0'],
  perspective: ['-2.0 * f * n / (f - n)', '-f * n / (f - n)', '2.0 / (1.0 / f - 1.0 / n)'],
  vulkan: ['(clip.z + clip.w) / 2.0;', '(clip.z + 1.0) / 2.0;', '0.5 * (clip.z + clip.w); clip *= 3.0;'],
  diffuse: [
    'max(dot(normalize(eyeNormal), toLight), 0.0)',
    'dot(normalize(eyeNormal), toLight)',
    'clamp(dot(toLight, eyeNormal) / length(eyeNormal), 0.0, 1.0)',
  ],
  normals: [
    'transpose(inverse(mat3(modelview)))',
    'inverse(mat3(modelview))',
    '5.0 * inverse(transpose(mat3(modelview)))',
  ],
  'jumping-cube': ['vertex.xyz + 0.5', 'p.xyz + 0.5', '0.5 * (2.0 * vertex.xyz + 1.0)'],
  highlight: ['normalize(toLight + v)', 'toLight + v', '(toLight + v) / length(toLight + v)'],
  'back-faces': ['if (!gl_FrontFacing) n = -n;', 'n = -n;', 'n *= gl_FrontFacing ? 1.0 : -1.0;'],
  sparks: ['"depthWrite":false', '"depthTest":false', '"depthWrite":false,"depthFunc":"less"'],
  outline: ['"func":"notequal","ref":1', '"func":"always","ref":1', '"func":"equal","ref":0'],
  grid: ['row = i / 6', 'row = i % 4', 'row = (i - column) / 6'],
  'washed-out': ['pow(paint, vec3(2.2))', 'pow(paint, vec3(1.0 / 2.2))', 'exp2(2.2 * log2(paint + 1e-6))'],
  streaks: ['along / size', '1.0 / size', '-along / size'],
  'lamp-shadow': ['nearest, -toLamp', 'nearest, vWorld', 'nearest, normalize(vWorld - lamp)'],
  elbow: ['joints[1] * unbind[1]', 'joints[1]', 'joints[1] * unbind[0] * unbind[1]'],
  bands: ['floor(b * lit + 0.5)', 'ceil(b * lit)', 'ceil(b * lit - 0.5)'],
  reflection: ['reflect(-v, n)', 'reflect(v, -n)', '2.0 * dot(v, n) * n - v'],
  shadow: ['0.5 + 0.5 * ndc.xy', '0.5 + ndc.xy', '(ndc.xy + 1.0) / 2.0'],
  tiles: ['tiles * uv', 'uv / tiles', 'tiles * (0.5 + 0.5 * vertex.xy)'],
};

for (const id of EXERCISES) {
  scripted(
    `${id} fails at its start and on a slip, and passes with its solution and with an equal answer`,
    async ({ app }) => {
      await switchToPreset(app, id);
      const { exercise } = await project(app);
      const [part, slip, equal] = ANSWERS[id.replace('exercise-', '')];
      const solution = JSON.stringify(exercise.target);
      expect(solution).toContain(part);
      const solved = [(await goal(app)).isSolved];
      for (const answer of [slip, part, equal]) {
        await reopen(app, { ...JSON.parse(solution.replace(part, answer)), exercise });
        solved.push((await goal(app)).isSolved);
      }
      expect(solved).toEqual([false, false, true, true]);
    },
  );
}

scripted(
  'an exercise can withhold explanations and fixes, and leaves the compiler’s words',
  async ({ app }) => {
    await switchToPreset(app, 'exercise-blank-canvas');
    const start = await project(app);
    expect((await report(app)).problems).toEqual([]);
    expect(
      faults(await reopen(app, { ...start, exercise: { ...start.exercise, withhold: false } }))[0].code,
    ).toBe('matrix-order');
    start.programs.main.fragment = start.programs.main.fragment.replace('tint;', 'tint');
    expect((await reopen(app, start)).problems).toMatchObject([
      { code: 'compile', message: expect.stringContaining('Syntax error'), fixes: [] },
    ]);
  },
);
