import type { Analysis } from '../analysis';
import { RENAMED_FUNCTIONS } from '../built-ins';
import type { Expression, ExpressionOf } from '../parse/syntax-tree';
import { rootOf } from '../parse/walk';
import { symbolAt } from '../scope';
import { UNKNOWN, type Type } from '../types';
import { constantOf } from '../workload';
import { GENERATED_PREFIX, safeName, safeTypeName } from './names';
import type { Output } from './output';

/** More samplers than any GPU has. The compiler refuses such an array, so this only bounds our own work. */
const MAX_SAMPLERS = 64;

/** Whether an argument picks from an array of samplers with an index that is not a constant. */
function picksSampler(shader: Analysis, node: Expression): node is ExpressionOf<'index'> {
  return (
    node.kind === 'index' &&
    shader.types.get(node)?.kind === 'sampler' &&
    constantOf(shader, node.index) === undefined
  );
}

/**
 * Sends a call through a helper, and returns the helper, if it uses a sampler as GLSL ES 3.00 cannot. For an array
 * with a variable index, the helper has a branch for each element. A rectangle sampler becomes a `sampler2D`, so the
 * helper divides its coordinates, which are in texels, by its size.
 */
export function adaptSamplerCall(shader: Analysis, output: Output, call: ExpressionOf<'call'>): string[] {
  const { callee, args } = call;
  if (callee.kind !== 'identifier' || callee.name.includes('Offset') || !args.length) return [];
  const typeOf = (node: Expression): Type => shader.types.get(node) ?? UNKNOWN;
  const picked = args.find((arg) => picksSampler(shader, arg));
  const first = symbolAt(shader, rootOf(args[0]).first);
  const isRectangle =
    /^texture(Proj)?$/.test(callee.name) &&
    first?.kind === 'variable' &&
    /^sampler2DRect/.test(first.declaration.type.name?.text ?? '');
  const symbol = symbolAt(shader, callee.first);
  const own = symbol?.kind === 'function' ? symbol : undefined;
  const array = picked && typeOf(picked.object);
  const count = array?.kind === 'array' ? (array.length ?? Infinity) : 1;
  const isKnown = [...args, ...(own?.isVoid ? [] : [call])].every((node) => typeOf(node).kind !== 'unknown');
  if ((!picked && !isRectangle) || !isKnown || count > MAX_SAMPLERS) return [];

  const [name, index] = [`${GENERATED_PREFIX}sample${callee.first}`, `${GENERATED_PREFIX}index`];
  const argument = (i: number): string => `${GENERATED_PREFIX}argument${i}`;
  const parameters = args.map((arg, i) => {
    if (arg === picked && array) return `${safeTypeName(array)} ${argument(i)}, int ${index}`;
    const converted = shader.conversions.findLast(
      ({ first, last }) => first === arg.first && last === arg.last,
    );
    return `${own?.directions?.[i] ?? 'in'} ${safeTypeName(converted?.to ?? typeOf(arg))} ${argument(i)}`;
  });
  const branches = Array.from({ length: count }, (_, element) => {
    const passed = args.map((arg, i) => argument(i) + (arg === picked ? `[${element}]` : ''));
    const scaling = isRectangle ? `${passed[1]}.xy /= vec2(textureSize(${passed[0]}, 0)); ` : '';
    const called = own ? safeName(own) : (RENAMED_FUNCTIONS.get(callee.name) ?? callee.name);
    const test = element < count - 1 ? `if (${index} == ${element}) ` : '';
    return `${test}{ ${scaling}${own?.isVoid ? '' : 'return '}${called}(${passed.join(', ')}); }`;
  });
  output.replace(callee.first, name);
  if (picked) {
    output.replace(picked.object.last + 1, ', int((');
    output.replace(picked.last, '))');
  }
  const returns = own?.isVoid ? 'void' : safeTypeName(typeOf(call));
  return [`${returns} ${name}(${parameters.join(', ')}) { ${branches.join(' else ')} }`];
}
