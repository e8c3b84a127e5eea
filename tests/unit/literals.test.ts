import { expect, test } from 'vitest';
import { runnableOf } from '../../src/scene/runnable';
import { open } from './projects';

function looseAfterChange(text) {
  const [before, after] = ['7.5', '2.0'].map((literal) =>
    open({ programs: { main: { fragment: text.replace('@', literal) } } }),
  );
  const running = runnableOf(before, before.programs.main).runnable;
  return runnableOf(after, after.programs.main, running, true).runnable.literals?.values;
}

const inMain = (body) =>
  `uniform sampler2D s;\nvoid main() { float x = gl_FragCoord.x; ${body} gl_FragColor = vec4(x); }`;

test.each([
  'x *= @;',
  'float y = -@; x += y;',
  'if (x > @) x = 0.0;',
  'for (int i = 0; i < 2; i++) x += @;',
  'x = pow(@, x);',
])('a literal in `%s` becomes a uniform', (body) => {
  expect(looseAfterChange(inMain(body))).toEqual([2]);
});

test.each([
  inMain('const float k = @; x *= k;'),
  inMain('float a[int(@)];'),
  inMain('x = vec3(x)[int(@) - 7];'),
  inMain('for (float t = 0.0; t < @; t++) x += t;'),
  inMain('switch (int(x)) { case int(@): x = 0.0; }'),
  inMain('x = textureOffset(s, vec2(x), ivec2(@)).r;'),
  inMain('x = pow(x, @);'),
  `float g = @;\n${inMain('x *= g;')}`,
])('one that must stay constant does: %s', (text) => {
  expect(looseAfterChange(text)).toBeUndefined();
});

test('each use of a macro gets the new value', () => {
  expect(looseAfterChange(`#define K @\n${inMain('x = K * x + K;')}`)).toEqual([2, 2]);
});
