import { test } from '@playwright/test';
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

test('the front end', async ({ page }) => {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    build: {
      write: false,
      rolldownOptions: { input: 'tests/bench/front-end.ts', output: { format: 'iife' } },
    },
  });
  await page.addScriptTag({ content: output[0].code });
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
