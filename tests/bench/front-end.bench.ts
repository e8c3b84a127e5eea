import { expect, test } from '@playwright/test';
import { build } from 'vite';
import { median, report } from './measuring';

/** Ten lines a function, in an old dialect, so that every rule of the translation runs. */
function shaderOf(lines, salt) {
  const one = (i) => `// Layer ${i}
vec3 layer${i}(vec3 p, float t) {
  float d = length(p.xy) - SIZE(${i}.${salt});
  vec3 c = mix(tint, vec3(0.2, 0.4, 1), d);
  for (int k = 0; k < 3; k++) {
    c += 0.1 * sin(p * float(k) + t);
  }
  return d > 0.5 ? c : ${i ? `layer${i - 1}(c, t)` : 'p'};
}
`;
  const count = lines / 10 - 1;
  return `#define SIZE(x) ((x) * 0.01)\nuniform vec3 tint;\nuniform float time;\n\n${Array.from({ length: count }, (_, i) => one(i)).join('\n')}\nvoid main() {\n  vec3 p = gl_FragCoord.xyz;\n  p = layer${count - 1}(p, time);\n  gl_FragColor = vec4(p, 1);\n}\n`;
}

const LIT_VERTEX = `uniform mat4 modelview, projection; uniform mat3 normalMatrix; attribute vec4 position; attribute vec3 normal;
varying vec3 p, n; void main() { p = (modelview * position).xyz; n = normalMatrix * normal; gl_Position = projection * vec4(p, 1); }`;

/** Nearly every line has geometry, and `main` calls every function. */
function litShaderOf(lines, salt) {
  const one = (i) => `vec3 light${i}(vec3 at, vec3 facing) {
  vec3 l = normalize(lightPosition + vec3(${i}.${salt}, 0, 0) - at);
  vec3 v = normalize(-at), h = normalize(l + v);
  float d = max(dot(facing, l), 0.0);
  if (d > 0.0) {
    d += pow(max(dot(reflect(-l, facing), v), dot(facing, h)), 9.0);
  }
  return d * tint;
}`;
  const indexes = Array.from({ length: lines / 10 - 1 }, (_, i) => i);
  const calls = indexes.map((i) => `  sum += light${i}(p, normalize(n));`);
  return `uniform vec3 lightPosition, tint;\nvarying vec3 p, n;\n${indexes.map(one).join('\n')}\nvoid main() {\n  vec3 sum = vec3(0);\n${calls.join('\n')}\n  gl_FragColor = vec4(sum, 1);\n}\n`;
}

async function loadFrontEnd(page) {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    build: {
      write: false,
      rolldownOptions: { input: 'tests/bench/front-end.ts', output: { format: 'iife' } },
    },
  });
  await page.addScriptTag({ content: output[0].code });
}

test('space inference', async ({ page }) => {
  await loadFrontEnd(page);
  const times = [];
  for (let round = 0; round < 31; round++) {
    const { time, known } = await page.evaluate(
      (texts) => window.inference(...texts),
      [LIT_VERTEX, litShaderOf(1000, round)],
    );
    expect(known).toBeGreaterThan(490);
    if (round >= 10) times.push(time);
  }
  report('Space inference on 1,000 lines', median(times), 'ms', 10);
});

test('the front end', async ({ page }) => {
  await loadFrontEnd(page);
  const [small, large] = [[], []];
  for (let round = 0; round < 31; round++)
    for (const [lines, times] of [
      [1000, small],
      [10_000, large],
    ]) {
      const time = await page.evaluate(
        (texts) => window.frontEnd(...texts),
        ['attribute vec4 p; void main() { gl_Position = p; }', shaderOf(lines, round)],
      );
      if (round >= 10) times.push(time);
    }
  report('Front end on 1,000 lines', median(small), 'ms', 15);
  report('10,000 lines against 1,000', median(large) / median(small), '×', 12);
});
