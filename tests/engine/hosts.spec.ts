import { centre, expect, open, pixels, project, scripted } from '../browser/playground';
import { SCENE, LAMBERTS } from '../fixtures/hosts';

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
