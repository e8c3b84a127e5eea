import { callText } from '../expression/calls';
import { constantValue } from '../expression/edit';
import { clamp, roundTo } from '../math/scalar';
import { entry } from '../project/dictionary';
import { MAX_PICTURE_SIDE } from '../project/limits';
import type { Camera } from '../project/types';
import { atom, called, combined, negated, type Quantity } from './quantity';
import { NotUnderstood } from './syntax';
import { wrongCount } from './transforms';
import type { TreeBuilder } from './tree';
import { asAngle, isMatrix, quantities, type SketchContext, type SketchValue } from './values';

/** What a sketch's calls have set so far. */
export interface SketchState extends SketchContext {
  tree: TreeBuilder;
  /** Undefined until the canvas or a call shows whether the sketch is 3D. */
  is3d: boolean | undefined;
  rectMode: string;
  background: number[] | undefined;
  camera: Partial<Camera>;
  /** Returns the value of a quantity that depends only on constants and declared numbers. */
  constant(quantity: Quantity): number | undefined;
}

/** Applies one call of a sketch to the state. `comment` is the comment on the call's line. */
type Command = (state: SketchState, args: SketchValue[], comment: string) => void;

/** Calls that change only how things look. They are skipped, since shaders decide that here. */
export const STYLE_CALLS: ReadonlySet<string> = new Set(
  `fill noFill stroke noStroke strokeWeight strokeCap strokeJoin smooth noSmooth pushStyle popStyle lights noLights ambientLight
  directionalLight pointLight spotLight normalMaterial ambientMaterial specularMaterial emissiveMaterial ambient specular emissive
  shininess sphereDetail textSize textFont textAlign frameRate noLoop loop pixelDensity describe orbitControl shader resetShader`.split(
    /\s+/,
  ),
);

/** The length of the arrows of `axes()`, and the size of a p5 shape that is given none, in pixels. */
const AXIS_LENGTH = 100;
const P5_SIZE = 50;

function numberArguments(name: string, args: readonly SketchValue[], counts: readonly number[]): Quantity[] {
  const numbers = quantities(args);
  if (!counts.includes(numbers.length)) throw wrongCount(name, counts, numbers.length);
  return numbers.map((number) => ({ ...number, isInt: false }));
}

/** Returns a list of one step, or an empty list if the step would change nothing. */
function step(name: 'translate' | 'scale', args: readonly Quantity[]): string[] {
  const isNeutral = args.every(({ text }) => constantValue(text)?.data[0] === Number(name === 'scale'));
  return isNeutral ? [] : [called(name, args).text];
}

const twice = (value: Quantity): Quantity => combined(atom(2), '*', value);

function rect(state: SketchState, [x, y, w, h]: Quantity[]): void {
  const half = (value: Quantity): Quantity => combined(value, '/', atom(2));
  const sizes = entry<Quantity[]>(
    { CENTER: [half(w), half(h)], RADIUS: [w, h], CORNERS: [combined(w, '-', x), combined(h, '-', y)] },
    state.rectMode,
  ) ?? [w, h];
  const mesh = state.rectMode.startsWith('CORNER') ? 'rect' : 'quad';
  state.tree.shape('Rect', mesh, [...step('translate', [x, y]), ...step('scale', sizes)]);
}

const createCanvas: Command = (state, args) => {
  const [width, height] = quantities(args.filter((arg) => typeof arg !== 'string')).map((side) =>
    state.constant(side),
  );
  const fits = (side: number | undefined): side is number =>
    side !== undefined && side >= 1 && side <= MAX_PICTURE_SIDE;
  state.size =
    fits(width) && fits(height) ? { width: Math.floor(width), height: Math.floor(height) } : undefined;
  state.is3d = args.some((arg) => arg === 'P3D' || arg === 'WEBGL' || arg === 'OPENGL');
};

function colorOf(state: SketchState, args: readonly SketchValue[]): number[] {
  const [first] = args;
  const written = typeof first === 'string' ? (entry({ black: '#000', white: '#fff' }, first) ?? first) : '';
  const hex = /^#([\da-f]{3}|[\da-f]{6})$/i.exec(written)?.[1];
  if (hex)
    return (hex.length === 3 ? [...hex].map((digit) => digit + digit) : (hex.match(/../g) ?? [])).map(
      (pair) => parseInt(pair, 16),
    );
  const numbers = numberArguments('background', args, [1, 2, 3, 4]).map((channel) => state.constant(channel));
  if (!numbers.every((channel) => channel !== undefined))
    throw new NotUnderstood('A background is one fixed colour.');
  const [grey] = numbers;
  if (numbers.length > 2) return numbers.slice(0, 3);
  return state.host === 'processing' && grey > 0xffffff
    ? [16, 8, 0].map((shift) => (grey >> shift) & 255)
    : [grey, grey, grey];
}

