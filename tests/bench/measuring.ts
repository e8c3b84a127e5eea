import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];
}

export const median = (values) => percentile(values, 0.5);

/** A miss is printed, and fails nothing: these are figures, and not tests. */
export function report(name, value, unit, most?, detail = '') {
  const verdict = most === undefined ? '' : `${value <= most ? 'meets' : 'MISSES'} ${most}`;
  console.log(
    `  ${name.padEnd(52)} ${value.toFixed(unit === '' ? 0 : 2).padStart(8)} ${unit.padEnd(3)} ${verdict.padEnd(12)} ${detail}`,
  );
}

export function reportRatio(name, own, baseline, most, what) {
  report(
    name,
    median(own) / median(baseline),
    '×',
    most,
    `${median(own).toFixed(1)} ms against ${median(baseline).toFixed(1)} ms for ${what}`,
  );
}

const LIBRARIES = {
  '/twgl.js': 'node_modules/twgl.js/dist/7.x/twgl-full.js',
  '/glslCanvas.js': 'node_modules/glslCanvas/dist/GlslCanvas.min.js',
};

/** Serves a baseline's page, with the libraries that baselines use. */
export async function baselinePage(html) {
  const server = createServer(({ url }, response) =>
    LIBRARIES[url]
      ? response.setHeader('Content-Type', 'text/javascript').end(readFileSync(LIBRARIES[url]))
      : response
          .setHeader('Content-Type', 'text/html')
          .end(`<!doctype html><link rel="icon" href="data:,">${html}`),
  );
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  server.unref();
  return `http://127.0.0.1:${server.address().port}/`;
}

/**
 * Runs in every page before its own scripts, so that all are timed alike. `watch.next()` gives the time from the next
 * key or pointer move, or from the navigation, until a draw to the canvas has been read back with another colour.
 */
function watchDrawing() {
  const watch = (window.watch = {
    compiles: 0,
    draws: 0,
    objects: 0,
    color: '',
    since: 0,
    waiting: undefined,
  });
  watch.next = () =>
    new Promise((resolve, reject) => {
      watch.waiting = resolve;
      setTimeout(
        () => reject(new Error(`No new picture came on ${location.href.slice(0, 40)} after ${watch.color}.`)),
        10_000,
      );
    });
  (watch.first = watch.next()).catch(() => undefined);
  for (const type of ['keydown', 'pointermove'])
    addEventListener(type, () => (watch.since = performance.now()), true);
  for (const { prototype } of [WebGLRenderingContext, WebGL2RenderingContext]) {
    const after = (name, then) => {
      const own = prototype[name];
      prototype[name] = function (...args) {
        const result = own.apply(this, args);
        then(this, args, result);
        return result;
      };
    };
    after('compileShader', () => watch.compiles++);
    const live = new WeakSet();
    for (const name of Object.getOwnPropertyNames(prototype)) {
      if (/^(create|fenceSync)/.test(name))
        after(name, (_, __, made) => made && live.add(made) && watch.objects++);
      if (/^delete/.test(name)) after(name, (_, [made]) => live.delete(made) && watch.objects--);
    }
    for (const name of ['drawElements', 'drawArrays'])
      after(name, (gl) => {
        watch.draws++;
        if (!watch.waiting || gl.getParameter(gl.FRAMEBUFFER_BINDING)) return;
        const pixel = new Uint8Array(4);
        gl.readPixels(
          gl.drawingBufferWidth >> 1,
          gl.drawingBufferHeight >> 1,
          1,
          1,
          gl.RGBA,
          gl.UNSIGNED_BYTE,
          pixel,
        );
        const color = pixel.slice(0, 3).join();
        if (color === watch.color || color === '0,0,0') return;
        watch.color = color;
        watch.size = [gl.drawingBufferWidth, gl.drawingBufferHeight, gl.getContextAttributes().antialias];
        watch.waiting(performance.now() - watch.since);
        watch.waiting = undefined;
      });
  }
}

export async function watchedPage(browser, baseURL, url) {
  const page = await browser.newPage({
    baseURL,
    viewport: { width: 1440, height: 900 },
    serviceWorkers: 'block',
  });
  await page.addInitScript(watchDrawing);
  if (url) await page.goto(url);
  return page;
}

export async function timeToPixels(page, act) {
  await page.evaluate(() => void (window.timing = window.watch.next()));
  await act();
  return page.evaluate(() => window.timing);
}

export const CANVAS = { width: 512, height: 512 };

/** The same numbers for every contender. */
export function sphere(rings) {
  const [position, indices] = [[], []];
  for (let ring = 0; ring <= rings; ring++)
    for (let step = 0; step <= 2 * rings; step++) {
      const [down, round] = [(Math.PI * ring) / rings, (Math.PI * step) / rings];
      position.push(Math.sin(down) * Math.cos(round), Math.cos(down), Math.sin(down) * Math.sin(round));
      const [a, b] = [ring * (2 * rings + 1) + step, (ring + 1) * (2 * rings + 1) + step];
      if (ring < rings && step < 2 * rings) indices.push(a, a + 1, b, a + 1, b + 1, b);
    }
  return { position, normal: position, indices };
}

export const VERTEX = `#version 300 es
uniform mat4 transform;
uniform mat4 modelview;
uniform mat3 normalMatrix;
in vec4 position;
in vec3 normal;
out vec3 eyePosition;
out vec3 eyeNormal;
void main() {
  eyePosition = (modelview * position).xyz;
  eyeNormal = normalMatrix * normal;
  gl_Position = transform * position;
}`;

/** Thirty lines. Its last ones hold what the benchmarks edit: a comment, a literal, and a row of signs. */
export const phong = (salt = 0) => `#version 300 es
precision highp float;
uniform vec3 tint;
in vec3 eyePosition;
in vec3 eyeNormal;
out vec4 color;

const vec3 LAMP = vec3(2.0, 3.0, 1.${salt});

float diffuse(vec3 n, vec3 l) {
  return max(dot(n, l), 0.0);
}

float specular(vec3 n, vec3 l, vec3 v) {
  return pow(max(dot(reflect(-l, n), v), 0.0), 32.0);
}

void main() {
  vec3 n = normalize(eyeNormal);
  vec3 l = normalize(LAMP - eyePosition);
  vec3 v = normalize(-eyePosition);
  float fade = 1.0 / (1.0 + 0.01 * distance(LAMP, eyePosition));
  vec3 lit = fade * (tint * diffuse(n, l) + specular(n, l, v));
  color = vec4(lit, 1.0);
  float a = 0.01 * n.z;
  // A comment
  color.g = n.z * 0.1
  ;
  color.b = 0.7 * n.z${' - a'.repeat(24)}
;}`;

const CAMERA = { view: 'translate(0, 0, -3)', projection: 'perspective(1, 1, 0.1, 100)' };

export const benchProject = (fragment, scene) => ({
  type: 'clipspace',
  version: 1,
  canvas: CANVAS,
  background: [0, 0, 0, 1],
  camera: CAMERA,
  programs: {
    main: {
      vertex: VERTEX,
      fragment,
      uniforms: {
        tint: [1, 0.5, 0.3],
        transform: 'transform',
        modelview: 'modelview',
        normalMatrix: 'normalMatrix',
      },
    },
  },
  scene,
});
