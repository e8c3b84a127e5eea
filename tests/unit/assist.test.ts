import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fileText, stageText } from '../../src/assist/caret';
import { completionsAt } from '../../src/assist/completion';
import { definitionAt } from '../../src/assist/definition';
import { FUNCTION_DESCRIPTIONS } from '../../src/assist/descriptions';
import { formatted } from '../../src/assist/format';
import { hoverAt } from '../../src/assist/hover';
import { colorsIn, colorText, dragged, numberAt } from '../../src/assist/literals';
import { renamed } from '../../src/assist/rename';
import { overloadText, signatureAt } from '../../src/assist/signatures';
import { BUILT_IN_FUNCTIONS } from '../../src/glsl/built-ins';
import { edited, evaluatorOf, open } from './projects';
import { INCLUDES, mutation, SHADERS } from './shaders';

/** A fragment shader in which `|` is the caret. */
function caret(marked, main = {}, rest = {}) {
  const project = open({ programs: { main: { fragment: marked.replace('|', ''), ...main } }, ...rest });
  return [stageText(project, 'main', 'fragment'), marked.indexOf('|')];
}

const names = (marked) => completionsAt(...caret(marked)).map(({ name }) => name);

describe('completion', () => {
  test('offers what is in scope in unfinished code, the nearest first', () => {
    const offered = names(
      'float far; float f(float other) { return 1.0; }\nvoid main() { { float gone; } for (int i = 0; i < 2; i++) { float near = 1.0; near = |',
    );
    expect(offered.slice(0, 4)).toEqual(['near', 'i', 'f', 'far']);
    expect(offered).toEqual(expect.arrayContaining(['gl_FragCoord', 'smoothstep']));
    expect(offered.filter((name) => ['gone', 'other', 'gl_Position'].includes(name))).toEqual([]);
  });

  test('offers the fields and swizzles of whatever stands before the dot', () => {
    expect(names('struct S { vec2 a; int b; }; uniform S s[2]; void main() { s[1].|')).toEqual(['a', 'b']);
    expect(names('vec2 f() { return vec2(1); } void main() { float x = 2.0 * f().y| }')).toEqual([
      'y',
      'yx',
      'yy',
      'x',
      'xy',
      'r',
      'rg',
      's',
      'st',
    ]);
  });

  test.each(['// a|', 'void main() { float a|', 'void main() { float a = 1.|', '#version 300 e|'])(
    'offers nothing at %s',
    (marked) => {
      expect(names(marked)).toEqual([]);
    },
  );
});

test('signature help finds the open call and its argument', () => {
  const [{ shader }, offset] = caret(
    'float glow(vec2 at, inout float power) { return 1.0; }\nvoid main() { sin(glow(vec2(1, 2), (1.0 + |',
  );
  const { overloads, argument } = signatureAt(shader, offset);
  expect([overloads.map(overloadText), argument]).toEqual([['float glow(vec2 at, inout float power)'], 1]);
});

test('every built-in function has a description that names its parameters', () => {
  for (const [name, overloads] of BUILT_IN_FUNCTIONS)
    expect(FUNCTION_DESCRIPTIONS.get(name)?.parameters.length, name).toBeGreaterThanOrEqual(
      Math.max(...overloads.map(({ parameters }) => parameters.length)),
    );
});

test('a definition is found in an included file, in a macro, and in the other stage', () => {
  expect(
    definitionAt(...caret('#include "lib"\nvoid main() { l|ib(1.0); }', {}, { includes: INCLUDES })),
  ).toMatchObject({ file: 'lib', line: 2, column: 7 });
  expect(definitionAt(...caret('\n#define HALF 0.5\nvoid main() { HA|LF; }'))).toMatchObject({
    line: 2,
    column: 9,
  });
  expect(definitionAt(...caret('varying vec3 to|ne;', { vertex: '\n\nvarying vec3 tone;' }))).toMatchObject({
    stage: 'vertex',
    line: 3,
  });
});

