/**
 * glTF Transform imports `node:fs` and `node:path` for a reader that is not used here. Its package.json leaves `fs` and
 * `path` out of browser builds, but not their `node:` spellings. Dropping the prefix makes that rule apply.
 * @returns {import('vite').Plugin}
 */
export function gltfWithoutNode() {
  return {
    name: 'gltf-without-node',
    enforce: 'pre',
    resolveId: {
      filter: { id: /^node:(fs|path)$/ },
      handler(id, importer) {
        return importer?.includes('@gltf-transform') ? this.resolve(id.replace('node:', ''), importer) : null;
      },
    },
  };
}