/** Sets the projection. Processing and p5 flip y in theirs, which is the same as negating bottom and top. */
function volume(name: 'ortho' | 'frustum', state: SketchState, [l, r, b, t, n, f]: Quantity[]): void {
  state.camera.projection = called(name, [l, r, negated(b), negated(t), n, f]).text;
}

/** In Processing's 3D the camera is part of the matrix that is reset, which leaves the origin at the eye. */
const resetMatrix: Command = ({ tree, is3d, host }) => {
  tree.reset();
  if (is3d && host === 'processing') tree.transform(['inverse(view)']);
};

// A short comment on a push names the frame.
const push: Command = ({ tree }, _, comment) =>
  tree.push(
    /^[\p{L}\d_][\p{L}\d_ -]{0,23}$/u.test(comment) && comment.split(' ').length < 4 ? comment : undefined,
  );
const pop: Command = ({ tree }) => tree.pop();

export const SKETCH_COMMANDS: Readonly<Record<string, Command>> = {
  push,
  pushMatrix: push,
  pop,
  popMatrix: pop,
  resetMatrix,
  setMatrix(state, args, comment) {
    const [matrix] = args;
    if (!isMatrix(matrix)) throw new NotUnderstood('setMatrix takes a matrix.');
    resetMatrix(state, args, comment);
    state.tree.transform(matrix.steps);
  },
  size: createCanvas,
  createCanvas,
  fullScreen: createCanvas,
  background(state, args) {
    state.background = [...colorOf(state, args).map((channel) => roundTo(clamp(channel / 255, 0, 1), 4)), 1];
  },
  angleMode: (state, [mode]) => void (state.usesDegrees = mode === 'DEGREES'),
  rectMode(state, [mode]) {
    if (typeof mode !== 'string')
      throw new NotUnderstood('rectMode takes CORNER, CORNERS, CENTER or RADIUS.');
    state.rectMode = mode;
  },
  box(state, args) {
    // p5's fourth and fifth arguments only set how finely the box is subdivided.
    const [w = atom(P5_SIZE), h, d = h] = numberArguments(
      'box',
      args,
      state.host === 'p5' ? [0, 1, 2, 3, 4, 5] : [1, 3],
    );
    state.is3d ??= true;
    state.tree.shape('Box', 'cube', step('scale', h ? [w, h, d] : [w]));
  },
  sphere(state, args) {
    const [radius = atom(P5_SIZE)] = numberArguments(
      'sphere',
      args,
      state.host === 'p5' ? [0, 1, 2, 3] : [1],
    );
    state.is3d ??= true;
    state.tree.shape('Sphere', 'sphere', step('scale', [twice(radius)]));
  },
  rect(state, args) {
    // Numbers after the fourth round the corners.
    const [x, y, w, h = w] = numberArguments(
      'rect',
      args,
      state.host === 'p5' ? [3, 4, 5, 6, 7, 8] : [4, 5, 8],
    );
    rect(state, [x, y, w, h]);
  },
  square(state, args) {
    const [x, y, side] = numberArguments('square', args, [3]);
    rect(state, [x, y, side, side]);
  },
  axes(state, args) {
    const [reach = atom(AXIS_LENGTH)] = numberArguments('axes', args, [0, 1]);
    state.tree.shape('Axes', 'axes', step('scale', [reach]));
  },
  camera(state, args) {
    const numbers = numberArguments('camera', args, [0, 9]);
    state.tree.reset();
    if (!numbers.length) delete state.camera.view;
    else
      state.camera.view = callText(
        'lookAt',
        [0, 3, 6].map((first) => called('vec3', numbers.slice(first, first + 3)).text),
      );
  },
  perspective(state, args) {
    const [fovy, ...rest] = numberArguments('perspective', args, [0, 4]);
    if (!fovy) delete state.camera.projection;
    else
      state.camera.projection = `scale(1, -1) * ${called('perspective', [asAngle(fovy, state), ...rest]).text}`;
  },
  frustum: (state, args) => volume('frustum', state, numberArguments('frustum', args, [6])),
  ortho(state, args) {
    const given = numberArguments('ortho', args, [0, 4, 6]);
    const far =
      state.host === 'p5' ? 'max(resolution.x, resolution.y) + 800' : '5 * resolution.y / tan(PI / 6)';
    const defaults = [
      '-resolution.x / 2',
      'resolution.x / 2',
      '-resolution.y / 2',
      'resolution.y / 2',
      '0',
      far,
    ];
    volume(
      'ortho',
      state,
      defaults.map((text, i) => given.at(i) ?? { text, precedence: 'product', isInt: false }),
    );
  },
};
