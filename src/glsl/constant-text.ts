import type { Analysis } from './analysis';
import { foldConstant, type Constant } from './fold';
import type { Expression } from './parse/syntax-tree';
import { builtInTypeNamed, isAggregate, lengthOf, UNKNOWN } from './types';

/**
 * Limits the text. Without it, constants that each use the previous one twice would double the text at every
 * step.
 */
const MAX_NODES = 20_000;
const MAX_DEPTH = 150;

/**
 * Returns a GLSL constant expression as text for the expression language: named constants are written out,
 * lists become constructors, and integer arithmetic is done. Returns undefined if that is not possible.
 * `path` picks one part of a struct or an array, by the index of each member or element on the way.
 */
export function constantText(
  { globals, lists, types }: Analysis,
  root: Expression,
  path: readonly number[] = [],
): string | undefined {
  const constants = new Map(
    globals.filter(({ storage }) => storage === 'const').map((symbol) => [symbol.name, symbol]),
  );
  const listTypes = new Map(lists.map(({ first, type }) => [first, type]));
  const lookup = (name: string): Constant | undefined => constants.get(name)?.constant;
  const fold = (node: Expression): Constant | undefined =>
    foldConstant(node, lookup, (object) => lengthOf(types.get(object) ?? UNKNOWN));
  let budget = MAX_NODES;
  const partOf = (
    whole: Expression | undefined,
    index: number | undefined,
    depth: number,
  ): Expression | undefined => {
    const node = resolve(whole, depth + 1);
    return (node?.kind === 'list' ? node.items : node?.kind === 'call' ? node.args : [])[index ?? -1];
  };
  /** Follows names, members and indexes of structs and arrays to the expression that gives the value. */
  const resolve = (node: Expression | undefined, depth: number): Expression | undefined => {
    if (!node || --budget < 0 || depth > MAX_DEPTH) return undefined;
    const owner = node.kind === 'member' || node.kind === 'index' ? types.get(node.object) : undefined;
    const follow = (next: Expression | undefined): Expression | undefined => resolve(next, depth + 1);
    if (node.kind === 'member' && owner?.kind === 'struct')
      return follow(
        partOf(
          node.object,
          owner.fields.findIndex(({ name }) => name === node.field.text),
          depth,
        ),
      );
    if (node.kind === 'index' && owner?.kind === 'array')
      return follow(partOf(node.object, node.index && fold(node.index)?.value, depth));
    if (!isAggregate(types.get(node) ?? UNKNOWN)) return node;
    if (node.kind === 'identifier') return follow(constants.get(node.name)?.declarator.initializer);
    return node.kind === 'group' ? follow(node.inner) : node;
  };
  const write = (given: Expression | undefined, depth: number): string => {
    const node = resolve(given, depth);
    if (given && !node) budget = -1;
    if (!node || budget < 0) return '';
    const inner = (part: Expression | undefined): string => write(part, depth + 1);
    const folded = fold(node);
    if (folded) return String(folded.value);
    switch (node.kind) {
      case 'identifier': {
        const value = constants.get(node.name)?.declarator.initializer;
        return value ? `(${inner(value)})` : (builtInTypeNamed(node.name)?.name ?? node.name);
      }
      case 'group':
        return `(${inner(node.inner)})`;
      case 'prefix':
        return `${node.operator}(${inner(node.operand)})`;
      case 'chain':
        return node.links.reduce(
          (text, { operator, operand }) => `${text} ${operator.text} ${inner(operand)}`,
          inner(node.head),
        );
      case 'conditional':
        return `(${inner(node.condition)} ? ${inner(node.whenTrue)} : ${inner(node.whenFalse)})`;
      case 'member':
        return `${inner(node.object)}.${node.field.text}`;
      case 'index':
        return `${inner(node.object)}[${inner(node.index)}]`;
      case 'call':
        return `${inner(node.callee)}(${node.args.map(inner).join(', ')})`;
      case 'list':
        return `${listTypes.get(node.first)}(${node.items.map(inner).join(', ')})`;
      default:
        budget = -1;
        return '';
    }
  };
  const text = write(
    path.reduce<Expression | undefined>((node, index) => partOf(node, index, 0), root),
    0,
  );
  return budget < 0 || !text ? undefined : text;
}
