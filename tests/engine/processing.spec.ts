import { mat3, mat4, vec3 } from 'gl-matrix';
import { centre, expect, open, scripted } from '../browser/playground';

// The expected values follow `PGraphicsOpenGL.java` and `PShader.java` of Processing 4, which cannot run in a browser.

const ALL_NAMES = {
  vertex: `uniform mat4 modelviewMatrix, transformMatrix, projectionMatrix, texMatrix;
uniform mat3 normalMatrix;
uniform int lightCount;
uniform vec4 lightPosition[8];
uniform vec3 lightNormal[8], lightAmbient[8], lightDiffuse[8], lightSpecular[8], lightFalloff[8];
uniform vec2 lightSpot[8];
attribute vec4 position, color, ambient, specular, emissive;
attribute vec3 normal;
attribute float shininess;
varying vec4 vertColor;
void main() {
  vec3 p = (modelviewMatrix * position).xyz, n = normalize(normalMatrix * normal), sum = emissive.rgb;
  for (int i = 0; i < lightCount; i++) {
    vec3 away = lightPosition[i].xyz - p;
    vec3 l = lightPosition[i].w == 0.0 ? -lightNormal[i] : normalize(away);
    float share = 1.0 / dot(lightFalloff[i], vec3(1.0, length(away), dot(away, away)));
    if (lightSpot[i].y > 0.0) share *= step(lightSpot[i].x, dot(-l, lightNormal[i]));
    float gloss = pow(max(dot(n, normalize(l - normalize(p))), 0.0), shininess);
    sum += share * (lightAmbient[i] * ambient.rgb + lightDiffuse[i] * color.rgb * max(dot(n, l), 0.0) + lightSpecular[i] * specular.rgb * gloss);
  }
  vertColor = vec4(sum, 1.0);
  gl_Position = transformMatrix * position;
}`,
  fragment: 'varying vec4 vertColor;\nvoid main() { gl_FragColor = vertColor; }',
};

/** Returns the value of each automatic binding, for the first node. */
const boundValues = (app) =>
  app.evaluate(() => {
    const { programs, scene } = window.clipspace.project();
    const bindings = Object.entries(programs.main.auto.uniforms);
    return Object.fromEntries(
      bindings.map(([name, { expression }]) => [name, window.clipspace.evaluate(expression, scene[0].name)]),
    );
  });

function expectNear(actual, expected, label) {
  const numbers = [...expected];
  expect
    .soft([actual].flat().slice(0, numbers.length), label)
    .toEqual(numbers.map((x) => expect.closeTo(x + 0, 4)));
}

scripted('each value is the one that Processing computes', async ({ app }) => {
  const falloff = [0.5, 0.1, 0.02];
  await open(app, ALL_NAMES, {
    camera: {
      view: 'lookAt(vec3(1, 2, 6), vec3(0), vec3(0, 1, 0))',
      projection: 'scale(1, -1) * perspective(1, 1.5, 0.1, 50)',
    },
    scene: [
      { name: 'Ball', mesh: 'sphere', transform: ['rotateY(0.4)', 'scale(1, 2, 3)'] },
      {
        name: 'Sun',
        light: {
          type: 'directional',
          color: [0.1, 0.2, 0.3],
          ambient: [0, 0, 0],
          specular: [0.3, 0, 0],
          falloff,
        },
        transform: ['rotateY(0.5)'],
      },
      {
        name: 'Lamp',
        light: { color: [0.4, 0.5, 0.6], ambient: [0.1, 0, 0], specular: [0, 0.3, 0], falloff },
        transform: ['translate(-2, 3, 1)'],
      },
      {
        name: 'Torch',
        light: { type: 'spot', color: [0.7, 0.8, 0.9], ambient: [0, 0, 0], angle: 0.4, exponent: 7, falloff },
        transform: ['translate(0, 1, 5)'],
      },
      { name: 'Flood', light: { type: 'spot', angle: 2, exponent: 3 }, transform: ['translate(0, 0, 9)'] },
    ],
  });
  const values = await boundValues(app);
  const view = mat4.lookAt([], [1, 2, 6], [0, 0, 0], [0, 1, 0]);
  const modelview = mat4.scale([], mat4.rotateY([], view, 0.4), [1, 2, 3]);
  const projection = mat4.multiply(
    [],
    mat4.fromScaling([], [1, -1, 1]),
    mat4.perspective([], 1, 1.5, 0.1, 50),
  );
  const point = (...place) => [...vec3.transformMat4([], place, view), 1];
  const ray = (...direction) => vec3.transformMat3([], direction, mat3.fromMat4([], view));
  const expected = {
    modelviewMatrix: modelview,
    projectionMatrix: projection,
    transformMatrix: mat4.multiply([], projection, modelview),
    normalMatrix: mat3.normalFromMat4([], modelview),
    lightCount: [4],
    // A point light has no normal.
    lightNormal: [...ray(-Math.sin(0.5), 0, -Math.cos(0.5)), 0, 0, 0, ...ray(0, 0, -1)],
    lightAmbient: [0, 0, 0, 0.1, 0, 0, 0, 0, 0],
    lightDiffuse: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9],
    lightSpecular: [0.3, 0, 0, 0, 0.3, 0, 0.7, 0.8, 0.9],
    // A directional light does not fade.
    lightFalloff: [1, 0, 0, ...falloff, ...falloff],
    // A light that is no spot has (0, 0), and a cone's cosine is never negative.
    lightSpot: [0, 0, 0, 0, Math.cos(0.4), 7, 0, 3],
  };
  for (const [name, numbers] of Object.entries(expected)) expectNear(values[name], numbers, name);
  expectNear(values.lightPosition.slice(3), [0, ...point(-2, 3, 1), ...point(0, 1, 5)], 'lightPosition');
});

scripted('a shader with all of Processing’s lights is lit as soon as it is opened', async ({ app }) => {
  const { problems, uniforms } = await open(app, ALL_NAMES);
  expect(problems).toEqual([]);
  expect(uniforms.filter(({ source }) => source !== 'auto')).toEqual([]);
  expect((await centre(app))[0]).toBeGreaterThan(180);
});

scripted('a stroke shader gets Processing’s defaults', async ({ app }) => {
  const vertex = `#define PROCESSING_LINE_SHADER
uniform mat4 transform; uniform int perspective; uniform vec3 scale; attribute vec4 position, direction;
void main() { gl_Position = transform * vec4(scale * position.xyz + float(perspective) * direction.xyz, 1.0); }`;
  await open(app, { vertex });
  expect(await boundValues(app)).toMatchObject({ perspective: 0, scale: [0.999, 0.999, 0.999] });
});

scripted('a light stays in eye space in a shader that wrongly expects it elsewhere', async ({ app }) => {
  const vertex = `uniform mat4 transform; uniform vec4 lightPosition; attribute vec4 position; varying vec4 vertColor;
void main() { vertColor = lightPosition - position; gl_Position = transform * position; }`;
  await open(
    app,
    { vertex },
    { camera: { view: 'translate(0, 0, -9)' }, scene: [{ name: 'Ball', mesh: 'sphere' }] },
  );
  expect((await boundValues(app)).lightPosition).toEqual([2, 4, -4, 1]);
});
