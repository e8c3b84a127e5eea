import type { Light } from '../project/types';
import { colorOf, fixedColorOf } from './colors';
import { canvasOf } from './painter';
import { called, lengthOf, literal, negated, step, written, ZERO, type Quantity } from './quantity';
import type { Call, Library, Reading } from './reading';
import { NotUnderstood } from './syntax';
import { is, itemsOf, type Value } from './values';

const BLACK = [0, 0, 0];
/** Processing refuses more, and p5 has five of each kind. */
const MAX_LIGHTS = 16;
const NAMES = { point: 'Point light', directional: 'Directional light', spot: 'Spot light' };

/** Returns the steps that turn −z to a direction. */
function aimedAlong([x, y, z]: readonly Quantity[]): string[] {
  const turns = {
    rotateY: called('atan', [negated(x), negated(z)]),
    rotateX: called('atan', [y, lengthOf([x, z])]),
  };
  return Object.entries(turns).flatMap(([name, angle]) =>
    angle.needs || angle.now ? written(name, [angle]) : [],
  );
}

/** Processing places a light in the current frame, and p5 in the world. */
function addLight(reading: Reading, name: string, light: Light, transform: string[]): void {
  const { tree, style } = reading;
  const canvas = reading.part(canvasOf);
  if (canvas.lightCount >= MAX_LIGHTS)
    throw new NotUnderstood(`There are more than the limit of ${MAX_LIGHTS} lights.`);
  if (reading.host === 'processing') tree.add(name, { light, transform });
  else
    tree.roots.splice(canvas.lightCount, 0, {
      name: tree.freeName(name),
      light,
      ...(transform.length > 0 && { transform }),
    });
  reading.is3d ??= true;
  reading.restyle({ lights: [...(style.lights ?? []), canvas.lightCount++] });
}

function addAmbient(reading: Reading, ambient: number[]): void {
  addLight(reading, 'Ambient light', { type: 'directional', color: BLACK, specular: BLACK, ambient }, []);
}

function addDirect(
  reading: Reading,
  type: keyof typeof NAMES,
  color: number[],
  numbers: readonly Quantity[],
): void {
  const { lightSpecular, lightFalloff } = reading.style;
  const light: Light = {
    type,
    color,
    ambient: BLACK,
    specular: [...lightSpecular],
    falloff: [...lightFalloff],
  };
  const place = type === 'directional' ? [] : step('translate', numbers.slice(0, 3));
  const aim = type === 'point' ? [] : aimedAlong(type === 'spot' ? numbers.slice(3) : numbers);
  const [angle = Math.PI / 3, exponent = 100] = numbers.slice(6).map((number) => reading.fixed(number));
  if (type === 'spot')
    Object.assign(light, {
      angle,
      softness: 0,
      exponent: reading.host === 'p5' ? Math.max(exponent, 1) : exponent,
    });
  addLight(reading, NAMES[type], light, [...place, ...aim]);
}

/** A light's colour is its first three numbers, or one colour. */
function direct(call: Call, type: keyof typeof NAMES, counts: readonly number[]): void {
  const [first] = call.args;
  const isWhole = typeof first === 'string' || is(first, 'color') || is(first, 'list');
  const [color, rest]: (readonly Value[])[] = isWhole
    ? [is(first, 'list') ? itemsOf(first) : [first], call.args.slice(1)]
    : [call.args.slice(0, 3), call.args.slice(3)];
  addDirect(
    call.reading,
    type,
    fixedColorOf({ ...call, name: 'color', args: color }),
    call.reading.numbers({ name: `${call.name} after its colour`, args: rest }, counts),
  );
}

/** In p5, setting an ambient or an emissive material turns lighting on. */
function setMaterial(call: Call, term: 'ambient' | 'specular' | 'emission'): void {
  const { reading } = call;
  const { lights = reading.host === 'p5' ? [] : undefined } = reading.style;
  reading.restyle({ [term]: colorOf(call), showsNormals: false, lights });
}

export const LIGHTS: Library = {
  functions: {
    lights({ reading }) {
      const level = Array<number>(3).fill(0.502);
      if (reading.host === 'processing') reading.restyle({ lightSpecular: BLACK, lightFalloff: [1, 0, 0] });
      addAmbient(reading, level);
      addDirect(reading, 'directional', level, [ZERO, ZERO, literal(-1)]);
    },
    noLights: ({ reading }) => reading.restyle({ lights: undefined }),
    ambientLight: (call) =>
      addAmbient(call.reading, fixedColorOf({ ...call, name: 'color', args: call.args.slice(0, 3) })),
    directionalLight: (call) => direct(call, 'directional', [3]),
    pointLight: (call) => direct(call, 'point', [3]),
    spotLight: (call) => direct(call, 'spot', [6, 7, 8]),
    'lightSpecular specularColor': (call) => call.reading.restyle({ lightSpecular: fixedColorOf(call) }),
    lightFalloff(call) {
      const lightFalloff = call.reading.fixedNumbers(call, [3]);
      call.reading.restyle({ lightFalloff: lightFalloff.some(Boolean) ? lightFalloff : [1, 0, 0] });
    },
    'ambient ambientMaterial': (call) => setMaterial(call, 'ambient'),
    'specular specularMaterial': (call) => setMaterial(call, 'specular'),
    'emissive emissiveMaterial': (call) => setMaterial(call, 'emission'),
    shininess: (call) => call.reading.restyle({ shininess: call.reading.numbers(call, [1])[0] }),
    normalMaterial: ({ reading }) =>
      reading.restyle({
        showsNormals: true,
        stroke: undefined,
        fill: reading.style.fill ?? [ZERO, ZERO, ZERO, literal(1)],
      }),
  },
};
