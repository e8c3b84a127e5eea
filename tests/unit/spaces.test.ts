import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { spaceAfterLine } from '../../src/explain/probe/space';
import { spacesOf, usualContext } from '../../src/spaces/program-spaces';
import { open } from './projects';

// No name here says what it holds, so only the bindings can tell.
const BINDINGS = {
  a: 'model',
  b: 'view',
  c: 'projection',
  d: 'normalMatrix',
  e: 'eye',
  f: [1, 2, 3],
  g: 'lights[0].direction',
};
const HEAD = `#version 330
uniform mat4 a, b, c, h; uniform mat3 d; uniform vec3 e, f, g, i; uniform sampler2D bumps;
in vec3 position, normal, tangent;`;

const withBody = (body, head = '', uniforms = {}, rest = {}) =>
  open({
    programs: {
      main: {
        vertex: `${HEAD} ${head}\nvoid main() { vec4 p = vec4(position, 1); gl_Position = c * b * a * p;\n${body}\n}`,
        fragment: 'void main() { gl_FragColor = vec4(1); }',
        uniforms: { ...BINDINGS, h: 'mat4(1)', i: [0, 0, 1], bumps: { texture: 'normal-map' }, ...uniforms },
      },
    },
    scene: [{ name: 'Thing', mesh: 'cube' }, { name: 'L2' }],
    ...rest,
  });

function spaceIn(project, expression, line = 5, stage = 'vertex') {
  const { value } = spaceAfterLine(project, { program: 'main', stage, line, expression });
  return value && `${value.space} ${value.kind}`;
}

const inferred = (project) => spacesOf(project, usualContext(project, 'main'));

test.each([
  ['position', 'object point'],
  ['normal', 'object direction'],
  ['a * p', 'world point'],
  ['(b * a * p).xyz', 'eye point'],
  ['gl_Position', 'clip point'],
  ['gl_Position.xyz / gl_Position.w', 'ndc point'],
  ['inverse(c) * gl_Position', 'eye point'],
  ['mat3(a) * normal', 'world direction'],
  ['b * a * vec4(normal, 0)', 'eye direction'],
  ['transpose(inverse(mat3(b * a))) * normal', 'eye direction'],
  ['d * normal', 'eye direction'],
  ['(d * normal) * mat3(b)', 'world direction'],
  ['transpose(mat3(b)) * vec3(0, 0, 1)', 'world direction'],
  ['b * vec4(f, 1)', 'eye point'],
  ['e - (a * p).xyz', 'world direction'],
  ['-(b * a * p).xyz', 'eye direction'],
  ['position + 0.1 * normal', 'object point'],
  ['vec3(p.x, p.y + sin(p.x), p.z)', 'object point'],
  ['inverse(b)[3].xyz', 'world point'],
  ['reflect(g, mat3(a) * normal)', 'world direction'],
  ['cross(normal, tangent)', 'object direction'],
  ['texture(bumps, p.xy).rgb * 2.0 - 1.0', 'tangent direction'],
  ['mat3(d * tangent, d * cross(normal, tangent), d * normal) * vec3(0, 0, 1)', 'eye direction'],
  ['normal * mat3(tangent, cross(normal, tangent), normal)', 'tangent direction'],
  [
    'vec3(dot(position, tangent), dot(position, cross(normal, tangent)), dot(position, normal))',
    'tangent point',
  ],
  ['dot(normal, normal)', null],
  ['normal * 0.5 + 0.5', null],
  ['position.zxy', null],
  ['h * p', null],
  ['f', null],
  ['texture(bumps, p.xy)', null],
  ['nothing', null],
])('%s is %s', (expression, expected) => {
  expect(spaceIn(withBody(''), expression)).toBe(expected);
});

