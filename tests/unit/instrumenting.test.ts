import { expect, test } from 'vitest';
import { lineSites } from '../../src/explain/probe/sites';
import { analyzeShader } from '../../src/glsl/analysis';
import { STAGES } from '../../src/glsl/diagnostic';
import { allStatements } from '../../src/glsl/parse/walk';
import { translate } from '../../src/glsl/translate/translate';
import { reachableUses } from '../../src/glsl/usage';
import { loopsOf } from '../../src/glsl/workload';
import { variantCode } from '../../src/render/variants';
import { LOOPS } from '../fixtures/loops';

// What ANGLE does on Direct3D and Metal follows from a shader's text, so these tests read the text that runs.

const BODIES = [
  ...LOOPS,
  'for (; i < n; i++) for (int k = 0; k < n; k++) do x += sqrt(x); while (x < 9.0);',
  'while (i < n) { switch (i++) { case 0: break; default: x += 1.0; } if (x > 9.0) return; }',
];

function programOf(version, body) {
  const text = (head, end) =>
    `#version ${version}\nprecision highp float; uniform highp int n; ${head}\nvoid main() {\nint i = 0;\nfloat x = 0.0;\n${body}\n${end} }`;
  return {
    vertex: analyzeShader(text('', 'gl_Position = vec4(x);'), 'vertex'),
    fragment: analyzeShader(
      text(
        'out vec4 o;',
        'while (x < 5.0) x += fwidth(x);\nwhile (x < 7.0) if (++x > 6.0) discard;\no = vec4(x);',
      ),
      'fragment',
    ),
  };
}

/** Each stage that has the user's code, in every variant, with no sites, no site to record, and a site on each line. */
function stagesAsRun() {
  return ['330', '300 es'].flatMap((version) =>
    BODIES.flatMap((body) => {
      const shaders = programOf(version, body);
      return [undefined, [], STAGES.flatMap((stage) => lineSites(shaders[stage]))].flatMap((sites) => {
        const { vertex, fragment } = translate(shaders, 1000, { sites });
        return ['plain', 'inset', 'outside', 'shape'].flatMap((variant) => {
          const code = variantCode({ vertex: vertex.code, fragment: fragment.code }, variant);
          return (variant === 'shape' ? ['vertex'] : STAGES).map((stage) => ({
            label: `${version} ${variant} ${stage} ${sites?.length} ${body}`,
            isInstrumented: sites !== undefined,
            written: shaders[stage],
            run: analyzeShader(code[stage], stage),
          }));
        });
      });
    }),
  );
}

const AS_RUN = stagesAsRun();

const wordsIn = ({ tokens }, { first, last }) => tokens.slice(first, last + 1).map(({ text }) => text);

const jumpsByLoop = (shader) =>
  loopsOf(shader).map((loop) =>
    allStatements([loop])
      .filter(({ kind }) => kind === 'jump' || kind === 'return')
      .map(({ first }) => shader.tokens[first].text),
  );

test('every loop is guarded in its condition, and keeps exactly the jumps that the user wrote', () => {
  for (const { label, written, run } of AS_RUN) {
    expect(run.isParsed, label).toBe(true);
    expect(jumpsByLoop(run), label).toEqual(jumpsByLoop(written));
    for (const { header } of loopsOf(run))
      expect(wordsIn(run, header[header.length > 1 ? 1 : 0]), label).toContain('_cs_goesOn');
  }
});

test('main reaches isnan in each instrumented stage, which turns off fast maths on Metal, and in no other', () => {
  for (const { label, isInstrumented, run } of AS_RUN) {
    const calls = reachableUses(run).map(({ token }) => run.tokens[token].text);
    expect(calls.includes('isnan'), label).toBe(isInstrumented);
  }
});
