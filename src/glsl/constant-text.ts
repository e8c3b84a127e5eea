import type { Analysis } from './analysis';
import { foldConstant, type Constant } from './fold';
import type { Expression } from './parse/syntax-tree';
import { builtInTypeNamed } from './types';

/**
 * Limits the text. Without it, constants that each use the previous one twice would double the text at every
 * step.
 */
const MAX_NODES = 20_000;
const MAX_DEPTH = 150;

/**
 * Returns a GLSL constant expression as text for the expression language: named constants are written out,
 * lists become constructors, and integer arithmetic is done. Returns undefined if that is not possible.
 */
export function constantText({ globals, lists }: Analysis, root: Expression): string | undefined {
  const constants = new Map(
    globals.filter(({ storage }) => storage === 'const').map((symbol) => [symbol.name, symbol]),
  );
  const listTypes = new Map(lists.map(({ first, type }) => [first, type]));
  const lookup = (name: string): Constant | undefined => constants.get(name)?.constant;
  let budget = MAX_NODES;
  const write = (node: Expression | undefined, depth: number): string => {
    if (--budget < 0 || depth > MAX_DEPTH) budget = -1;
    if (!node || budget < 0) return '';
    const inner = (part: Expression | undefined): string => write(part, depth + 1);
    const folded = foldConstant(node, lookup);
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
  const text = write(root, 0);
  return budget < 0 ? undefined : text;
}