describe('a value keeps its space', () => {
  test.each([
    [
      'through a function',
      'vec3 v = up(p.xyz);',
      'vec3 up(vec3 x) { return (a * vec4(x, 1)).xyz; }',
      'world point',
    ],
    [
      'through an out parameter',
      'vec3 v; turn(normal, v);',
      'void turn(vec3 x, out vec3 y) { y = d * x; }',
      'eye direction',
    ],
    [
      'for each call by itself',
      'vec3 u = same(position), v = same(e);',
      'vec3 same(vec3 x) { return x; }',
      'world point',
    ],
    [
      'in a struct',
      'S s = S(position, d * normal); s.x = e; vec3 v = s.y;',
      'struct S { vec3 x, y; };',
      'eye direction',
    ],
    [
      'in an array',
      'vec3 list[2]; for (int k = 0; k < 2; k++) list[k] = e; vec3 v = list[1];',
      '',
      'world point',
    ],
    [
      'in a global',
      'keep(); vec3 v = kept;',
      'vec3 kept; void keep() { kept = d * normal; }',
      'eye direction',
    ],
    ['until it is set again', 'vec3 v = normal; v = d * v;', '', 'eye direction'],
    ['when one component changes', 'vec3 v = position; v.y += 1.0;', '', 'object point'],
    ['after a branch that returns', 'vec3 v = e; if (p.x > 0.0) { v = normal; return; }', '', 'world point'],
    ['unless branches disagree', 'vec3 v = e; if (p.x > 0.0) v = position;', '', null],
    [
      'in code that is not finished',
      'vec3 v = d * normal; float x = dot(v, ;',
      'void later(vec3 ) { oops }',
      'eye direction',
    ],
  ])('%s', (_name, body, head, expected) => {
    expect(spaceIn(withBody(body, head), 'v')).toBe(expected);
  });

  test('from one stage to the next, also in a block', () => {
    const project = open({
      programs: {
        main: {
          vertex: `${HEAD} out vec3 x; out Block { vec3 y; } o;\nvoid main() { x = d * normal; o.y = e; gl_Position = c * b * a * vec4(position, 1); }`,
          fragment:
            '#version 330\nin vec3 x; in Block { vec3 y; } n; out vec4 paint;\nvoid main() {\npaint = vec4(x + n.y, 1);\n}',
          uniforms: BINDINGS,
        },
      },
    });
    const spaces = ['x', 'n.y', 'gl_FragCoord.xy'].map((text) => spaceIn(project, text, 4, 'fragment'));
    expect(spaces).toEqual(['eye direction', 'world point', 'screen point']);
  });
});

test('a plain uniform and a constant take the space in which they are used', () => {
  const project = withBody(
    'vec3 up = vec3(0, 1, 0), l = normalize(i);\nfloat x = dot(d * normal, l) + dot(up, normal) + length(f - (a * p).xyz);',
  );
  expect(['i', 'l', 'up', 'f'].map((text) => spaceIn(project, text))).toEqual([
    'eye direction',
    'eye direction',
    'object direction',
    'world point',
  ]);
});

test.each([
  ['view * model', {}, 'eye point'],
  ['inverse(world("L2")) * model', {}, 'L2 point'],
  ['sun * model', { sun: 'lookAt(vec3(1, 2, 3), vec3(0), vec3(0, 1, 0))' }, 'sun point'],
  [
    'box * sun * model',
    { sun: 'lookAt(vec3(1, 2, 3), vec3(0), vec3(0, 1, 0))', box: 'ortho(-1, 1, -1, 1, 1, 9)' },
    'box point',
  ],
  ['both', { both: 'view * model * scale(2)' }, 'eye point'],
  ['loop', { loop: 'loop * loop' }, null],
])('the binding %s composes as GLSL does', (h, variables, expected) => {
  expect(spaceIn(withBody('', '', { h }, { variables }), 'h * p')).toBe(expected);
});

test.each([
  ['point', 'eye point'],
  ['directional', 'eye direction'],
])('the position of a %s light is an %s after the view', (type, expected) => {
  const scene = [
    { name: 'Thing', mesh: 'cube' },
    { name: 'Light', light: { type } },
  ];
  expect(spaceIn(withBody('', '', { f: '(view * lights[0].position).xyz' }, { scene }), 'f')).toBe(expected);
});

test('a camera that the bindings make for themselves gives eye and clip space', () => {
  const project = withBody('', '', {
    b: 'lookAt(vec3(0, 0, 5), vec3(0), vec3(0, 1, 0))',
    c: 'perspective(1, aspect, 1, 9)',
  });
  expect(['b * a * p', 'gl_Position'].map((text) => spaceIn(project, text))).toEqual([
    'eye point',
    'clip point',
  ]);
});

test.each([
  [
    'fixed',
    'void main() {\nvec3 v = gl_LightSource[0].position.xyz - vec3(gl_ModelViewMatrix * gl_Vertex); gl_Position = ftransform();\n}',
    'eye direction',
  ],
  [
    'three',
    'void main() {\nvec3 v = cameraPosition - (modelMatrix * vec4(position, 1.0)).xyz; gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);\n}',
    'world direction',
  ],
  [
    'processing',
    'uniform mat4 transform; uniform vec3 lightNormal; attribute vec4 vertex; void main() {\nvec3 v = -lightNormal; gl_Position = transform * vertex;\n}',
    'eye direction',
  ],
])('the names of the dialect %s have their spaces', (dialect, vertex, expected) => {
  const project = open({ programs: { main: { vertex } } });
  expect([project.programs.main.auto.dialect, spaceIn(project, 'v', 2)]).toEqual([dialect, expected]);
});

