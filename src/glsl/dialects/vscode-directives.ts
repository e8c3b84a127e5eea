import type { Token } from '../lexer';
import { suppliedTokens } from '../prelude/declarations';
import type { DirectiveMeaning, SamplingHints } from '../preprocess/host-directives';

// The directives of the Shader Toy extension for VS Code. Their patterns match tokens that are joined by spaces.

const NUMBER = String.raw`(?:[-+] )?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;
const VALUE = String.raw`(${NUMBER}|(?:\w+ \(|[{[]) ${NUMBER}(?: , ${NUMBER})* [)}\]])`;
const UNIFORM: RegExp = new RegExp(
  String.raw`^(float|int|i?vec[234]|color3) [a-z_]\w*(?: = ${VALUE})?(?: in [{[] ${VALUE} , ${VALUE} [}\]])?(?: step ${VALUE})?(?: ;)?$`,
  'i',
);

function readUniform(text: string, name: Token): DirectiveMeaning {
  const [, type, ...values] = UNIFORM.exec(text) ?? [];
  if (!type)
    return {
      error:
        '#iUniform is written as in “#iUniform float gain = 1.0 in { 0.0, 5.0 } step 0.1”. Its type is float, int, a vec, an ivec or color3.',
    };
  const [start, min, max, step] = values.map((value: string | undefined) => {
    const numbers = value
      ?.replace(/^\w+ \(|[^-\w.,]/g, '')
      .split(',')
      .map(Number);
    return numbers && Array.from({ length: Number(type.at(-1)) || 1 }, (_, i) => numbers[i] ?? numbers[0]);
  });
  const glslType = type.replace('color', 'vec');
  const first = (start ?? min)?.join();
  if (!first) return { error: `“${name.text}” needs a value, as in “= 1”, or a range, as in “in { 0, 1 }”.` };
  return {
    declaration: [
      ...suppliedTokens(`uniform ${glslType}`),
      name,
      ...suppliedTokens(`= ${glslType}(${first});`),
    ],
    uniform: [name.text, { min, max, step, isColor: type === 'color3' }],
  };
}

const FILTERS = ['Nearest', 'Linear'];

/** Each setting of a channel, with the hint that it sets and its values. The use of a channel tells its type. */
const SETTINGS: ReadonlyMap<string, [keyof SamplingHints | undefined, string[]]> = new Map([
  [
    'MinFilter',
    ['minFilter', FILTERS.flatMap((min) => [min, ...FILTERS.map((mip) => `${min}MipMap${mip}`)])],
  ],
  ['MagFilter', ['filter', FILTERS]],
  ['WrapMode', ['wrap', ['Repeat', 'Clamp', 'Mirror']]],
  ['Type', [undefined, ['Texture2D', 'CubeMap']]],
]);

function readChannel(text: string, channel: string): DirectiveMeaning {
  const [, setting, value] = /^(?:: : (\w+) )?["'](.*)["'](?: ;)?$/.exec(text) ?? [];
  if (!value) return { error: `#${channel} takes a file in quotes, as in "file://duck.png", or "self".` };
  if (!setting) {
    return /\.dds$/i.test(value)
      ? { warning: `Clipspace reads no DDS files, so ${channel} does not show “${value}”.` }
      : { uniform: [channel, { file: value.replace(/^(file|buf):\/\//, '') }] };
  }
  const [hint, values] = SETTINGS.get(setting) ?? [];
  if (!values) return { error: `A channel’s settings are ${[...SETTINGS.keys()].join(', ')}.` };
  if (!values.includes(value)) return { error: `${setting} is one of ${values.join(', ')}.` };
  return hint ? { uniform: [channel, { [hint]: value.replace('MipMap', '-mipmap-').toLowerCase() }] } : {};
}

const OTHERS: ReadonlyMap<string, DirectiveMeaning> = new Map([
  ['StrictCompatibility', {}],
  ['iKeyboard', {}],
  [
    'iFirstPersonControls',
    {
      warning:
        '#iFirstPersonControls is not supported, so no key moves iViewMatrix. Bind it in the Uniforms tab.',
    },
  ],
  [
    'iVertex',
    { warning: '#iVertex is not supported. Put that file’s code in this program’s vertex shader.' },
  ],
]);

export function readDirective([{ text: name }, ...rest]: readonly Token[]): DirectiveMeaning | undefined {
  const text = rest.map((token) => token.text).join(' ');
  if (name === 'iUniform') return readUniform(text, rest[1]);
  if (/^iChannel\d$/.test(name)) return readChannel(text, name);
  if (name === 'pragma' && /^glslify .*require/.test(text))
    return { error: 'glslify is not supported. Add the module as a file, and #include it.' };
  return OTHERS.get(name);
}
