import { callText } from '../expression/calls';
import { MAX_PICTURE_SIDE } from '../project/limits';
import { colorOf, fixedColorOf } from './colors';
import { erase } from './painter';
import { literal, negated, written, type Quantity } from './quantity';
import type { Call, Library, Reading } from './reading';
import { HOST, type Thing, type Value } from './values';

const isRenderer3d = (arg: Value): boolean => arg === 'P3D' || arg === 'WEBGL' || arg === 'OPENGL';
const INERT: Thing = { kind: 'inert' };

function createCanvas({ reading, name, args }: Call): Value {
  const sides = reading.numbers({ name, args: args.slice(0, 2).filter((arg) => typeof arg !== 'string') });
  const [width = 0, height = 0] = sides.map((side) =>
    side.text.includes('resolution') ? 0 : Math.floor(reading.fixed(side)),
  );
  const fits = (side: number): boolean => side >= 1 && side <= MAX_PICTURE_SIDE;
  reading.size = fits(width) && fits(height) ? { width, height } : undefined;
  reading.is3d = args.some(isRenderer3d);
  reading.readsSize = true;
  return INERT;
}

interface Control extends Thing {
  value: Quantity;
}

const layers = (): { count: number } => ({ count: 0 });

/** The first graphics buffer is taken as the canvas, since most sketches that have one show it there. */
function createGraphics({ reading, args }: Call): Value {
  if (reading.part(layers).count++) return INERT;
  reading.remark('guess', 'What is drawn into this buffer is drawn on the canvas.');
  reading.is3d ||= args.some(isRenderer3d);
  return HOST;
}

function background(call: Call): void {
  call.reading.background = [...fixedColorOf(call), 1];
  if (colorOf(call)[3].now === 1) erase(call.reading);
}

/** Sets the projection. Processing and p5 flip y in theirs, which is the same as negating bottom and top. */
function volume(
  name: string,
  reading: Reading,
  [l, r, b, t]: readonly Quantity[],
  planes: readonly string[],
): void {
  reading.camera.projection = callText(name, [
    ...[l, r, negated(b), negated(t)].map(({ text }) => text),
    ...planes,
  ]);
  reading.is3d ??= true;
}

const textsOf = (numbers: readonly Quantity[]): string[] => numbers.map(({ text }) => text);

function ortho(call: Call): void {
  const { reading } = call;
  const given = reading.numbers(call, [0, 4, 6]);
  const far =
    reading.host === 'p5' ? 'max(resolution.x, resolution.y) + 800' : '5 * resolution.y / tan(PI / 6)';
  const planes = given.length === 6 ? textsOf(given.slice(4)) : ['0', far];
  if (given.length) return volume('ortho', reading, given, planes);
  reading.camera.projection = callText('ortho', [
    '-resolution.x / 2',
    'resolution.x / 2',
    'resolution.y / 2',
    '-resolution.y / 2',
    ...planes,
  ]);
}

/** The canvas and the camera. */
export const SETTINGS: Library = {
  functions: {
    'size createCanvas fullScreen': createCanvas,
    createGraphics,
    background,
    clear: ({ reading }) => erase(reading),
    noLoop: ({ reading }) => void (reading.isStill = true),
    angleMode: ({ reading, args }) => void (reading.usesDegrees = args[0] === 'DEGREES'),
    camera(call) {
      const { reading } = call;
      const given = reading.numbers(call, reading.host === 'p5' ? [0, 3, 6, 9] : [0, 9]);
      const numbers = [0, 0, 0, 0, 0, 0, 0, 1, 0].map((usual, i) => given.at(i) ?? literal(usual));
      reading.is3d ??= true;
      if (reading.host === 'processing') reading.tree.reset();
      if (!given.length) delete reading.camera.view;
      else
        reading.camera.view = callText(
          'lookAt',
          [0, 3, 6].map((first) => written('vec3', numbers.slice(first, first + 3))),
        );
    },
    perspective(call) {
      const { reading } = call;
      const [fovy, ...rest] = reading.numbers(call, reading.host === 'p5' ? [0, 1, 2, 3, 4] : [0, 4]);
      const others = ['aspect', '80', '8000'].map((usual, i) => rest.at(i)?.text ?? usual);
      reading.is3d ??= true;
      if (!fovy) delete reading.camera.projection;
      else
        reading.camera.projection = `scale(1, -1) * ${callText('perspective', [reading.angle(fovy).text, ...others])}`;
    },
    frustum(call) {
      const numbers = call.reading.numbers(call, [6]);
      volume('frustum', call.reading, numbers, textsOf(numbers.slice(4)));
    },
    ortho,
    /** One of p5's sliders becomes one of the project's. */
    createSlider(call) {
      const [min, max, value = (min + max) / 2] = call.reading.fixedNumbers(call, [2, 3, 4]);
      const control: Control = {
        kind: 'control',
        value: call.reading.variables.define('slider', literal(value), { min, max }),
      };
      return control;
    },
  },
  classes: { p5: () => HOST },
  methods: { control: { value: (_, { value }: Control) => value, '*': (_, control: Control) => control } },
  names: {
    [`P2D P3D JAVA2D FX2D OPENGL WEBGL DEGREES RADIANS CORNER CORNERS CENTER RADIUS RGB HSB HSL ROUND SQUARE PROJECT MITER BEVEL
    OPEN CLOSE CHORD PIE POINTS LINES LINE_STRIP LINE_LOOP TRIANGLES TRIANGLE_STRIP TRIANGLE_FAN QUADS QUAD_STRIP POLYGON TESS
    POINT LINE TRIANGLE QUAD RECT ELLIPSE ARC BOX SPHERE GROUP PATH GEOMETRY LEFT RIGHT TOP BOTTOM BASELINE UP DOWN CODED NORMAL
    IMAGE CLAMP REPEAT`]: ({ name }) => name,
  },
};
