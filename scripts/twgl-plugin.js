/** A table that is declared empty, with the lines or the block that fill it. */
const TABLE = /^const (\w+) = \{\};\n((?:\1\[.*\n)+|\{\n(?:.*\n)*?\}\n)/gm;
/** A constant that is made by a call, such as a wrapper of a function. */
const MADE = /^const \w+ = (?=\w+\(|\(function\()/gm;

/**
 * twgl fills its tables in statements of their own, which a bundler must keep. This marks them as having no other
 * effect, so that those which Clipspace does not use are left out.
 * @returns {import('vite').Plugin}
 */
export function leanTwgl() {
  return {
    name: 'lean-twgl',
    apply: 'build',
    transform: {
      filter: { id: /twgl-full\.module\.js$/ },
      handler: (code) => ({
        code: code
          .replace(MADE, '$&/* @__PURE__ */ ')
          .replace(TABLE, 'const $1 = /* @__PURE__ */ (() => { const $1 = {};\n$2return $1; })();\n'),
        map: null,
      }),
    },
  };
}
