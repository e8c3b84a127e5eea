import { applied } from '../../src/project/applying';
import { restoreProject } from '../../src/project/restore';
import { withGuesses } from '../../src/scene/guess/guesses';
import { replaceWithSketch } from '../../src/sketch/edits';
import { readSketch } from '../../src/sketch/read';
import { expect, faults } from '../browser/playground';
import { capture, expectSamePicture, hosted } from './real-host';

const SIZE = { width: 160, height: 120 };
const EMPTY = withGuesses(restoreProject({ type: 'clipspace', version: 1, scene: [] }).value);

async function pictureHere(app, code) {
  const sketch = readSketch(code, EMPTY).value;
  expect(sketch.remarks.filter(({ kind }) => kind === 'fault')).toEqual([]);
  const project = applied(EMPTY, replaceWithSketch(sketch));
  expect.soft(faults(await app.evaluate((value) => window.clipspace.open(value), project))).toEqual([]);
  return capture(app, { ...SIZE, time: 0 });
}

/** Runs the body of `draw` in p5. This runs in the host's page. */
function drawInP5({ body, renderer, width, height }) {
  return new Promise((resolve) => {
    new window.p5((p) => {
      p.setup = () => {
        const { elt } = p.createCanvas(width, height, p[renderer]);
        new Function('p', `with (p) { ${body} }`)(p);
        resolve(window.pictureOf(elt));
        p.noLoop();
      };
    });
  });
}

const FLAT = {
  'shapes in painter’s order': `strokeWeight(4); fill('tomato'); rect(10, 10, 70, 50); fill(0, 0, 255, 120); ellipse(80, 60, 70, 50);
    stroke('#0a0'); fill('rgba(255, 255, 0, 0.8)'); triangle(100, 20, 148, 40, 110, 100); noStroke(); fill(40);
    quad(10, 80, 60, 90, 20, 115, 30, 95); rectMode(CENTER); fill('hsl(280, 80%, 60%)'); rect(70, 100, 30, 24, 8);`,
  'caps, dots and scaled strokes': `strokeWeight(12); line(20, 16, 70, 16); strokeCap(SQUARE); line(20, 40, 70, 40); strokeCap(PROJECT);
    line(20, 64, 70, 64); strokeCap(ROUND); stroke(200, 0, 0); point(30, 100); translate(120, 60); rotate(0.5); scale(3);
    strokeWeight(2); noFill(); square(-6, -10, 14);`,
  'arcs and colour modes': `colorMode(HSB); strokeWeight(2); const modes = [PIE, CHORD, OPEN];
    for (let i = 0; i < 3; i++) { fill(40 + 110 * i, 80, 90); arc(28 + 52 * i, 30, 44, 34, 0.6, 4.5, modes[i]); }
    colorMode(RGB, 1); fill(0.2, 0.6, 1, 0.5); ellipseMode(CORNER); arc(20, 64, 110, 50, -2, 1);`,
  'paths of every mode': `strokeWeight(2); fill(250, 200, 0); beginShape();
    for (let i = 0; i < 10; i++) vertex(40 + (i % 2 ? 14 : 32) * cos((i * PI) / 5), 40 + (i % 2 ? 14 : 32) * sin((i * PI) / 5));
    endShape(CLOSE); noStroke(); let left = 4;
    for (const mode of [TRIANGLES, TRIANGLE_STRIP, QUAD_STRIP]) {
      fill(left * 2, 90, 200); beginShape(mode);
      for (let i = 0; i < 6; i++) vertex(left + 20 * floor(i / 2), 84 + (i % 2) * 28);
      endShape(); left += 52;
    }
    beginShape(); vertex(90, 10); vertex(150, 10); bezierVertex(160, 80, 110, 80, 90, 60);
    beginContour(); vertex(104, 20); vertex(104, 44); vertex(134, 20); endContour(); endShape(CLOSE);`,
  'classes, recursion and conditions': `class Tile { constructor(x) { this.x = x; } show(y) { rect(this.x, y, 20, 10); } }
    function branch(length) { line(0, 0, 0, -length); translate(0, -length);
      if (length > 16) for (const turn of [-0.7, 0.6]) { push(); rotate(turn); branch(length * 0.6); pop(); } }
    let k = 30; noStroke(); if (k > 20) fill(0, 150, 0); else fill(255, 0, 0);
    [4, 30].map((x) => new Tile(x)).forEach((tile, i) => tile.show(4 + 12 * i));
    if (k < 20) rect(0, 60, 40, 40); triangle(4, 70, k, 100, 4, 110); strokeWeight(4); stroke(90, 40, 0); line(k, 50, 4, 60);
    translate(100, 116); branch(44);`,
};

