import { open, openFiles } from '../browser/playground';
import { capture, expectSamePicture, hosted } from './real-host';

const SIZE = { width: 96, height: 64 };
const RELEASES = { 'p5 1': '/p5/lib/p5.min.js', 'p5 2': '/p5-2/lib/p5.min.js' };

/** A sheet with a hill in it. Both sides get these same vertices. */
function hill() {
  const [position, normal, uv, indices] = [[], [], [], []];
  const cells = 8;
  for (let row = 0; row <= cells; row++) {
    for (let column = 0; column <= cells; column++) {
      const [x, y] = [column, row].map((n) => (2 * n) / cells - 1);
      const z = 0.6 * Math.exp(-2 * (x * x + y * y));
      const slope = [4 * x * z, 4 * y * z, 1];
      position.push(x, y, z);
      normal.push(...slope.map((part) => part / Math.hypot(...slope)));
      uv.push(column / cells, row / cells);
      const corner = row * (cells + 1) + column;
      if (row < cells && column < cells)
        indices.push(corner, corner + 1, corner + cells + 2, corner, corner + cells + 2, corner + cells + 1);
    }
  }
  return { position, normal, uv, indices };
}

const MESH = hill();
const rgb = (...bytes) => bytes.map((byte) => byte / 255);
const BLACK = [0, 0, 0];

/** The sketch in `drawInP5`, as a project. p5 has a camera whose y points down. */
const SCENE = {
  background: [0, 0, 0, 1],
  camera: {
    view: 'lookAt(vec3(100, -80, 300), vec3(0), vec3(0, 1, 0))',
    projection: 'scale(1, -1) * perspective(0.8, aspect, 10, 1000)',
  },
  scene: [
    {
      name: 'Hill',
      mesh: MESH,
      transform: ['translate(10, -5, 0)', 'rotateZ(0.3)', 'scale(130, 90, 100)'],
      material: {
        diffuse: rgb(250, 200, 150),
        ambient: rgb(200, 100, 250),
        specular: rgb(100, 150, 50),
        emission: rgb(10, 0, 30),
        shininess: 12,
      },
    },
    {
      name: 'Sun',
      light: {
        type: 'directional',
        color: rgb(120, 40, 10),
        ambient: rgb(20, 30, 10),
        specular: rgb(90, 60, 30),
      },
      transform: ['rotateY(0.5)'],
    },
    {
      name: 'Lamp',
      light: {
        color: rgb(20, 160, 40),
        ambient: rgb(10, 5, 25),
        specular: rgb(30, 200, 90),
        falloff: [0.5, 0.002, 0.00001],
      },
      transform: ['translate(-90, 40, 160)'],
    },
    {
      name: 'Torch',
      light: {
        type: 'spot',
        color: rgb(30, 20, 220),
        ambient: BLACK,
        specular: rgb(10, 20, 250),
        angle: 0.35,
        exponent: 9,
        falloff: [0.5, 0.002, 0.00001],
      },
      transform: ['translate(20, -30, 250)', 'rotateY(-0.1)'],
    },
  ],
};

/** Draws once with each program, and returns the pictures. This runs in the host's page. */
function drawInP5({ programs, mesh, width, height }) {
  const inThrees = (list) => Array.from({ length: list.length / 3 }, (_, i) => list.slice(3 * i, 3 * i + 3));
  return new Promise((resolve) => {
    new window.p5((p) => {
      p.setup = () => {
        p.pixelDensity(1);
        p.createCanvas(width, height, p.WEBGL);
        const geometry = new window.p5.Geometry(1, 1);
        geometry.gid = 'hill';
        geometry.vertices = inThrees(mesh.position).map((point) => p.createVector(...point));
        geometry.vertexNormals = inThrees(mesh.normal).map((normal) => p.createVector(...normal));
        geometry.uvs = mesh.uv;
        geometry.faces = inThrees(mesh.indices);
        const draw = ({ vertex, fragment }) => {
          p.push();
          p.background(0);
          p.noStroke();
          p.camera(100, -80, 300, 0, 0, 0, 0, 1, 0);
          p.perspective(0.8, width / height, 10, 1000);
          p.noLights();
          p.lightFalloff(0.5, 0.002, 0.00001);
          p.ambientLight(20, 30, 10);
          p.ambientLight(10, 5, 25);
          p.specularColor(90, 60, 30);
          p.directionalLight(120, 40, 10, -Math.sin(0.5), 0, -Math.cos(0.5));
          p.specularColor(30, 200, 90);
          p.pointLight(20, 160, 40, -90, 40, 160);
          p.specularColor(10, 20, 250);
          p.spotLight(30, 20, 220, 20, -30, 250, Math.sin(0.1), 0, -Math.cos(0.1), 0.35, 9);
          p.fill(250, 200, 150);
          p.ambientMaterial(200, 100, 250);
          p.specularMaterial(100, 150, 50);
          p.emissiveMaterial(10, 0, 30);
          p.shininess(12);
          p.shader(p.createShader(vertex, fragment));
          p.translate(10, -5, 0);
          p.rotateZ(0.3);
          p.scale(130, 90, 100);
          p.model(geometry);
          p.pop();
          return window.pictureOf(p.canvas);
        };
        resolve(programs.map(draw));
      };
    });
  });
}

