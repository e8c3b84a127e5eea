import { dirname, relative, resolve, sep } from 'node:path';
import { LAYERS } from './layers.js';
import { root } from './npm.js';

const partsOf = (path) => relative(root, path).split(sep);

/** Why the file at `from` may not import the one at `to`, if it may not. Both are paths split into their parts. */
function faultOf(from, to) {
  for (let depth = 1; depth < Math.min(from.length, to.length); depth++) {
    const folder = from.slice(0, depth).join('/');
    if (folder !== to.slice(0, depth).join('/')) return undefined;
    const [own, other] = [from, to].map((path) => (depth === path.length - 1 ? '.' : path[depth]));
    const order = LAYERS[folder] ?? [];
    if (own === other || ([own, other].includes('.') && !order.includes('.'))) continue;
    const unlisted = [own, other].find((name) => !order.includes(name));
    if (unlisted) return `${folder}/${unlisted}/ needs a place in scripts/layers.js.`;
    if (order.indexOf(other) > order.indexOf(own))
      return `In ${folder}/, “${own}” may import only from what comes before it: ${order.join(', ')}.`;
  }
  return undefined;
}

/**
 * Holds imports to the order in layers.js, whether they are static, dynamic or only of types.
 * @type {import('eslint').Rule.RuleModule}
 */
export const layersRule = {
  create: (context) => ({
    'ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression, TSImportType'(node) {
      const path = node.source?.value;
      if (typeof path !== 'string' || !path.startsWith('.')) return;
      const message = faultOf(partsOf(context.filename), partsOf(resolve(dirname(context.filename), path)));
      if (message) context.report({ node, message });
    },
  }),
};