describe('rename', () => {
  const rename = (to, ...args) => {
    const [text, offset] = caret(...args);
    const change = renamed(text, offset, to);
    return change.ok ? edited(text.project, change.value) : change.message;
  };

  test('leaves shadowing names, fields and comments alone, and reaches into macros', () => {
    const { programs } = rename(
      'b',
      '#define TWICE (2.0 * a)\nfloat |a; // a\nvoid main() { vec4 c; c.a = TWICE; { float a = 1.0; c.r = a; } }',
    );
    expect(programs.main.fragment).toBe(
      '#define TWICE (2.0 * b)\nfloat b; // a\nvoid main() { vec4 c; c.a = TWICE; { float a = 1.0; c.r = a; } }',
    );
  });

  test('carries automatic bindings, overrides and members along', () => {
    const fragment =
      'struct L { vec3 color; }; uniform L light[2];\nvoid main() { gl_FragColor.rgb = light[1].color; }';
    const rest = { scene: [{ name: 'N', mesh: 'cube', uniforms: { 'light[1].color': [1, 0, 0] } }] };
    const whole = rename('thing', fragment.replace('light', 'li|ght'), {}, rest);
    expect(whole.scene[0].uniforms).toEqual({ 'thing[1].color': [1, 0, 0] });
    expect(whole.programs.main.auto.uniforms['thing[0].color'].expression).toBe('lights[0].color');
    const member = rename('hue', fragment.replace('.color', '.co|lor'), {}, rest);
    expect(member.programs.main.fragment).toBe(fragment.replaceAll(/\bcolor/g, 'hue'));
    expect(member.scene[0].uniforms).toEqual({ 'light[1].hue': [1, 0, 0] });
  });

  test('renames a varying in a default vertex shader too', () => {
    const { main } = rename('at', 'varying vec2 u|v; void main() { gl_FragColor.xy = uv; }').programs;
    expect([main.vertex, main.auto.vertex]).toEqual([
      undefined,
      expect.stringContaining('at = aTexCoord.xy'),
    ]);
  });

  test.each([
    ['b', /already in use/],
    ['vec3', /GLSL’s own/],
    ['2x', /letters/],
  ])('refuses %s', (to, cause) => {
    expect(rename(to, 'float |a, b;')).toMatch(cause);
  });
});

test('format lays out statements, and keeps comments, directives and blank lines', () => {
  const typed =
    '#define  F(x)   x\nstruct S{float a;}s;\nvoid main()\n{\nfor(int i=0;i<2;i++){if(i>0)s.a=-s.a*-1.; // why\nelse{s.a++;}}\n\n\nvec2 v[]={{1,2},{3,4}};float x=1.+\n2.;}';
  expect(formatted(typed)).toBe(`#define  F(x)   x
struct S {
  float a;
} s;
void main() {
  for (int i = 0; i < 2; i++) {
    if (i > 0) s.a = -s.a * -1.; // why
    else {
      s.a++;
    }
  }

  vec2 v[] = { { 1, 2 }, { 3, 4 } };
  float x = 1. +
    2.;
}
`);
  for (const shader of SHADERS) expect(formatted(formatted(shader))).toBe(formatted(shader));
});

test.each([
  ['x = 0.5;', 30, '0.8'],
  ['x = 1.;', -100, '0.0'],
  ['x = y-0.1;', -20, ' -0.1'],
  ['x = 0.001f;', 5, '0.0015f'],
  ['x = 250.0;', 3, '253.0'],
  ['x = 3u;', -80, '0u'],
])('dragging the number in %s by %i pixels keeps its kind', (line, pixels, text) => {
  expect(dragged(line, numberAt(line, line.search(/\d/)), pixels)).toBe(text);
});

test('colours are told from other vectors, and keep their scale and alpha', () => {
  const [grey, bytes] = colorsIn('c = vec4(0.5) + vec4(vec3(255, 51, 0) / 255.0, 1) + vec4(2, 0, 0, 1);');
  expect([colorText(grey, [1, 0, 0.25]), bytes.color, colorText(bytes, [0, 1, 0.2])]).toEqual([
    '1.0, 0.0, 0.25, 0.5',
    [1, 0.2, 0],
    '0.0, 255.0, 51.0',
  ]);
  expect(colorsIn('    vec3(1.0, 0.0, 0.0),')).toEqual([]);
  expect(colorsIn('vec3 lightDir = vec3(0.0, 1.0, 0.0);')).toEqual([]);
});

test('no text and no caret makes any of it throw', () => {
  fc.assert(
    fc.property(mutation, fc.nat(), (fragment, at) => {
      const project = open({ programs: { main: { fragment } }, includes: INCLUDES });
      for (const text of [stageText(project, 'main', 'fragment'), fileText(project, 'main', 'lib')]) {
        const offset = text.base + (at % (text.base ? INCLUDES.lib : `${fragment} `).length);
        completionsAt(text, offset);
        signatureAt(text.shader, offset);
        hoverAt(text, offset, { evaluator: evaluatorOf(project) });
        definitionAt(text, offset);
        const change = renamed(text, offset, 'fresh');
        if (change.ok) expect(JSON.stringify(edited(project, change.value))).toContain('fresh');
      }
      expect(formatted(fragment).replace(/\s/g, '')).toBe(fragment.replace(/\s/g, ''));
    }),
    { numRuns: 800 },
  );
});
