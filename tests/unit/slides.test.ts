import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mapPoint, multiply } from '../../src/math/matrix';
import { cross, subtract } from '../../src/math/vector';
import { replaceWithSketch } from '../../src/sketch/edits';
import { trianglesOf } from '../../src/sketch/polygons';
import { readSketch } from '../../src/sketch/read';
import { between, edited, evaluatorOf, expectClose, open, valueOf } from './projects';

const EMPTY = open({ scene: [] });

function read(code, sliders = {}, time = 0) {
  const outcome = readSketch(code, EMPTY);
  if (!outcome.ok) throw new Error(outcome.message);
  const sketch = outcome.value;
  const project = edited(edited(EMPTY, replaceWithSketch(sketch)), ({ variables }) => {
    for (const [name, value] of Object.entries(sliders)) variables[name].value = value;
  });
  const evaluator = evaluatorOf(project, {
    time,
    width: 640,
    height: 480,
    mouse: [320, 240],
    ...sketch.canvas,
  });
  const shapes = evaluator.graph.instances
    .filter(({ mesh, hidden }) => mesh && !hidden)
    .map((instance) => {
      const model = evaluator.matrix('model', instance);
      const toClip = multiply(evaluator.matrix('projection'), multiply(evaluator.matrix('view'), model));
      const corners = evaluator.mesh(instance.mesh).bounds.map((corner) => mapPoint(toClip, corner));
      return { ...instance.node, origin: mapPoint(model, [0, 0, 0]), corners };
    })
    .filter(({ origin }) => origin[2] < 1e6);
  expect(sketch.remarks.filter(({ kind }) => kind === 'fault')).toEqual([]);
  expect([...evaluator.problems.values()]).toEqual([]);
  return { ...sketch, project, shapes, fills: shapes.filter(({ program }) => program !== 'stroke') };
}

function expectInView({ shapes }) {
  const corners = shapes.flatMap((shape) => shape.corners);
  const span = (axis) =>
    Math.max(...corners.map((at) => at[axis])) - Math.min(...corners.map((at) => at[axis]));
  expect(Math.max(...corners.flat().map(Math.abs))).toBeLessThanOrEqual(1);
  expect(Math.max(span(0), span(1))).toBeGreaterThan(0.15);
}

describe('what a slide leaves out', () => {
  test('a scene graph of missing functions is a tree of named steps and cards', () => {
    const sketch = read(
      'void model() { pushMatrix(); affineTransform1(); drawL1(); pushMatrix(); joint(); arm.draw(); popMatrix(); leg(); popMatrix(); }',
    );
    expect(sketch.fills.map(({ name }) => name)).toEqual(['L1', 'arm', 'leg']);
    expect(Object.keys(sketch.variables)).toEqual(['affineTransform1', 'joint']);
    expectClose(sketch.fills[2].origin, sketch.fills[0].origin);
    expect(new Set([[0, 0, 0], sketch.fills[0].origin, sketch.fills[1].origin].map(String)).size).toBe(3);
    expectInView(sketch);
  });

  test('a general call is named by its argument, and draw(node) is not draw()', () => {
    const sketch = read(
      'function draw() { scene.applyTransformation(n1); draw(n1); applyMatrix(n2.matrix()); scene.draw(n2); }',
    );
    expect(sketch.fills.map(({ name }) => name)).toEqual(['n1', 'n2']);
    expect(Object.keys(sketch.variables)).toEqual(['applyTransformation_n1', 'n2_matrix']);
  });

  test('a name with no value is a slider that suits its use', () => {
    const { variables } = read(
      'scale(1 / eyeScaling); rotate(-turn); rotate(radians(d)); translate(-eyePosition.x, -eyePosition.y); drawModel();',
    );
    expect(variables).toMatchObject({
      eyeScaling: { value: 1.5, min: 0.1 },
      turn: { value: expect.closeTo(Math.PI / 6) },
      d: { value: 30 },
      eyePosition_x: { value: 120 },
      eyePosition_y: { value: 80 },
    });
  });

  test.each([
    'float xr = 500, yr = 250;\nvoid draw() { background(0); translate(xr, yr); rotate(beta); translate(-xr, -yr); }',
    'modelview.reset(); modelview.translate(pivot.x, pivot.y); modelview.rotate(θ);',
    'translate(2, 0.5, -1); rotateY(a); box(0.5); drawArm();',
    'void setup() { size(400, 400); } void draw() { translate(-900, 20); drawHouse(); }',
    '1  void draw() {\n2    fill(“#ff0000”);\n3    …\n4    translate(...);\n5    rect(0, 0, w, h);',
    '  ...\n  rotate(a);\n  }\n  line(x1, y1, x2, y2);\n}\n}',
    'void setup() {\n  noStroke();\nvoid draw() {\n  for (int i = 0; i < n; i++) { rotate(TWO_PI / n); circle(r, 0, 20); }',
    'void wheel(float x, float y, float d) { ellipse(x, y, d, d); }',
  ])('%s opens in view', (code) => expectInView(read(code)));

  test.each([-3, -1, 0, 2])('a turn of %d about a far pivot keeps its card in view', (beta) => {
    const code = 'float x = 500, y = 250, beta = 1; translate(x, y); rotate(beta); translate(-x, -y);';
    expectInView(read(code, { beta }));
  });

  test('any run of transforms with nothing drawn is in view, at any scale', () => {
    const call = fc.tuple(
      fc.constantFrom(
        'translate(#, 2 * #)',
        'translate(0, #, #)',
        'rotate(#)',
        'rotateX(a)',
        'scale(s)',
        'shearX(0.4)',
        'move1()',
        'translate(p.x, p.y)',
      ),
      between(0.5, 3),
    );
    fc.assert(
      fc.property(fc.array(call, { minLength: 1, maxLength: 4 }), fc.constantFrom(1, 100), (calls, unit) =>
        expectInView(read(calls.map(([form, x]) => `${form.replaceAll('#', String(x * unit))};`).join('\n'))),
      ),
      { numRuns: 40 },
    );
  });
});

