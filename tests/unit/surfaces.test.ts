import { describe, expect, test } from 'vitest';
import { evaluateExpression } from '../../src/expression/evaluate';
import { NO_SCENE } from '../../src/expression/scope';
import { scalar } from '../../src/expression/value';
import { cross, dot, normalize } from '../../src/math/vector';
import { applied } from '../../src/project/applying';
import { renameTexture } from '../../src/project/asset-edits';
import { restoreProject } from '../../src/project/restore';
import { renameVariable, variableNameFault } from '../../src/project/variable-edits';
import { Evaluator } from '../../src/scene/evaluator';
import { withGuesses } from '../../src/scene/guess/guesses';
import { LastGoodValues } from '../../src/scene/last-good';
import { Surfaces } from '../../src/scene/surfaces/surfaces';

const SPHERE = 'vec3(sin(PI * v) * sin(TAU * u), -cos(PI * v), sin(PI * v) * cos(TAU * u))';
const RAMP = { width: 2, height: 1, data: [0, 0, 0, 255, 255, 51, 0, 255] };

const restored = (surface, segments, fields = {}) =>
  restoreProject({
    type: 'clipspace',
    version: 1,
    scene: [{ name: 'S', mesh: { surface, segments } }],
    ...fields,
  });
const projectOf = (surface, segments = [4, 3], fields = {}) =>
  withGuesses(restored(surface, segments, fields).value);

function newKit() {
  const [surfaces, lastGood] = [new Surfaces(() => RAMP), new LastGoodValues()];
  const inputsAt = (time) => ({ time, width: 8, height: 8, mouse: [0, 0], surfaces });
  const build = (project, time = 0) => {
    const evaluator = new Evaluator(project, inputsAt(time), lastGood);
    const mesh = evaluator.mesh(project.scene[0].mesh);
    return { mesh, problems: [...evaluator.problems.values()], reads: [...evaluator.dependencies] };
  };
  return { surfaces, inputsAt, build };
}
const build = (...args) => newKit().build(projectOf(...args));
const at = (mesh, source, vertex) => [...mesh.attribute(source).subarray(4 * vertex, 4 * vertex + 3)];
const closeTo = (numbers, digits = 4) => numbers.map((x) => expect.closeTo(x, digits));

