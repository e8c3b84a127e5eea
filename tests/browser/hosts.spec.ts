import {
  centre,
  choose,
  dragBetween,
  evaluate,
  expect,
  open,
  pixels,
  project,
  spotIn,
  scripted,
  test,
} from './playground';

const SCENE = {
  scene: [
    {
      name: 'Ball',
      mesh: 'sphere',
      transform: ['translate(0.2, 0, 0)', 'rotateY(1)', 'scale(2)'],
      material: { diffuse: [1, 0.5, 0.25] },
    },
    { name: 'Lamp', light: { type: 'point', color: [0.8, 0.8, 0.8] }, transform: ['translate(-2, 3, 2)'] },
  ],
};

const lambert = (light, color, out = 'gl_FragColor') =>
  `${out} = vec4(max(dot(normalize(n), normalize(${light} - p)), 0.0) * ${color}, 1.0);`;
const stages = (vertexHead, place, fragmentHead, color) => ({
  vertex: `${vertexHead}\nvarying vec3 p, n;\nvoid main() { ${place} }`,
  fragment: `${fragmentHead}\nvarying vec3 p, n;\nvoid main() { ${color} }`,
});

/** One lighting model, as each host's users would write it. */
const LAMBERTS = {
  processing: stages(
    'uniform mat4 modelview, transform; uniform mat3 normalMatrix; attribute vec4 vertex; attribute vec3 normal;',
    'p = vec3(modelview * vertex); n = normalMatrix * normal; gl_Position = transform * vertex;',
    'uniform vec4 lightPosition[8]; uniform vec3 lightDiffuse[8];',
    lambert('lightPosition[0].xyz', 'lightDiffuse[0] * vec3(1, 0.5, 0.25)'),
  ),
  desktop: stages(
    '#version 120\nuniform mat4 model, view, projection; attribute vec3 aPos, aNormal;',
    'p = vec3(model * vec4(aPos, 1)); n = mat3(model) * aNormal; gl_Position = projection * view * vec4(p, 1);',
    '#version 120\nstruct L { vec3 position, diffuse; }; uniform L light; uniform vec3 objectColor;',
    lambert('light.position', 'light.diffuse * objectColor'),
  ),
  angel: stages(
    'uniform mat4 ModelView, Projection; attribute vec4 vPosition, vNormal;',
    'p = (ModelView * vPosition).xyz; n = (ModelView * vNormal).xyz; gl_Position = Projection * ModelView * vPosition;',
    'uniform vec4 LightPosition, DiffuseProduct;',
    lambert('LightPosition.xyz', 'DiffuseProduct.rgb'),
  ),
  fixed: stages(
    '',
    'p = vec3(gl_ModelViewMatrix * gl_Vertex); n = gl_NormalMatrix * gl_Normal; gl_Position = ftransform();',
    '',
    lambert('gl_LightSource[0].position.xyz', '(gl_LightSource[0].diffuse * gl_FrontMaterial.diffuse).rgb'),
  ),
  three: stages(
    '',
    'p = (modelViewMatrix * vec4(position, 1.0)).xyz; n = normalMatrix * normal; gl_Position = projectionMatrix * vec4(p, 1.0);',
    'uniform vec3 lightPos, lightColor, diffuseColor;',
    lambert('lightPos', 'lightColor * diffuseColor'),
  ),
  p5: stages(
    'uniform mat4 uModelViewMatrix, uProjectionMatrix; uniform mat3 uNormalMatrix; attribute vec3 aPosition, aNormal;',
    'p = (uModelViewMatrix * vec4(aPosition, 1.0)).xyz; n = uNormalMatrix * aNormal; gl_Position = uProjectionMatrix * vec4(p, 1.0);',
    'precision mediump float; uniform vec3 uLightPos, uLightColor; uniform vec4 uMaterialColor;',
    lambert('uLightPos', 'uLightColor * uMaterialColor.rgb'),
  ),
  // No name here tells a matrix, an attribute or the light's space.
  webgl1: stages(
    'uniform mat4 first, second, third; attribute vec4 corner; attribute vec3 a_normal;',
    'vec4 w = first * corner; p = w.xyz; n = mat3(first) * a_normal; gl_Position = third * (second * w);',
    'precision mediump float; uniform vec3 u_lightPosition, u_lightColor, kd;',
    lambert('u_lightPosition', 'u_lightColor * kd'),
  ),
};

const furthest = (a, b) => Math.max(...a.map((x, i) => Math.abs(x - b[i])));

scripted('one lighting model gives one picture in every host’s names and space', async ({ app }) => {
  const uniforms = {
    'light.position': [-2, 3, 2],
    'light.diffuse': [0.8, 0.8, 0.8],
    objectColor: [1, 0.5, 0.25],
  };
  await open(app, { ...LAMBERTS.desktop, uniforms }, SCENE);
  const byHand = await pixels(app, 32);
  expect(Math.max(...byHand.filter((_, i) => i % 4 === 0))).toBeGreaterThan(190);
  for (const [dialect, program] of Object.entries(LAMBERTS)) {
    const report = await open(app, program, SCENE);
    expect.soft(report.problems, dialect).toEqual([]);
    expect
      .soft(
        report.uniforms.filter(({ source }) => source !== 'auto'),
        dialect,
      )
      .toEqual([]);
    expect.soft((await project(app)).programs.main.auto.dialect).toBe(dialect);
    expect.soft(furthest(await pixels(app, 32), byHand), dialect).toBeLessThanOrEqual(2);
  }
});

