import { TEXTURE_SIZE } from '../project/defaults';
import { fileNameIn } from '../project/named-files';
import { WEBCAM, type Size } from '../project/types';
import { colorOf } from './colors';
import { SETTINGS } from './commands';
import { drawShape } from './painter';
import { endPath } from './paths';
import { combined, isExactly, step, truth, ZERO, type Quantity } from './quantity';
import type { Call, Library, Reading, Returned } from './reading';
import type { RetainedShape } from './retained-shapes';
import { gray, type Picture, type Style } from './style';
import { NotUnderstood } from './syntax';
import { describe, HOST, is, type Value } from './values';

/** The texture that stands in for an image which is not given. */
const STAND_IN = 'uv-grid';
const WEBCAM_SIZE: Size = { width: 640, height: 480 };

export const isPicture = (value: Value): value is Picture => typeof value === 'object' && 'texture' in value;

export function pictureOf(reading: Reading, texture: string, sides: readonly Quantity[]): Picture {
  const fields = new Map(['width', 'height'].map((side, i) => [side, reading.cell(sides[i])]));
  return { kind: 'picture', texture, fields };
}

const sized = (reading: Reading, texture: string, { width, height }: Size): Picture =>
  pictureOf(reading, texture, [reading.whole(width), reading.whole(height)]);

export const sidesOf = (reading: Reading, { fields }: Picture): Quantity[] =>
  ['width', 'height'].map((side) => reading.number(fields.get(side)?.value));

const standIn = (reading: Reading): Picture =>
  sized(reading, STAND_IN, { width: TEXTURE_SIZE, height: TEXTURE_SIZE });

function load({ reading, args }: Call): Picture {
  const [first] = args.filter((arg) => arg !== HOST);
  const path = reading.text(is(first, 'list') ? first.cells.at(0)?.value : first);
  const given = reading.survey.files.picture(path);
  if (given) return sized(reading, given.name, given);
  reading.remark('guess', `The image “${fileNameIn(path)}” is not given, so a grid stands in for it.`);
  reading.lacking.add(fileNameIn(path));
  return standIn(reading);
}

function pictureIn(reading: Reading, value: Value): Picture {
  if (isPicture(value)) return value;
  if (!is(value, 'missing')) throw new NotUnderstood(`${describe(value)} stands where an image is needed.`);
  reading.remark('guess', `“${value.name || '...'}” is no image that is given, so a grid stands in for it.`);
  return standIn(reading);
}

/** A textured shape takes its colour from the tint. In p5 a later `fill` ends the texture, which `fill` here shows. */
function textured(style: Style, picture: Picture): Style {
  const fill = [...(style.tint ?? gray(1))];
  return { ...style, fill, showsNormals: false, texture: { picture, fill } };
}

function drawImage(reading: Reading, picture: Picture, steps: readonly string[], isLit: boolean): void {
  const style = textured(reading.style, picture);
  drawShape(
    reading,
    { name: 'Image', surface: 'rect', steps },
    { ...style, lights: isLit ? style.lights : undefined },
  );
}

function image(call: Call): void {
  const { reading, args } = call;
  // A buffer that is taken as the canvas is on the canvas already.
  if (args[0] === HOST) return;
  const picture = pictureIn(reading, args[0]);
  const [x = ZERO, y = ZERO, ...rest] = reading.numbers({ name: 'rect', args: args.slice(1, 5) }, [0, 2, 4]);
  const { imageMode } = reading.style;
  const spans = imageMode === 'CORNERS' ? rest.map((far, i) => combined(far, '-', [x, y][i])) : rest;
  const sides = spans.length ? spans : sidesOf(reading, picture);
  const corner = [x, y].map((at, i) =>
    imageMode === 'CENTER' ? combined(at, '-', combined(sides[i], '/', 2)) : at,
  );
  if (args.length > 5) reading.remark('guess', 'The whole image is drawn, and not a part of it.');
  drawImage(
    reading,
    picture,
    [...step('translate', corner), ...step('scale', sides)],
    reading.host === 'processing',
  );
}

function background(call: Call): Returned {
  const { reading, args } = call;
  if (!isPicture(args[0])) return SETTINGS.functions?.background(call);
  // The rectangle is put just before the far plane, whatever the camera is.
  const steps = ['inverse(projection * view)', 'translate(-1, 1, 0.999)', 'scale(2, -2)'];
  const { tree, style } = reading;
  tree.push();
  tree.reset();
  reading.restyle({ shader: undefined, tint: undefined });
  drawImage(reading, args[0], steps, false);
  reading.style = style;
  tree.pop();
}

/** What Processing's `endShape` brings back after a `texture`. */
const beforeTexture = (): { style?: Style } => ({});

function resize(call: Call, picture: Picture): void {
  const { reading } = call;
  const [w, h] = reading.numbers({ name: 'resize', args: call.args }, [2]);
  const [oldW, oldH] = sidesOf(reading, picture);
  // A side of 0 keeps the image's proportions.
  const sides = [
    isExactly(w, 0) ? combined(combined(h, '*', oldW), '/', oldH) : w,
    isExactly(h, 0) ? combined(combined(w, '*', oldH), '/', oldW) : h,
  ];
  picture.fields = pictureOf(reading, picture.texture, sides).fields;
}

/** Images, videos and the webcam. */
export const PICTURES: Library = {
  functions: {
    'loadImage requestImage createVideo': load,
    createCapture: ({ reading }) => sized(reading, WEBCAM, WEBCAM_SIZE),
    image,
    background,
    texture({ reading, args }) {
      reading.part(beforeTexture).style ??= reading.style;
      reading.style = textured(reading.style, pictureIn(reading, args[0]));
    },
    endShape({ reading, args }) {
      const before = reading.part(beforeTexture);
      endPath(reading, args[0] === 'CLOSE');
      if (reading.host === 'processing' && before.style)
        reading.restyle({ texture: undefined, fill: before.style.fill });
      before.style = undefined;
    },
    noTexture: ({ reading }) => reading.restyle({ texture: undefined }),
    tint: (call) => call.reading.restyle({ tint: colorOf({ ...call, name: 'fill' }) }),
    noTint: ({ reading }) => reading.restyle({ tint: undefined }),
    'imageMode textureMode textureWrap': ({ reading, name, args }) =>
      reading.restyle({ [name]: reading.text(args[0]) }),
  },
  classes: { Movie: load, Capture: ({ reading }) => sized(reading, WEBCAM, WEBCAM_SIZE) },
  methods: {
    picture: {
      'resize size': resize,
      available: () => truth(true),
      'hide show loop play start stop pause read volume autoplay position': () => undefined,
    },
    shape: {
      'texture setTexture': ({ reading, args }, shape: RetainedShape) =>
        void (shape.style = textured(shape.style, pictureIn(reading, args[0]))),
      'textureMode setTextureMode': ({ reading, args }, shape: RetainedShape) =>
        void (shape.style = { ...shape.style, textureMode: reading.text(args[0]) }),
    },
  },
  names: { 'VIDEO MIRROR': ({ name }) => name },
};