describe('the language', () => {
  // Each case gives the x of the shapes that `at` draws.
  test.each([
    ['for (int i = 0; i < 2; i++) for (int j = 0; j <= i; j++) at(10 * i + j);', [0, 10, 11]],
    ['int i = 7; while (i > 0) { i /= 2; if (i == 1) continue; at(i); }', [3, 0]],
    ['float[] xs = {4, 5}; for (float x : xs) at(x / xs.length);', [2, 2.5]],
    ['int[][] grid = new int[2][3]; grid[1][2] = 9; at(grid[1][2] / 2 + grid[0].length);', [7]],
    ['int f(int n) { return n < 2 ? 1 : n * f(n - 1); } int top = 4; at(f(top));', [24]],
    [
      'for (int i = 0; i < 3; i++) switch (i) { case 0: at(1); case 1: at(2); break; default: at(3); }',
      [1, 2, 2, 3],
    ],
    [
      'class A { float x = 1; A(float d) { x += d; } float get() { return x; } } class B extends A { B() { super(2); } float get() { return 2 * super.get(); } } ArrayList<A> all = new ArrayList<A>(); all.add(new A(1)); all.add(new B()); for (A a : all) at(a.get());',
      [2, 6],
    ],
    [
      'PVector v = PVector.add(new PVector(1, 4), new PVector(2, 0)); at(v.mag()); v.normalize(); at(10 * v.x);',
      [5, 6],
    ],
  ])('%s', (code, xs) => {
    const { fills } = read(`void at(float x) { rect(x, 0, 5, 5); }\n${code}`);
    expectClose(
      fills.map(({ origin }) => origin[0]),
      xs,
    );
  });

  test('a condition on a slider still decides, for shapes, steps and colours', () => {
    const code =
      'float k = 3; if (k > 2) { fill(255, 0, 0); translate(50, 0); } else { fill(0, 0, 255); box(1); } rect(0, 0, 9, 9);';
    const seen = (k) => {
      const { fills, project } = read(code, { k });
      const rect = fills.at(-1);
      return [fills.length, rect.origin[0], ...valueOf(project, rect.uniforms.paint)];
    };
    expect(seen(3)).toEqual([1, 50, 1, 0, 0, 1]);
    expect(seen(1)).toEqual([2, 0, 0, 0, 1, 1]);
  });

  test('a condition on time decides in each frame, and a field that each frame adds to moves', () => {
    const code =
      'class Car { float x = 5; void go() { x = x + 2; } } Car car = new Car(); void draw() { if (frameCount % 120 >= 60) rect(car.x, 0, 9, 9); car.go(); }';
    expect([0, 1, 2].map((time) => read(code, {}, time).fills.map(({ origin }) => origin[0]))).toEqual([
      [],
      [125],
      [],
    ]);
  });

  test('a loop’s bound is no slider, and a long chain of frames keeps its places and its order', () => {
    const { variables, fills } = read(
      'int n = 300; float d = 2; noStroke(); for (int i = 0; i < n; i++) { translate(d, 0); square(0, 0, 1); }',
    );
    expect(Object.keys(variables)).toEqual(['d']);
    expect(fills.map(({ origin }) => origin[0])).toEqual(Array.from({ length: 300 }, (_, i) => 2 * i + 2));
  });

  test.each([
    ['fill(51);', [0.2, 0.2, 0.2, 1]],
    ['fill(#FF3300, 51);', [1, 0.2, 0, 0.2]],
    ['fill(0x33FF0033);', [1, 0, 0.2, 0.2]],
    ['colorMode(HSB, 360, 100, 100); fill(120, 50, 80);', [0.4, 0.8, 0.4, 1]],
    ['color c = lerpColor(color(0), color(255, 0, 510), 0.2); fill(c);', [0.2, 0, 0.2, 1]],
    [
      'fill(255, 0, 0); PShape s = createShape(); s.beginShape(); s.fill(0, 51, 0); s.vertex(0, 0); s.vertex(9, 0); s.vertex(0, 9); s.endShape(CLOSE); shape(s);',
      [0, 0.2, 0, 1],
    ],
  ])('%s', (code, color) => {
    const {
      fills: [first],
      project,
    } = read(`${code} rect(0, 0, 9, 9);`);
    expectClose(
      first.uniforms ? valueOf(project, first.uniforms.paint) : [...first.material.diffuse, 1],
      color,
      3,
    );
  });
});

test('the triangles of a concave polygon have its area and its winding', () => {
  fc.assert(
    fc.property(
      fc.array(between(0.2, 3), { minLength: 4, maxLength: 12 }),
      fc.constantFrom(1, -1),
      (radii, turn) => {
        const angle = (turn * 2 * Math.PI) / radii.length;
        const corners = trianglesOf([
          radii.map((radius, i) => ({ at: [radius * Math.cos(i * angle), radius * Math.sin(i * angle), 0] })),
        ]);
        const areas = corners.flatMap(({ at }, i) =>
          i % 3 ? [] : turn * cross(subtract(corners[i + 1].at, at), subtract(corners[i + 2].at, at))[2],
        );
        const wedges = radii.map(
          (radius, i) => radius * radii[(i + 1) % radii.length] * Math.abs(Math.sin(angle)),
        );
        expect(Math.min(...areas)).toBeGreaterThan(-1e-9);
        expect(areas.reduce((a, b) => a + b)).toBeCloseTo(wedges.reduce((a, b) => a + b));
      },
    ),
  );
});
