import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluateExpression } from '../../src/expression/evaluate';
import { cross, dot, subtract } from '../../src/math/vector';
import { meshOf } from '../../src/scene/meshes/catalogue';
import { noise } from './shaders';

test('any text gives finite numbers, or a fault inside the text', () => {
  fc.assert(
    fc.property(noise, (text) => {
      const result = evaluateExpression(text);
      return 'message' in result ? result.end <= text.length : result.data.every(Number.isFinite);
    }),
    { numRuns: 2000 },
  );
});

test.each([
  ['cube', 1],
  ['sphere', Math.PI / 6],
  ['cylinder', Math.PI / 4],
  ['cone', Math.PI / 12],
  ['torus', 2 * Math.PI ** 2 * 0.35 * 0.15 ** 2],
  ['letter-f', 10 * 0.2 ** 3],
  ['knot', undefined],
])('the %s fits the unit cube, faces outward and has its volume', (name, volume) => {
  const mesh = meshOf(name);
  const [positions, normals] = [mesh.attribute('position'), mesh.attribute('normal')];
  const all = [...mesh.corners()];
  let enclosed = 0;
  for (let triangle = 0; triangle < mesh.triangles; triangle++) {
    const corners = all.slice(3 * triangle, 3 * triangle + 3);
    const [a, b, c] = corners.map((i) => [...positions.subarray(3 * i, 3 * i + 3)]);
    enclosed += dot(a, cross(b, c)) / 6;
    expect(dot(cross(subtract(b, a), subtract(c, a)), normals.subarray(4 * corners[0]))).toBeGreaterThan(0);
  }
  expect(positions.every((x) => Math.abs(x) <= 0.5 + 1e-6)).toBe(true);
  expect(enclosed).toBeGreaterThan(0);
  if (volume) expect(enclosed / volume).toBeCloseTo(1, 1);
});
