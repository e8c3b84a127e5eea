import { describe, expect, test } from 'vitest';
import { relocate } from '../../src/glsl/relocate';
import { angleBetween, placeVector } from '../../src/guides/placed-vector';
import { scaling, translation } from '../../src/math/affine';
import { fromRows, inverse, multiply, product } from '../../src/math/matrix';
import { divided, dot, length, normalize, subtract } from '../../src/math/vector';
import { meshOf } from '../../src/scene/meshes/catalogue';
import { spreadVertices } from '../../src/scene/meshes/spread-vertices';

const close = (numbers) => numbers.map((x) => expect.closeTo(x, 4));

describe('a kept expression is found again', () => {
  const BEFORE =
    'void main() {\n  vec3 n = normalize(v);\n  float d = dot(n, l);\n  c = f(«n») + g(a + b);\n}';
  const SUM = BEFORE.replace(/[«»]/g, '').replace('a + b', '«a + b»');
  const follow = (marked, edit) => {
    const [before, after] = [marked, edit(marked)].map((text) => text.replace(/[«»]/g, ''));
    const span = relocate({ start: marked.indexOf('«'), end: marked.indexOf('»') - 1 }, before, after);
    return (
      span && `${after.slice(0, span.start)}«${after.slice(span.start, span.end)}»${after.slice(span.end)}`
    );
  };

  test.each([
    ['a line before it', BEFORE, (text) => text.replace('  c =', '  d *= f(n);\n  c =')],
    ['a comment', BEFORE, (text) => `// n\n${text}`],
    ['edits on both sides', BEFORE, (text) => `vec3 k = n0;\n${text.replace('g(a', '2. * h(n, a')}`],
    ['a new layout', SUM, (text) => text.replaceAll(' ', '\n ')],
    ['a new name', BEFORE, (text) => text.replace(/\bn\b/g, 'normal')],
    ['an edit inside it', SUM, (text) => text.replace('+ b', '- 2. * b')],
  ])('after %s', (_, marked, edit) => expect(follow(marked, edit)).toBe(edit(marked)));

  test('but not after its line is deleted', () =>
    expect(follow(SUM, (text) => text.replace(/ {2}c = .*\n/, ''))).toBeUndefined());
});

describe('a vector is taken to the world', () => {
  const frame = (toWorld) => ({ toWorld, fromWorld: inverse(toWorld) });
  const toClip = product(
    fromRows([2, 0, 0, 0], [0, 2, 0, 0], [0, 0, -1.2, -2.2], [0, 0, -1, 0]),
    translation([0.3, -0.2, -5]),
  );
  const [anchor, way] = [[0.4, 0.7, -0.3], normalize([1, -2, 0.5])];
  const place = (space, kind, toWorld, value, isNormal = false) =>
    placeVector({ space, kind, isNormal }, frame(toWorld), anchor, value)?.world;
  const ndcOf = (point) => divided(multiply(toClip, [...point, 1]));

  test('from clip space, with or without its w', () => {
    const direction = multiply(toClip, [...way, 0]);
    const point = multiply(toClip, [...anchor, 1]);
    for (const size of [3, 4]) {
      expect(place('clip', 'direction', inverse(toClip), direction.slice(0, size))).toEqual(
        close([...way, 0]),
      );
      expect(place('clip', 'point', inverse(toClip), point.slice(0, size))).toEqual(close([...anchor, 1]));
    }
  });

  test('from NDC, where a direction depends on its place', () => {
    const step = subtract(ndcOf(anchor.map((x, i) => x + 1e-6 * way[i])), ndcOf(anchor));
    expect(place('ndc', 'direction', inverse(toClip), step)).toEqual(close([...way, 0]));
    expect(place('ndc', 'point', inverse(toClip), ndcOf(anchor).slice(0, 2))).toEqual(close([...anchor, 1]));
  });

  test('and a normal stays at right angles to a stretched surface', () => {
    const model = product(translation([5, 0, 0]), scaling([3, 1, -1]));
    const tangent = place('object', 'direction', model, [1, -1, 0]);
    const normal = place('object', 'direction', model, [1, 1, 1], true);
    expect(tangent).toEqual(close([...normalize([3, -1, 0]), 0]));
    expect(dot(normal, tangent)).toBeCloseTo(0);
    expect(normal[2]).toBeLessThan(0);
  });

  test('as a direction if it is a point with w = 0, and not at all if it is NaN', () => {
    expect(place('world', 'point', translation([1, 2, 3]), [0, 2, 0, 0])).toEqual([0, 1, 0, 0]);
    expect(place('world', 'point', translation([1, 2, 3]), [0, NaN, 0])).toBeUndefined();
  });
});

test('the angle between two directions does not depend on their lengths', () => {
  expect(angleBetween([2, 0, 0], [-3, 3, 0])).toBeCloseTo(0.75 * Math.PI);
  expect(angleBetween([1, 0], [0, 0])).toBeUndefined();
});

test('the first vertices that are chosen cover a mesh, and a box keeps the three normals of each corner', () => {
  expect(new Set(spreadVertices(meshOf('cube'))).size).toBe(24);
  const sphere = meshOf('sphere');
  const first = spreadVertices(sphere).slice(0, 30);
  for (let vertex = 0; vertex < sphere.vertices; vertex++) {
    const distances = first.map((other) => length(subtract(sphere.position(other), sphere.position(vertex))));
    expect(Math.min(...distances)).toBeLessThan(0.7 * length(sphere.position(0)));
  }
});