const SOLID = {
  'lights and materials': `noStroke(); ambientLight(50); directionalLight(200, 120, 60, 1, 1, -1); pointLight(0, 90, 220, 60, -40, 90);
    translate(-45, 0); rotateX(0.6); rotateY(0.5); fill(220, 240, 200); box(36, 50, 30); resetMatrix();
    translate(35, 0); ambientMaterial(250, 0, 0); specularMaterial(120); shininess(4); sphere(36, 48, 24);`,
  'a spot on a plane': `noStroke(); lightFalloff(0.5, 0.004, 0); spotLight(90, 250, 120, 20, 0, 100, -0.3, 0.1, -1, 1.2, 6); plane(140, 100);`,
  'round shapes': `noStroke(); lights(); fill(250, 160, 60); push(); translate(-52, 0); rotateX(0.5); cylinder(18, 60, 48); pop();
    push(); rotateZ(0.3); cone(20, 60, 48); pop(); translate(50, -24); push(); rotateY(0.6); torus(18, 7); pop();
    translate(0, 56); emissiveMaterial(0, 0, 120); ellipsoid(24, 14, 10, 48, 24);`,
  'normals and vertex colours': `push(); translate(-50, -25); rotateY(0.5); rotateX(-0.4); normalMaterial(); box(34); pop();
    noStroke(); beginShape(TRIANGLES);
    fill(255, 0, 0); vertex(0, -50, 0); fill(0, 255, 0); vertex(70, 0, 40); fill(0, 0, 255); vertex(0, 50, -40); endShape();`,
};

async function expectAsInP5({ app, host }, renderer, bodies) {
  await host.addScriptTag({ url: '/p5/lib/p5.min.js' });
  for (const [label, lines] of Object.entries(bodies)) {
    const body = `background(230); ${lines}`;
    const code = `function setup() { createCanvas(160, 120, ${renderer}); }\nfunction draw() { ${body} }`;
    const theirs = await host.evaluate(drawInP5, { body, renderer, ...SIZE });
    const ours = await pictureHere(app, code);
    // Edges are smoothed in different ways, so up to one pixel in a hundred may differ.
    expectSamePicture(ours, theirs, label, { tolerance: 40, strays: 192, colors: 4 });
    expectSamePicture(ours, theirs, `${label}, closely`, { tolerance: 6, strays: 1500 });
  }
}

hosted('a pasted 2D sketch looks as it does in p5', ({ app, host }) =>
  expectAsInP5({ app, host }, 'P2D', FLAT),
);

hosted('a pasted 3D sketch looks as it does in p5', ({ app, host }) =>
  expectAsInP5({ app, host }, 'WEBGL', SOLID),
);

// A known miss: along the strokes of a box, about 245 pixels differ, and 192 may.
hosted.fail('the edges of a box look as they do in p5', ({ app, host }) =>
  expectAsInP5({ app, host }, 'WEBGL', {
    edges: `push(); translate(-45, 30); rotateY(0.4); rotateX(-0.5); strokeWeight(3); box(28); pop(); ${SOLID['normals and vertex colours']}`,
  }),
);

hosted('Processing’s lights() gives half the fill, and half again by the cosine', async ({ app }) => {
  const { data } = await pictureHere(
    app,
    'void setup() { size(160, 120, P3D); } void draw() { lights(); noStroke(); fill(200, 100, 0); translate(80, 60); rotateY(PI / 3); box(80, 80, 1); }',
  );
  const middle = 4 * (60 * 160 + 80);
  expect(data.slice(middle, middle + 3)).toEqual([151, 75, 0].map((byte) => expect.closeTo(byte, -0.5)));
});
