import fc from 'fast-check';
import { mat4 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { writeCode } from '../../src/codegen/write';
import { readSketch } from '../../src/sketch/read';
import { between, evaluatorOf, expectClose, MOMENT, open, valueOf } from './projects';

const EMPTY = open({ scene: [] });

function read(code, host?) {
  const outcome = readSketch(code, EMPTY, { host });
  if (!outcome.ok) throw new Error(outcome.message);
  const { nodes: scene, variables, camera, canvas, remarks } = outcome.value;
  const skipped = remarks.filter(({ kind }) => kind === 'fault');
  const project = open({ scene, variables, camera, canvas });
  const frameInputs = { ...MOMENT, ...canvas };
  const drawn = evaluatorOf(project).graph.instances.filter(({ mesh }) => mesh);
  const last = evaluatorOf(project).graph.instances.at(-1)?.address;
  /** Where a point of the last node lands in the world. */
  const point = (...coordinates) =>
    valueOf(project, `model * vec4(${coordinates}, 1)`, last, frameInputs).slice(0, 3);
  const pixel = (...coordinates) => {
    const [x, y, , w] = valueOf(project, `transform * vec4(${coordinates}, 1)`, last, frameInputs);
    return [((1 + x / w) * frameInputs.width) / 2, ((1 - y / w) * frameInputs.height) / 2];
  };
  return { ...outcome.value, skipped, project, frameInputs, drawn, point, pixel };
}

describe('reading', () => {
  // Each case says where (1, 2, 0) goes at frame 120, worked out from the maths.
  test.each([
    ['float a = 10, b = a * 2 + 1;\ntranslate(a, -b); scale(2);', [12, -17, 0]],
    ['rotate(QUARTER_PI * 2);', [-2, 1, 0]],
    ['rotateX(HALF_PI); translate(0, 0, TWO_PI / PI);', [1, -2, 2]],
    ['shearX(QUARTER_PI);', [3, 2, 0]],
    ['shearY(atan(3));', [1, 5, 0]],
    ['void draw() { applyMatrix(1, 2, 3, 4, 5, 6); }', [8, 20, 0]],
    ['function draw() { applyMatrix(1, 2, 3, 4, 5, 6) }', [12, 16, 0]],
    ['float t = 7; applyMatrix(1,0,0,t, 0,1,0,8, 0,0,1,9, 0,0,0,1);', [8, 10, 9]],
    ['let t = 7\napplyMatrix([1,0,0,0, 0,1,0,0, 0,0,1,0, t,8,9,1])', [8, 10, 9]],
    ['void draw() { translate(1 / 2, 7 / 2 + 1 / 2.0f); }', [1, 5.5, 0]],
    ['const x = 1 / 2; translate(x, 7 / 2);', [1.5, 5.5, 0]],
    ['int i = (int) 2.9; translate((float) i / 4, i - (3 - 1) * -i);', [1.5, 8, 0]],
    ['translate(frameCount * 0.5, sin(HALF_PI) + cos(0));', [61, 4, 0]],
    ['float a = 1;\nvoid draw() { translate(a, 0); a += 0.5; }', [62, 2, 0]],
    ['float x = 1; x = x + 2; x *= 2; translate(x, 0);', [7, 2, 0]],
    [
      'PMatrix3D m = new PMatrix3D(); m.translate(5, 0); m.scale(2); translate(0, 1); applyMatrix(m);',
      [7, 5, 0],
    ],
    ['PMatrix3D m = new PMatrix3D();\nm.translate(5, 0);\nm.rotateZ(PI);', [4, -2, 0]],
    ['modelview.translate(5, 0); modelview.scale(3);', [8, 6, 0]],
    [
      'function setup() { angleMode(DEGREES) }\nfunction draw() { rotate(90); translate(sin(90), Math.cos(0)) }',
      [-3, 2, 0],
    ],
    ['rotate(PI, 0, 2, 0);', [-1, 2, 0]],
    ['push(); rotate(PI, [0, 2, 0]);', [-1, 2, 0]],
    ['translate(9, 9); pushMatrix(); scale(5); box(1); popMatrix(); translate(1, 0);', [11, 11, 0]],
    ['void arm(float d) { translate(d, 0); }\nvoid draw() { arm(1); arm(1 + 1); }', [4, 2, 0]],
    ['new p5((p) => {\n  p.draw = () => {\n    p.translate(p.PI - p.PI, 3)\n  }\n})', [1, 5, 0]],
    ['PVector v = new PVector(3, 4); float time = 2; translate(-v.x, v.y * time);', [-2, 10, 0]],
    ['```java\r\nfloat β\u00a0= −3; // note\r\ntranslate(β,\u200b 0);\r\n```', [-2, 2, 0]],
    ['rect(10, 20, 3, 4);', [13, 28, 0]],
    ['box(2, 3, 4);', [2, 6, 0]],
    ['sphere(5);', [10, 20, 0]],
    ['axes();', [100, 200, 0]],
  ])('%s', (code, expected) => {
    const { point, skipped } = read(code);
    expect(skipped).toEqual([]);
    expectClose(point(1, 2, 0), expected);
  });

  test.each([
    ['void setup() { size(400, 300); }', [30, 20]],
    ['void setup() { size(400, 300, P3D); }', [30, 20]],
    ['function setup() { createCanvas(400, 300); }', [30, 20]],
    ['function setup() { createCanvas(400, 300, WEBGL); }', [230, 170]],
  ])('after %s, (30, 20) is at pixel %j from the top left', (setup, expected) => {
    const draw = `${setup.split(' ')[0]} draw() { translate(30, 20); }`;
    expectClose(read(`${setup}\n${draw}`).pixel(0, 0, 0), expected);
  });

  test('push and pop give a tree, declared numbers give sliders, and background is read', () => {
    const code =
      'float t = -QUARTER_PI, unused = 1;\nbackground(#FF0033);\nrotate(t);\npushMatrix(); // Left\nscale(2);\npopMatrix();\npushMatrix();\nscale(3);\npopMatrix();';
    const { nodes, variables, background } = read(code);
    expect(nodes).toMatchObject([
      {
        transform: ['rotate(t)'],
        children: [{ name: 'Left', transform: ['scale(2)'] }, { transform: ['scale(3)'] }],
      },
    ]);
    expect(variables).toEqual({ t: { value: -Math.PI / 4, min: -Math.PI, max: Math.PI } });
    expect(background).toEqual([1, 0, 0.2, 1]);
  });

  test('each line that is not understood is named, and the rest is still read', () => {
    const lines = [
      'fill(255);',
      'loadPixels();',
      'translate(1);',
      'popMatrix();',
      'translate(1, 2;',
      'translate(4, 0);',
    ];
    const { skipped, point } = read(lines.join('\n'));
    expect(skipped.map(({ line }) => line)).toEqual([2, 3, 4, 5]);
    expect(skipped[0]).toMatchObject({
      text: 'loadPixels();',
      reason: expect.stringContaining('loadPixels'),
    });
    expectClose(point(0, 0, 0), [4, 0, 0]);
  });

  test.each([
    ['{'.repeat(300), /200 deep/],
    ['translate(1, 0); box(2);'.repeat(20_000), /10,000 fills and strokes/],
    ['while (true) {}', /100,000 statements. Line 1/],
    ['int[] a = new int[2000000000];', /100,000/],
    [`x = ${'1 + '.repeat(300)}1;`, /200 deep/],
    ['void f() { f(); f(); }\nvoid draw() { f(); }', /100,000/],
    [`PMatrix3D m = new PMatrix3D(); m.scale(2);${'m.apply(m);'.repeat(60)}`, /100,000/],
    [' '.repeat(2 ** 20 + 1), /1 MB/],
  ])('code %# past a limit is refused with that limit', (code, cause) => {
    expect(readSketch(code, EMPTY).message).toMatch(cause);
  });

  test('no text makes it throw, and what it gives is a valid project with no problem of syntax', () => {
    const words = fc.constantFrom(
      ...'void function draw f ( ) ( ) { } ; ; , , = += ++ - * / . [ ] x x 1 2.5 float let new PMatrix3D translate rotate applyMatrix rect box push pop size background camera ortho PI # " \n if'.split(
        ' ',
      ),
    );
    fc.assert(
      fc.property(fc.array(words, { maxLength: 40, size: 'max' }), fc.nat(), (tokens, cut) => {
        const sound = 'float x = 1; void draw() { translate(x, 2); rect(0, 0, x, 3); }';
        const { project } = read(sound.slice(0, cut % 64) + tokens.join(' ') + sound.slice(cut % 64));
        const evaluator = evaluatorOf(project);
        for (const instance of evaluator.graph.instances) evaluator.matrix('model', instance);
        expect(
          [...evaluator.problems.values()].filter(({ message }) => /Expected|not a known/.test(message)),
        ).toEqual([]);
      }),
      { numRuns: 1000 },
    );
  });
});

describe('writing', () => {
  const number = fc.oneof(
    between(0.5, 2).map(String),
    fc.constantFrom(
      'k',
      '-k',
      '1 / 2',
      'class',
      'wobble',
      'radians(40 + 5)',
      'length(vec2(k, 1))',
      'TAU / 5',
    ),
  );
  const forms = [
    'translate(#, #)',
    'translate(#, #, #)',
    'translate(vec3(#))',
    'scale(#)',
    'scale(#, #)',
    'scale(vec3(#, #, #))',
    'rotateX(#)',
    'rotateY(#)',
    'rotate(#)',
    'rotate(#, vec3(#, #, 1))',
    'euler(#, #, #)',
    'shearX(#)',
    'shearY(tan(#))',
    'shearByZ(#, #)',
    'mirror(vec3(#, 1, 0))',
    'spin',
    'translate(#, 0) * spin',
    '2 * scale(#)',
    'rows(1, #, 0, #, #, 3, 0, 5, 0, 0, 1, 0, 0, 0, 0, 1)',
  ];
  const step = fc
    .tuple(fc.constantFrom(...forms), fc.array(number, { minLength: 3, maxLength: 3 }))
    .map(([form, numbers]) => {
      let used = 0;
      return form.replaceAll('#', () => numbers[used++]);
    });
  const steps = fc.array(step, { maxLength: 3 });
  const variables = {
    k: { value: 0.7 },
    class: { value: 1.2 },
    wobble: '1 + sin(time) / 4',
    spin: 'rotateY(time) * rotateX(k)',
  };
  const projects = fc
    .tuple(steps, steps, steps, fc.constantFrom('cube', 'rect'), fc.boolean())
    .map(([a, b, c, mesh, isFlat]) =>
      open({
        variables,
        camera: isFlat
          ? { view: 'mat4(1)', projection: 'ortho(0, 200, 100, 0, -9, 9)' }
          : { projection: 'frustum(-1, 2, -0.5, 1, 1, 9)' },
        scene: [
          {
            name: 'A',
            transform: a,
            children: [
              { name: 'B', mesh, transform: b },
              { name: 'Gone', mesh, hidden: true },
            ],
          },
          { name: 'C', use: 'A', transform: c },
        ],
      }),
    );

  test.each(['processing', 'p5'])('a scene written for %s is read back to the same picture', (target) => {
    fc.assert(
      fc.property(projects, (project) => {
        const back = read(writeCode(evaluatorOf(project), target));
        expect(back.host).toBe(target);
        expect(back.skipped).toEqual([]);
        const corner = 'transform * vec4(1, 2, 0, 1)';
        const seen = (from, node) => valueOf(from, `(${corner}).xyw`, node);
        expectClose(
          back.drawn.flatMap(({ address }) => seen(back.project, address)),
          ['B', 'C/B'].flatMap((node) => seen(project, node)),
          2,
        );
      }),
      { numRuns: 200 },
    );
  });

  test('gl-matrix itself computes the scene’s matrices from the code written for it', () => {
    fc.assert(
      fc.property(projects, (project) => {
        const code = writeCode(evaluatorOf(project), 'gl-matrix').replace(/^import.*$/m, '');
        const computed = new Function('mat4', `${code}return [view, projection, B, C_B];`)(mat4);
        ['view', 'projection', 'world("B")', 'world("C/B")'].forEach((text, i) =>
          expectClose(computed[i], valueOf(project, text), 2),
        );
      }),
    );
  });

  test('GLM gets floats, named sliders, and an axis for each turn', () => {
    const evaluator = evaluatorOf(
      open({
        variables,
        scene: [{ name: 'Left arm', transform: ['translate(1 / 2, class)', 'rotateY(PI)'] }],
      }),
    );
    expect(writeCode(evaluator, 'glm', evaluator.graph.find('Left arm')).split('\n').slice(3)).toEqual([
      'float class_2 = 1.2f;',
      '',
      '// Left arm',
      'glm::mat4 Left_arm = glm::mat4(1.0f);',
      'Left_arm = glm::translate(Left_arm, glm::vec3(1.0f / 2.0f, class_2, 0.0f));',
      'Left_arm = glm::rotate(Left_arm, glm::pi<float>(), glm::vec3(0.0f, 1.0f, 0.0f));',
      '',
    ]);
  });

  test.each(['processing', 'p5', 'glm', 'gl-matrix'])('a node’s name stays text in %s', (target) => {
    const name = 'a\nalert(1)\u2028alert(2)\\u000aalert(3) \\';
    const code = writeCode(evaluatorOf(open({ scene: [{ name, mesh: 'cube' }] })), target);
    expect(code).toContain('alert(1)');
    expect(code.replace(/\/\/.*/g, '')).not.toContain('alert(');
    expect(code).not.toContain('\\');
  });
});
