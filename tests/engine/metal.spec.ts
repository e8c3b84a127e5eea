import { faults, expect, open, scripted as test } from '../browser/playground';

test('on Metal, no two compilations of a NaN check share a source, and NaN is still found', async ({
  app,
}) => {
  await app.evaluate(() => {
    const { prototype } = WebGL2RenderingContext;
    const { getParameter, shaderSource } = prototype;
    window.sources = [];
    window.restore = () => Object.assign(prototype, { getParameter, shaderSource });
    prototype.getParameter = function (name) {
      return name === this.RENDERER ? 'ANGLE Metal Renderer: Apple M2' : getParameter.call(this, name);
    };
    prototype.shaderSource = function (shader, source) {
      window.sources.push(source);
      shaderSource.call(this, shader, source);
    };
  });
  const fragment = 'uniform float k; void main() { gl_FragColor = vec4(k / k); }';
  const report = await open(app, { fragment, uniforms: { k: 0 } });
  const sources = await app.evaluate(() => (window.restore(), window.sources));
  expect(faults(report)).toMatchObject([{ code: 'not-a-number' }]);
  const comments = (callsIsnan) =>
    sources.filter((text) => text.includes('isnan') === callsIsnan).map((text) => text.split('//')[1]);
  expect(comments(true).length).toBeGreaterThan(2);
  expect(new Set(comments(true)).size).toBe(comments(true).length);
  expect(new Set(comments(false))).toEqual(new Set([undefined]));
});
