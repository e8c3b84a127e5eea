import { expect, test } from 'vitest';
import { expectClose, open, valueOf } from './projects';

const guessed = (main, rest = {}) => open({ programs: { main }, ...rest });
const expressions = (main) =>
  Object.fromEntries(
    Object.entries(guessed(main).programs.main.auto.uniforms).map(([name, { expression }]) => [
      name,
      expression,
    ]),
  );
const placing = (uniforms, position) => ({
  vertex: `uniform ${uniforms}; attribute vec4 corner;\nvoid main() { gl_Position = ${position}; }`,
});

test.each([
  ['mat4 a', 'a * corner', { a: 'projection * view * model' }],
  ['mat3 a', 'vec4(a * corner.xyw, 1)', { a: 'affine2d(projection * view * model)' }],
  ['mat4 a, b', 'a * b * corner', { a: 'projection', b: 'view * model' }],
  ['mat4 a, b, c', 'c * (b * (a * corner))', { c: 'projection', b: 'view', a: 'model' }],
  ['mat4 transform, view, projection', 'projection * view * transform * corner', { transform: 'model' }],
  ['mat4 VP, M', 'VP * M * corner', { VP: 'projection * view', M: 'model' }],
  ['mat4 u_matrix, u_viewInverse', 'u_matrix * corner', { u_viewInverse: 'inverse(view)' }],
  [
    'mat4 u_worldInverseTranspose',
    'corner',
    { u_worldInverseTranspose: 'mat4(transpose(inverse(mat3(model))))' },
  ],
])('uniform %s in %s is bound by its place', (uniforms, position, expected) => {
  expect(expressions(placing(uniforms, position))).toMatchObject(expected);
});

test('an attribute with an unknown name is the position only if it reaches gl_Position', () => {
  const vertex =
    'attribute vec3 extra, spot; varying vec3 v;\nvoid main() { v = extra; vec4 p = vec4(spot, 1); gl_Position = p; }';
  expect(guessed({ vertex }).programs.main.auto.attributes).toEqual({ extra: null, spot: 'position' });
});

test('a name means what its type allows', () => {
  const fragment =
    'struct M { sampler2D diffuse; vec3 specular; float shininess; }; uniform M material; uniform float theta;';
  expect(guessed({ fragment }).programs.main.auto.uniforms).toMatchObject({
    'material.diffuse': { texture: 'checker' },
    'material.specular': { expression: 'material.specular' },
    'material.shininess': { expression: 'material.shininess' },
    theta: { expression: 'time' },
  });
});

test('lights are listed by kind, hidden ones are off, and spare ones are dark', () => {
  const project = open({
    scene: [
      { name: 'Off', light: {}, hidden: true },
      { name: 'Sun', light: { type: 'directional' }, transform: ['rotateX(-PI / 2)'] },
      {
        name: 'Arm',
        transform: ['translate(1, 0, 0)'],
        children: [{ name: 'Bulb', light: { color: [1, 0, 0] }, transform: ['translate(0, 2, 0)'] }],
      },
    ],
  });
  expectClose(valueOf(project, 'lights[0].position'), [0, 1, 0, 0]);
  expectClose(valueOf(project, 'lights[0].direction'), [0, -1, 0]);
  expectClose(valueOf(project, 'pointLights[0].position'), [1, 2, 0, 1]);
  expectClose(valueOf(project, 'vec4(lights[2].color, lightCount)'), [0, 0, 0, 2]);
});

test('a material is inherited field by field, and its back follows its front', () => {
  const child = { name: 'Child', material: { shininess: 4, back: { diffuse: [0, 0, 1] } } };
  const project = open({ scene: [{ name: 'Parent', material: { diffuse: [1, 0, 0] }, children: [child] }] });
  expect(valueOf(project, 'vec4(material.diffuse, material.shininess)', 'Child')).toEqual([1, 0, 0, 4]);
  expect(valueOf(project, 'vec4(backMaterial.diffuse, backMaterial.shininess)', 'Child')).toEqual([
    0, 0, 1, 4,
  ]);
});

test.each([
  ['vec3 lightSpecular', 'lights[0].specular'],
  ['vec3 uLightSpecular', 'lights[0].specular'],
  ['vec3 lightspecular', 'lights[0].specular'],
  ['vec3 LIGHT_SPECULAR', 'lights[0].specular'],
  ['vec3 lightSpecularColor', 'lights[0].specular'],
  ['vec3 specularLight', 'lights[0].specular'],
  ['vec3 lightsSpecular', 'lights[0].specular'],
  ['vec3 lightSourceColor', 'lights[0].color'],
  ['vec3 uSpotLightColor', 'lights[0].color'],
  ['vec3 lightDiffuse', 'lights[0].color'],
  ['float lightStrength', '1'],
  ['float light_strength', '1'],
  ['vec2 lightSpot', 'vec2(max(0, cos(lights[0].angle)), lights[0].exponent)'],
  ['int numPointLights', 'lightCount'],
])('the light uniform “%s” is bound by its words', (declaration, expression) => {
  const bound = expressions({ fragment: `uniform ${declaration};\nvoid main() {}` });
  expect(bound[declaration.split(' ')[1]]).toBe(expression);
});

test('a shader with several kinds of light gets a count of each kind', () => {
  const fragment = `uniform int numPointLights, dirLightCount; uniform vec3 pointLightColor, dirLightColor;
void main() { gl_FragColor = vec4(pointLightColor + dirLightColor, 1); }`;
  expect(expressions({ fragment })).toMatchObject({
    numPointLights: 'pointLightCount',
    dirLightCount: 'directionalLightCount',
  });
});

test('p5’s values go to its own shaders in any version, and not to others that share a name', () => {
  const body = 'uniform vec4 uTint; out vec4 c;\nvoid main() { c = uTint; }';
  const own = guessed({
    fragment: `#version 300 es\nprecision highp float; uniform vec3 uDirectionalDiffuseColors[5]; ${body}`,
  });
  expect(own.programs.main.auto).toMatchObject({
    dialect: 'p5',
    uniforms: { uTint: { expression: 'vec4(255)' } },
  });
  const vertex = 'attribute vec4 aPosition;\nvoid main() { gl_Position = aPosition; }';
  expect(expressions({ vertex, fragment: body })).toEqual({ uTint: undefined });
});

test('a second attribute named for coordinates holds the texture’s', () => {
  const vertex =
    'attribute vec3 inPos; attribute vec2 inCoord; varying vec2 v;\nvoid main() { v = inCoord; gl_Position = vec4(inPos, 1); }';
  expect(guessed({ vertex }).programs.main.auto.attributes).toEqual({ inPos: 'position', inCoord: 'uv' });
});

test('a normal matrix that the view is applied after leads to the world', () => {
  const vertex = `uniform mat4 model, view, projection; uniform mat3 normalMatrix; attribute vec3 position, normal; varying vec3 n;
void main() { n = mat3(view) * normalMatrix * normal; gl_Position = projection * view * model * vec4(position, 1); }`;
  expect(expressions({ vertex }).normalMatrix).toBe('transpose(inverse(mat3(model)))');
});