describe('a surface', () => {
  test.each([
    SPHERE,
    '(rotateY(TAU * u) * translate(v, 1, 0) * vec4(1, v, u, 1)).zyx',
    'vec3(u, v, 1) * mat3(rotateX(u + v)) - mat3(u) * vec3(2)',
    'u < 0.5 && v > 0.1 || !(u != v) ? vec3(-u, v % 0.3, 0) : normalize(vec3(u, v, 1))',
    'u > 0.0 ? vec3(1 / u, v, 0) : vec3(0)',
    'mix(vec3(u), cross(vec3(u, v, 1), vec3(1, 2, 3)), smoothstep(0, 1, v)) * atan(u) / atan(v + 1, u)',
    'vec3(length(vec2(u, v)), distance(vec2(u, 1), vec2(2, v)), dot(vec2(u, v), vec2(v, 3)))',
    'vec3(vec2[](vec2(0, u), vec2(1, 2), vec2(v, 4))[int(2 * v)], float[](u, v).length())',
    'vec3(lessThan(vec3(u, v, 0), vec3(0.5))) + max(vec3(u, v, 0), 0.3) + float(vec2(u) == vec2(v))',
  ])('has the points that the expression has anywhere else: %s', (text) => {
    const { mesh, problems } = build(text);
    expect([problems, mesh.vertices, mesh.triangles]).toEqual([[], 20, 24]);
    for (let i = 0; i < 20; i++) {
      const uv = { u: scalar((i % 5) / 4), v: scalar(Math.floor(i / 5) / 3) };
      const { data } = evaluateExpression(text, { ...NO_SCENE, lookup: (name) => uv[name] });
      expect(mesh.position(i)).toEqual(closeTo(data));
    }
  });

  test('has true normals and tangents at seams and poles, and winds to match, across tiles', () => {
    const { mesh } = build(SPHERE, [100, 80]);
    let [normalError, tangentError] = [0, 0];
    for (let i = 0; i < mesh.vertices; i++) {
      const angle = 2 * Math.PI * mesh.attribute('uv')[2 * i];
      normalError = Math.max(normalError, 1 - dot(at(mesh, 'normal', i), mesh.position(i)));
      tangentError = Math.max(
        tangentError,
        1 - dot(at(mesh, 'tangent', i), [Math.cos(angle), 0, -Math.sin(angle)]),
      );
    }
    expect([normalError, tangentError]).toEqual(closeTo([0, 0], 5));
    const [a, b, c] = [...mesh.indices.subarray(24_000, 24_003)].map((i) => mesh.position(i));
    expect(dot(normalize(cross(...[b, c].map((p) => p.map((x, i) => x - a[i])))), a)).toBeGreaterThan(0.99);
  });

  test('borrows a normal where it has none', () => {
    const { mesh } = build('vec3(pow(2 * u - 1, 2) * (2 * u - 1), 0, -v) * (u == 0.5 ? 0 : 1)');
    for (let i = 0; i < mesh.vertices; i++) expect(at(mesh, 'normal', i)).toEqual(closeTo([0, 1, 0]));
  });

  test('is made again only when what it reads changes', () => {
    const { build } = newKit();
    const variables = { a: { value: 1 }, other: { value: 1 }, lift: 'a * u' };
    const withValues = (changes) =>
      projectOf('vec3(u, v, lift)', [2, 2], { variables: { ...variables, ...changes } });
    const { mesh, reads } = build(withValues({}));
    expect(reads).toEqual([]);
    expect(build(withValues({ other: { value: 2 } }), 5).mesh).toBe(mesh);
    expect(build(withValues({ a: { value: 2 } })).mesh.position(2)).toEqual([1, 0, 2]);
    const moving = build(withValues({ lift: 'time * u' }), 3);
    expect([moving.mesh.position(2), moving.reads]).toEqual([[1, 0, 3], ['time']]);
  });

  test('explains holes, and keeps its bounds', () => {
    const { mesh, problems } = build('vec3(u, v, 1 / u)', [2, 1]);
    expect(problems).toMatchObject([
      { severity: 'warning', path: 'scene[0].mesh.surface', node: 'S', column: 14 },
    ]);
    expect(problems[0].message).toMatch(/2 of its 6 vertices, first at u = 0, v = 0. This divides by zero/);
    expect([mesh.triangles, mesh.bounds[0], mesh.bounds[7]]).toEqual([2, [0.5, 0, 1], [1, 1, 2]]);
  });

  test.each([
    ['vec2(u, v)', /gives a vec2, but a vec3/],
    ['vec3(u, v', /\)/],
    ['vec3(u, v, tme)', /“tme” is not a known name.*time/],
    ['vec3(u, v, sine(u))', /not a known function/],
    ['vec3(u, v, loop)', /depends on itself/],
    ['vec3(u, v, 1e300)', /too large/],
    ['texture("none", vec2(u, v)).rgb', /No image is named “none”/],
  ])('explains %s, and keeps the last good mesh', (text, message) => {
    const { build } = newKit();
    const good = build(projectOf('vec3(u, v, 0)')).mesh;
    const { mesh, problems } = build(projectOf(text, [4, 3], { variables: { loop: 'loop + u' } }));
    expect(problems).toMatchObject([{ severity: 'error', message: expect.stringMatching(message) }]);
    expect(mesh).toBe(good);
  });

  test('reads an image between its texels, and follows its name', () => {
    const assets = { map: { type: 'image', content: 'a' } };
    const project = projectOf('vec3(u, v, texture("map", vec2(u, v)).g)', [4, 1], { assets });
    const { mesh } = newKit().build(project);
    expect([0, 1, 2, 3, 4].map((i) => mesh.position(i)[2])).toEqual(closeTo([0, 0, 0.1, 0.2, 0.2]));
    expect(applied(project, (draft) => renameTexture(draft, 'map', 'hills')).scene[0].mesh.surface).toContain(
      '"hills"',
    );
  });

  test('follows a renamed variable, but keeps its own u and v', () => {
    const project = projectOf('vec3(u, v, a)', [1, 1], { variables: { a: 'u', u: { value: 7 } } });
    expect(newKit().build(project).mesh.position(1)).toEqual([1, 0, 7]);
    const renamed = applied(applied(project, renameVariable('a', 'b')), renameVariable('u', 'w'));
    expect(renamed.scene[0].mesh.surface).toBe('vec3(u, v, b)');
    expect(variableNameFault(renamed, 'v')).toMatch(/parameters/);
  });

  test('that is large is made only in slices, and one over the limit is refused', async () => {
    const { surfaces, inputsAt, build } = newKit();
    const project = projectOf(SPHERE, [300, 200]);
    expect(build(project).mesh.vertices).toBe(0);
    await surfaces.prepare(project, inputsAt(0));
    expect(build(project).mesh.triangles).toBe(120_000);
    expect(restored(SPHERE, [1000, 1000]).ok).toBe(true);
    expect(restored(SPHERE, [1000, 1001]).message).toMatch(/segments.*2,000,000 triangles/);
    for (const segments of [[0, 1], [1.5, 1], [4]])
      expect(restored(SPHERE, segments).message).toMatch(/segments/);
  });
});