test.each([
  ['dot(normal, g)', 'dot'],
  ['e - (b * a * p).xyz', 'difference'],
  ['g + d * normal', 'sum'],
  ['cross(tangent, d * normal)', 'cross'],
  ['distance(e, position)', 'distance'],
  ['reflect(g, d * normal)', 'reflect'],
  ['mat3(tangent, cross(normal, tangent), d * normal)', 'basis'],
  ['b * p', 'matrix'],
  ['normal * d', 'matrix'],
  ['a * b', 'matrix'],
  ['dot(texture(bumps, p.xy).xyz * 2.0 - 1.0, f)', 'dot'],
])('%s mixes two spaces', (expression, operation) => {
  expect(inferred(withBody(`${expression};`)).conflicts[0]).toMatchObject({ operation });
});

test.each([
  ['a headlight', 'dot(d * normal, vec3(0, 0, 1))'],
  ['one constant in two spaces', 'dot(d * normal, i) + dot(normal, i)'],
  ['light in object space', 'dot(normal, mat3(inverse(a)) * g)'],
  ['a billboard', 'b * a * vec4(0, 0, 0, 1) + vec4(position, 0)'],
  ['a billboard that undoes the view', 'a * vec4(mat3(inverse(b)) * position, 1)'],
  ['a vertex that is placed by hand', 'c * vec4(position + vec3(0, 0, -3), 1)'],
  ['an outline', 'gl_Position + vec4(d * normal, 0)'],
  ['a rotation of the shader’s own', 'dot(mat3(h) * normal, g)'],
  ['a way back from the screen', 'inverse(c * b) * (gl_Position / gl_Position.w)'],
])('%s mixes no spaces', (_name, expression) => {
  expect(inferred(withBody(`${expression};`)).conflicts).toEqual([]);
});

test('with no model matrix, the mesh is in the world', () => {
  const vertex =
    'uniform mat4 b, c; uniform vec3 e; attribute vec3 position;\nvoid main() { e - position; gl_Position = c * b * vec4(position, 1); }';
  const { b, c, e } = BINDINGS;
  expect(inferred(open({ programs: { main: { vertex, uniforms: { b, c, e } } } })).conflicts).toEqual([]);
});

test('a chain of matrices is a mistake exactly when a step does not start where the last one ended', () => {
  const SPACES = ['object', 'world', 'eye', 'clip'];
  const steps = ['a', 'b', 'c'].flatMap((name, i) => [
    { text: name, from: i, to: i + 1 },
    { text: `inverse(${name})`, from: i + 1, to: i },
  ]);
  const property = fc.property(
    fc.array(fc.constantFrom(...steps), { minLength: 1, maxLength: 5 }),
    (chain) => {
      const project = withBody(`vec4 v = p; ${chain.map(({ text }) => `v = ${text} * v;`).join(' ')}`);
      const isSound = chain.every(({ from }, i) => from === (chain[i - 1]?.to ?? 0));
      expect(inferred(project).conflicts.length === 0).toBe(isSound);
      expect(spaceIn(project, 'v')).toBe(`${SPACES[chain.at(-1).to]} point`);
    },
  );
  fc.assert(property, { numRuns: 60 });
});

test('any piece of a shader can be inferred', () => {
  const body =
    'S s = S(e, g); vec3 v[2] = vec3[](s.x, f); for (int k = 0; k < 2; k++) { switch (k) { case 0: v[k].xy = twice(v[k]).yx; break; default: s.y *= d; } } mat3 m = mat3(a[0].xyz, a[1].xyz, a[2].xyz); m[0] = normal;';
  const head = 'struct S { vec3 x, y; }; vec3 twice(inout vec3 x) { return twice(x) + x; }';
  const cut = fc.nat(body.length);
  fc.assert(
    fc.property(cut, cut, (from, to) => void inferred(withBody(body.slice(0, from) + body.slice(to), head))),
    { numRuns: 150 },
  );
  expect(spaceIn(withBody(body, head), 'm * normal')).toBe('world direction');
});
