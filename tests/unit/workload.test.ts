import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyzeShader } from '../../src/glsl/analysis';
import { workloadOf } from '../../src/glsl/workload';

const stepsOf = (body, head = '') =>
  workloadOf(analyzeShader(`${head} void main() { ${body} }`, 'fragment')).steps;

test('a counted loop has as many steps as running it takes', () => {
  const small = fc.integer({ min: -20, max: 20 });
  fc.assert(
    fc.property(
      small,
      small,
      fc.integer({ min: 1, max: 5 }),
      fc.constantFrom('<', '<=', '>', '>='),
      (from, to, stride, relation) => {
        const sign = relation[0] === '<' ? 1 : -1;
        let passes = 0;
        for (let i = from; sign * i < sign * to || (relation[1] && i === to); i += sign * stride) passes++;
        expect(
          stepsOf(`for (int i = ${from}; i ${relation} ${to}; i ${sign > 0 ? '+' : '-'}= ${stride}) {}`),
        ).toBe(Math.max(passes, 1));
      },
    ),
  );
});

test('steps multiply through nesting and calls', () => {
  const inner = 'const int N = 10; void f() { for (int k = 0; k < N; ++k) {} }';
  expect(stepsOf('for (int i = 0; i < 3; i++) { f(); f(); }', inner)).toBe(3 * (1 + 20));
});

test.each([
  'for (int i = 0; i < 9; i--) {}',
  'for (int i = 0; i < 9; i++) i--;',
  'for (int i = 0; i < 9; i++) back(i);',
  'int k; for (int i = 0; i < 9; k++) {}',
  'for (int i = 0; i != 9; i += 2) {}',
  'for (int i = 0; i < 9 || true; i++) {}',
  'for (uint i = 9u; i >= 0u; i--) {}',
  'for (float x = 1e8; x < 1.0000001e8; x += 1.0) {}',
  'for (int i = 0; i < 9; i += 0) {}',
  'for (;;) {}',
  'while (true) {}',
])('%s is not taken to end', (loop) => {
  expect(stepsOf(loop, 'void back(inout int n) { n = 0; }')).toBe(Infinity);
});