scripted(
  'with no scene, a lighting shader gets a lit shape, and either stage alone draws',
  async ({ app }) => {
    const { vertex, fragment } = LAMBERTS.desktop;
    const lone =
      'varying vec3 vNormal, FragPos; uniform vec3 lightPos;\nvoid main() { gl_FragColor = vec4(dot(normalize(vNormal), normalize(lightPos - FragPos))); }';
    for (const program of [{ vertex, fragment }, LAMBERTS.fixed, { fragment: lone }, { vertex }]) {
      expect((await open(app, program)).problems).toEqual([]);
      expect((await centre(app))[0], JSON.stringify(program)).toBeGreaterThan(100);
      expect((await pixels(app, 9)).slice(0, 3)).toEqual([0, 0, 0]);
    }
  },
);

scripted('a light’s direction is turned whichever way the shader uses it', async ({ app }) => {
  const scene = [
    SCENE.scene[0],
    { name: 'Sun', light: { type: 'directional' }, transform: ['rotateY(0.6)'] },
  ];
  for (const toLight of ['lightDir', '-lightDir']) {
    const fragment = `uniform vec3 lightDir; varying vec3 p, n;\nvoid main() { gl_FragColor = vec4(dot(normalize(n), ${toLight})); }`;
    await open(app, { vertex: LAMBERTS.desktop.vertex, fragment }, { scene });
    expect((await centre(app))[0], toLight).toBeGreaterThan(200);
  }
});

scripted('screen shaders fill the canvas with their host’s inputs', async ({ app }) => {
  const cases = {
    shadertoy:
      'void mainImage(out vec4 c, in vec2 p) { c = vec4(p / iResolution.xy, iTime * texture(iChannel0, vec3(1)).a + float(iFrame) + 1.0 - sign(iTimeDelta), 0); }',
    book: 'precision mediump float; uniform vec2 u_resolution, u_mouse; uniform float u_time;\nvoid main() { gl_FragColor = vec4(gl_FragCoord.xy / (2.0 * u_mouse), u_time, 1.0); }',
    sandbox:
      'precision mediump float; uniform vec2 resolution, mouse; uniform float time;\nvoid main() { gl_FragColor = vec4(2.0 * mouse * gl_FragCoord.xy / resolution, time, 1.0); }',
    // A filter counts v from the top.
    p5: 'precision mediump float; varying vec2 vTexCoord; uniform sampler2D tex0;\nvoid main() { gl_FragColor = vec4(abs(vec2(0.0, 1.0) - vTexCoord), 1.0 - texture2D(tex0, vTexCoord).a, 1.0); }',
  };
  for (const [dialect, fragment] of Object.entries(cases)) {
    expect((await open(app, { fragment })).problems, dialect).toEqual([]);
    expect((await project(app)).programs.main.auto.dialect).toBe(dialect);
    expect(await pixels(app, 2), dialect).toEqual([
      64, 191, 0, 255, 191, 191, 0, 255, 64, 64, 0, 255, 191, 64, 0, 255,
    ]);
  }
});

scripted('p5’s rect fills the canvas under a shader that stretches it', async ({ app }) => {
  await open(app, {
    vertex:
      'attribute vec3 aPosition;\nvoid main() { gl_Position = vec4(aPosition.xy * 2.0 - 1.0, 0.0, 1.0); }',
    fragment: 'precision mediump float;\nvoid main() { gl_FragColor = vec4(1.0); }',
  });
  expect(new Set(await pixels(app, 8))).toEqual(new Set([255]));
});

scripted('each sampler reads its own texture from the first draw', async ({ app }) => {
  await open(app, {
    fragment:
      'uniform sampler2D image, normalMap, shadowMap;\nvoid main() { vec2 at = vec2(1.0 / 16.0); gl_FragColor = vec4(texture2D(image, at).r, texture2D(normalMap, at).r, texture2D(shadowMap, at).r, 1); }',
  });
  expect(furthest(await centre(app), [96, 128, 255, 255])).toBeLessThanOrEqual(1);
});

test('the dialect can be overridden', async ({ page }) => {
  await open(
    page,
    { fragment: 'void main() { gl_FragColor = vec4(cameraPosition, 1); }', dialect: 'webgl1' },
    { scene: [{ name: 'C', mesh: 'cube' }] },
  );
  await expect(page.getByRole('log')).toContainText('cameraPosition');
  await choose(page, /Dialect/, 'three.js');
  await expect(page.getByRole('log')).toBeHidden();
  expect(await centre(page)).toEqual([255, 255, 255, 255]);
});

test('a light is moved by its gizmo, and a material by its fields', async ({ page }) => {
  const scene = [SCENE.scene[0], { ...SCENE.scene[1], transform: ['translate(-1, 1, 1)'] }];
  await open(page, LAMBERTS.desktop, { scene, start: { node: 'Lamp', panel: 'scene' } });
  const before = await centre(page);
  const [x, y] = await spotIn(page.locator('[data-handle="Move along x"]').first());
  await dragBetween(page, [x, y], [x + 150, y + 40]);
  expect((await evaluate(page, 'lights[0].position'))[0]).toBeGreaterThan(-0.5);
  expect((await centre(page))[0]).toBeGreaterThan(before[0]);
  await page.getByRole('treeitem', { name: 'Ball' }).click();
  await page.getByRole('spinbutton', { name: /shininess/i }).fill('5');
  await page.keyboard.press('Enter');
  expect(await evaluate(page, 'vec2(material.shininess, backMaterial.shininess)', 'Ball')).toEqual([5, 5]);
});