const MATRICES = `precision highp float;
attribute vec3 aPosition, aNormal;
attribute vec2 aTexCoord;
uniform mat4 uModelMatrix, uViewMatrix, uModelViewMatrix, uProjectionMatrix, uModelViewProjectionMatrix;
uniform mat3 uNormalMatrix;
varying vec3 vEye, vNormal, vWorld;
varying vec2 vUv;
void main() {
  vWorld = (uModelMatrix * vec4(aPosition, 1.0)).xyz;
  vEye = (uModelViewMatrix * vec4(aPosition, 1.0)).xyz;
  vNormal = uNormalMatrix * aNormal;
  vUv = aTexCoord;
  gl_Position = 0.5 * (uModelViewProjectionMatrix * vec4(aPosition, 1.0) + uProjectionMatrix * uViewMatrix * vec4(vWorld, 1.0));
}`;

const shading = (declarations, body) => ({
  vertex: MATRICES,
  fragment: `precision highp float;
varying vec3 vEye, vNormal, vWorld;
varying vec2 vUv;
uniform mat4 uViewMatrix;
uniform vec4 uMaterialColor;
${declarations}
void main() {
  vec3 n = normalize(vNormal), color = vec3(0.0);
  ${body}
  gl_FragColor = vec4(color, 1.0);
}`,
});

/** Each program shows some of the values that p5 supplies. */
const programsFor = (release) => ({
  geometry: shading('', 'color = vec3(vUv, 0.3) * 0.5 + fract(vWorld / 1000.0 + 0.5) * 0.3 + 0.2 * n;'),
  'directional lights': shading(
    'uniform int uDirectionalLightCount; uniform vec3 uLightingDirection[5], uDirectionalDiffuseColors[5], uDirectionalSpecularColors[5];',
    `for (int i = 0; i < 5; i++) if (i < uDirectionalLightCount)
       color += 0.1 + (uDirectionalDiffuseColors[i] + uDirectionalSpecularColors[i].bgr) * dot(n, -(uViewMatrix * vec4(uLightingDirection[i], 0.0)).xyz);`,
  ),
  'point lights': shading(
    `uniform int uPointLightCount; uniform vec3 uPointLightLocation[5], uPointLightDiffuseColors[5], uPointLightSpecularColors[5];
     uniform float uConstantAttenuation, uLinearAttenuation, uQuadraticAttenuation;`,
    `for (int i = 0; i < 5; i++) if (i < uPointLightCount) {
       float d = distance(uPointLightLocation[i], vWorld);
       color += 0.1 + (uPointLightDiffuseColors[i] + 0.5 * uPointLightSpecularColors[i].gbr) / (uConstantAttenuation + d * uLinearAttenuation + d * d * uQuadraticAttenuation);
     }`,
  ),
  'spot lights': shading(
    `uniform int uSpotLightCount; uniform float uSpotLightAngle[5], uSpotLightConc[5];
     uniform vec3 uSpotLightLocation[5], uSpotLightDirection[5], uSpotLightDiffuseColors[5], uSpotLightSpecularColors[5];`,
    `for (int i = 0; i < 5; i++) if (i < uSpotLightCount) {
       float along = dot(normalize(vWorld - uSpotLightLocation[i]), uSpotLightDirection[i]);
       color += 0.1 + clamp(20.0 * (along - uSpotLightAngle[i]), 0.0, 1.0) * pow(along, uSpotLightConc[i]) * (uSpotLightDiffuseColors[i] + 0.5 * uSpotLightSpecularColors[i].brg);
     }`,
  ),
  'ambient light':
    release === 'p5 1'
      ? shading(
          'uniform int uAmbientLightCount; uniform vec3 uAmbientColor[5];',
          'for (int i = 0; i < 5; i++) if (i < uAmbientLightCount) color += 6.0 * vUv.x * uAmbientColor[i];',
        )
      : shading('uniform vec3 uAmbientColor;', 'color = 6.0 * vUv.x * uAmbientColor;'),
  material: shading(
    'uniform vec4 uAmbientMatColor, uSpecularMatColor, uEmissiveMatColor, uTint; uniform float uShininess, uMetallic;',
    `color = mix(mix(uMaterialColor, uAmbientMatColor, vUv.x), mix(uSpecularMatColor, 4.0 * uEmissiveMatColor, vUv.x), vUv.y).rgb;
     color = color * uTint.rgb * uTint.a / 65025.0 * 10.0 / uShininess + uMetallic;`,
  ),
  switches: shading(
    'uniform bool uUseLighting, uUseVertexColor, uUseImageLight, uSpecular, uEmissive, uHasSetAmbient;',
    'color = vUv.x * (0.6 * vec3(uUseLighting, uUseVertexColor, uSpecular) + 0.3 * vec3(uUseImageLight, uEmissive, uHasSetAmbient));',
  ),
  ...(release === 'p5 2' && {
    'more matrices': shading(
      'uniform mat3 uModelNormalMatrix, uCameraNormalMatrix; uniform vec4 uViewport;',
      'color = 0.4 + 20.0 * (uModelNormalMatrix * n) + 0.2 * (uCameraNormalMatrix * n); color.rg *= gl_FragCoord.xy / uViewport.zw;',
    ),
  }),
});

