const NOTHING = '\0no-node-module';

/**
 * glTF Transform and Draco's decoder import `node:fs` and `node:path`, for reading files where they run in Node. That
 * code never runs in a browser, so they get an empty module.
 * @returns {import('vite').Plugin}
 */
export function gltfWithoutNode() {
  return {
    name: 'gltf-without-node',
    enforce: 'pre',
    resolveId: {
      filter: { id: /^node:(fs|path)$/ },
      handler: (_, importer) => (/@gltf-transform|draco3dgltf/.test(importer ?? '') ? NOTHING : null),
    },
    load: (id) => (id === NOTHING ? 'export default {};' : null),
  };
}
