import { roundTo } from '../math/scalar';
import { COLOR_NAMES } from './color-names';
import { called, combined, literal, ONE, ZERO, type Quantity } from './quantity';
import type { Call, Library } from './reading';
import { gray, type Channels } from './style';
import { NotUnderstood } from './syntax';
import { colorFrom, is, missing, type Color } from './values';

/** Keeps a channel within 0 to 1. One that is inside now is left to the GPU, which clamps too. */
const bounded = (x: Quantity): Quantity => (x.now >= 0 && x.now <= 1 ? x : called('clamp', [x, ZERO, ONE]));

/** The hue is in turns. */
function fromHue(mode: string, [hue, saturation, level]: Channels): Channels {
  const chroma = combined(
    saturation,
    '*',
    mode === 'HSB' ? level : combined(1, '-', called('abs', [combined(combined(2, '*', level), '-', 1)])),
  );
  const top = mode === 'HSB' ? level : combined(level, '+', combined(chroma, '/', 2));
  return [0, 4, 2].map((shift) => {
    const distance = called('abs', [
      combined(called('mod', [combined(combined(6, '*', hue), '+', shift), literal(6)]), '-', 3),
    ]);
    return combined(
      top,
      '-',
      combined(chroma, '*', called('clamp', [combined(2, '-', distance), ZERO, ONE])),
    );
  });
}

/** Reads a colour of CSS. p5 takes any other text as white. */
function fromText(written: string): Channels {
  const text = written.trim().toLowerCase();
  const hex = COLOR_NAMES.get(text) ?? /^#((?:[\da-f]{3,4}){1,2})$/.exec(text)?.[1];
  if (hex && hex.length !== 7) {
    const pairs = hex.length < 6 ? [...hex].map((digit) => digit + digit) : (hex.match(/../g) ?? []);
    return [...pairs, 'ff'].slice(0, 4).map((pair) => literal(parseInt(pair, 16) / 255));
  }
  const mode = /^(rgb|hsl|hsb)a?\(/.exec(text)?.[1].toUpperCase();
  const parts = text.match(/\d*\.?\d+%?/g) ?? [];
  if (!mode || parts.length < 3) return gray(1);
  const ranges = mode === 'RGB' ? [255, 255, 255, 1] : [360, 100, 100, 1];
  const channels = [...parts, '1']
    .slice(0, 4)
    .map((part, i) => bounded(literal(parseFloat(part) / (part.endsWith('%') ? 100 : ranges[i]))));
  return mode === 'RGB' ? channels : [...fromHue(mode, channels), channels[3]];
}

/** Returns the colour that a call's arguments give, in any of the host's forms. */
export function colorOf(call: Call): Channels {
  const { reading, name } = call;
  const { colorMode, colorRanges } = reading.style;
  const ranges = colorRanges[colorMode];
  const [first, second] = call.args;
  const share = (x: Quantity, channel: number): Quantity =>
    reading.short(bounded(combined(x, '/', ranges[channel])));
  // In Processing an int with any of its top bits set is a colour, as 0xAARRGGBB.
  const isPacked =
    is(first, 'number') &&
    first.type === 'int' &&
    !first.needs &&
    (first.now > 0xffffff || first.now < -0xffff);
  const packed = isPacked
    ? [16, 8, 0, 24].map((shift) => literal(((first.now >> shift) & 255) / 255))
    : undefined;
  const whole = typeof first === 'string' ? fromText(first) : is(first, 'color') ? first.channels : packed;
  if (whole && (second === undefined || (reading.host === 'p5' && typeof first !== 'string'))) return whole;
  if (whole)
    return [
      ...whole.slice(0, 3),
      combined(whole[3], '*', share(reading.number(second, { role: 'channel' }), 3)),
    ];
  const isUnknown = is(first, 'missing') && call.args.length === 1;
  const args = isUnknown
    ? ['red', 'green', 'blue'].map((channel) => missing(first.name ? `${first.name}.${channel}` : ''))
    : call.args;
  const numbers = reading.numbers({ name, args }, [1, 2, 3, 4]);
  const alpha = numbers.length % 2 ? ONE : share(numbers[numbers.length - 1], 3);
  if (numbers.length < 3)
    return [...Array<Quantity>(3).fill(share(numbers[0], reading.host === 'p5' ? 2 : 0)), alpha];
  const channels = numbers.slice(0, 3).map(share);
  return [
    ...(colorMode === 'RGB' ? channels : fromHue(colorMode, channels)).map((channel) =>
      reading.short(channel),
    ),
    alpha,
  ];
}

/** Returns red, green and blue where the project cannot keep an expression. */
export const fixedColorOf = (call: Call): number[] =>
  colorOf(call)
    .slice(0, 3)
    .map((channel) => roundTo(call.reading.fixed(channel), 4));

function colorMode({ reading, name, args: [mode, ...args] }: Call): void {
  if (mode !== 'RGB' && mode !== 'HSB' && mode !== 'HSL')
    throw new NotUnderstood('colorMode takes RGB, HSB or HSL.');
  const { style, host } = reading;
  const given = reading.fixedNumbers({ name, args }, [0, 1, 3, 4]);
  // p5 keeps the ranges of each mode, and Processing has one set for all.
  const ranges = style.colorRanges[host === 'p5' ? mode : style.colorMode].map(
    (range, i) => given.at(given.length === 1 ? 0 : i) ?? range,
  );
  reading.restyle({ colorMode: mode, colorRanges: { ...style.colorRanges, [mode]: ranges } });
}

export const COLORS: Library = {
  functions: {
    color: (call) => colorFrom(colorOf(call)),
    colorMode,
    fill: (call) => call.reading.restyle({ fill: colorOf(call), showsNormals: false }),
    stroke: (call) => call.reading.restyle({ stroke: colorOf(call) }),
    noFill: ({ reading }) => reading.restyle({ fill: undefined }),
    noStroke: ({ reading }) => reading.restyle({ stroke: undefined }),
    strokeWeight: (call) => call.reading.restyle({ strokeWeight: call.reading.numbers(call, [1])[0] }),
    'strokeCap strokeJoin rectMode ellipseMode'({ reading, name, args: [mode] }) {
      if (typeof mode !== 'string') throw new NotUnderstood(`${name} takes one of the host’s constants.`);
      reading.restyle({ [name]: mode });
    },
    lerpColor(call) {
      const [from, to] = [0, 1].map((i) => colorOf({ ...call, args: [call.args[i]] }));
      const t = bounded(call.reading.number(call.args[2], { role: 'share' }));
      return colorFrom(from.map((channel, i) => call.reading.short(called('mix', [channel, to[i], t]))));
    },
    'red green blue alpha'(call) {
      const channel = ['red', 'green', 'blue', 'alpha'].indexOf(call.name);
      return combined(colorOf(call)[channel], '*', call.reading.style.colorRanges.RGB[channel]);
    },
  },
  methods: {
    color: {
      setAlpha(call, color: Color) {
        color.channels = [...color.channels.slice(0, 3), colorOf({ ...call, args: [ZERO, call.args[0]] })[3]];
      },
    },
  },
};