async function loadP5(host, url) {
  // p5 2 fetches the texts of its error messages.
  await host.route('**/*.json', (route) => route.fulfill({ json: {} }));
  await host.addScriptTag({ url });
}

/** Draws a picture on p5's `rect` with one shader, and as the input of a filter with another. This runs in the host's page. */
function drawPicturesInP5({ textured, filter, png, width, height }) {
  return new Promise((resolve) => {
    new window.p5((p) => {
      p.setup = async () => {
        p.pixelDensity(1);
        p.createCanvas(width, height, p.WEBGL);
        const image = await new Promise((loaded) => p.loadImage(png, loaded));
        p.noStroke();
        p.push();
        const shader = p.createShader(textured.vertex, textured.fragment);
        p.shader(shader);
        shader.setUniform('picture', image);
        p.rect(0, 0, width, height);
        p.pop();
        const pictures = [window.pictureOf(p.canvas)];
        p.resetShader();
        p.clear();
        p.image(image, -width / 2, -height / 2, width, height);
        p.filter(p.createFilterShader(filter.fragment));
        resolve([...pictures, window.pictureOf(p.canvas)]);
      };
    });
  });
}

const PICTURE_PROGRAMS = {
  textured: {
    vertex: `attribute vec3 aPosition; attribute vec2 aTexCoord; varying vec2 vTexCoord;
void main() { vTexCoord = aTexCoord; gl_Position = vec4(aPosition.xy * 2.0 - 1.0, 0.0, 1.0); }`,
    fragment: `precision highp float; varying vec2 vTexCoord; uniform sampler2D picture;
void main() { gl_FragColor = vec4(texture2D(picture, vec2(vTexCoord.x, 1.0 - vTexCoord.y)).rg, vTexCoord.y, 1.0); }`,
  },
  filter: {
    fragment: `precision highp float; varying vec2 vTexCoord; uniform sampler2D tex0; uniform vec2 texelSize, canvasSize;
void main() { gl_FragColor = vec4(texture2D(tex0, vTexCoord * 0.5 + vec2(9.0, 17.0) * texelSize).rg, vTexCoord.y * canvasSize.y / canvasSize.x, 1.0); }`,
  },
};

/** Returns a picture that gets redder to the right and greener downward, as a data URL. */
const gradient = (page) =>
  page.evaluate(({ width, height }) => {
    const canvas = Object.assign(document.createElement('canvas'), { width, height });
    const image = new ImageData(width, height);
    for (let i = 0; i < width * height; i++)
      image.data.set([2 * (i % width), 3 * Math.floor(i / width), 0, 255], 4 * i);
    canvas.getContext('2d').putImageData(image, 0, 0);
    return canvas.toDataURL();
  }, SIZE);

for (const [release, url] of Object.entries(RELEASES)) {
  hosted(`a shader draws what it draws in ${release}`, async ({ app, host }) => {
    const programs = programsFor(release);
    await loadP5(host, url);
    const pictures = await host.evaluate(drawInP5, {
      programs: Object.values(programs),
      mesh: MESH,
      ...SIZE,
    });
    for (const [i, [name, program]] of Object.entries(programs).entries()) {
      await open(app, program, SCENE);
      expectSamePicture(await capture(app, SIZE), pictures[i], name, { colors: 50 });
    }
  });

  hosted(`a picture and a filter are the same way up as in ${release}`, async ({ app, host }) => {
    await loadP5(host, url);
    const png = await gradient(host);
    const pictures = await host.evaluate(drawPicturesInP5, { ...PICTURE_PROGRAMS, png, ...SIZE });
    for (const [i, [name, { vertex, fragment }]] of Object.entries(PICTURE_PROGRAMS).entries()) {
      const files = {
        ...(vertex && { 'a.vert': vertex }),
        'a.frag': fragment,
        'picture.png': Buffer.from(png.split(',')[1], 'base64'),
      };
      await openFiles(app, files);
      expectSamePicture(await capture(app, SIZE), pictures[i], name, { colors: 50 });
    }
  });
}
