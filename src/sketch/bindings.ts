import { callText, soleCall } from '../expression/calls';
import { valueTypeOf } from '../expression/value';
import type { Uniform } from '../glsl/interface';
import { numeric, sizeOf } from '../glsl/types';
import type { Binding, TextureBinding } from '../project/types';
import { asBool, asFloat, literal, written, ZERO, type Quantity } from './quantity';
import type { Picture, Setting, Style } from './style';
import type { Host } from './values';

// What a sketch gives to a uniform, as a binding.

/** Both hosts keep an image's top row at v = 0. `isUpsideDown` is for a buffer that Processing has drawn. */
export function textureBinding(
  { texture, isBottomFirst = false }: Picture,
  { textureWrap }: Style,
  isUpsideDown: boolean = false,
): TextureBinding {
  return {
    texture,
    flip: isUpsideDown || isBottomFirst,
    wrap: textureWrap === 'REPEAT' ? 'repeat' : textureWrap === 'MIRROR' ? 'mirror' : 'clamp',
  };
}

/** Processing uploads a matrix row by row, and GLSL reads that column by column. So a shader gets the transpose. */
function uploaded(steps: readonly string[], host: Host): string[] {
  if (host === 'p5') return [...steps];
  return steps.toReversed().map((step) => {
    const call = soleCall(step);
    return call?.name === 'transpose' ? call.args[0].text : `transpose(${step})`;
  });
}

function numbersBinding(
  given: readonly Quantity[],
  uniform: Uniform | undefined,
  isElement: boolean,
): Binding {
  const declared = uniform?.type.kind === 'numeric' ? uniform.type : undefined;
  const type = valueTypeOf(declared ?? numeric('float', given.length > 4 ? 1 : given.length || 1));
  const length = declared
    ? isElement
      ? undefined
      : uniform?.length
    : given.length > 4
      ? given.length
      : undefined;
  const size = sizeOf(type);
  const isBool = type.base === 'bool';
  // What a sketch does not set is zero.
  const numbers = Array.from({ length: size * (length ?? 1) }, (_, i) =>
    (isBool ? asBool : asFloat)(given.at(i) ?? ZERO),
  );
  if (numbers.every(({ needs }) => !needs)) {
    const values = numbers.map(({ now }) => (isBool ? now !== 0 : Number(literal(now).text)));
    return values.length > 1 ? values : values[0];
  }
  const elements = Array.from({ length: length ?? 1 }, (_, i) =>
    size > 1 ? written(type.name, numbers.slice(i * size, (i + 1) * size)) : numbers[i].text,
  );
  return length === undefined ? elements[0] : callText(`${type.name}[]`, elements);
}

/** `uniform` is undefined if the shader is not given. `after` has more factors for a mat4. */
export function bindingOf(
  [name, setting]: readonly [string, Setting],
  uniform: Uniform | undefined,
  { host, style, after }: { host: Host; style: Style; after: readonly string[] },
): Binding {
  if ('picture' in setting)
    return textureBinding(setting.picture, style, host === 'processing' && setting.picture.kind === 'buffer');
  if ('numbers' in setting) {
    const binding = numbersBinding(setting.numbers, uniform, name.endsWith(']'));
    return after.length && setting.numbers.length === 16
      ? [written('mat4', setting.numbers), ...after].join(' * ')
      : binding;
  }
  const type = uniform?.type.name ?? 'mat4';
  const product =
    [...uploaded(setting.steps, host), ...(type === 'mat4' ? after : [])].join(' * ') || 'mat4(1)';
  return type === 'mat4' ? product : `${type}(${product})`;
}
