import { ShaderChunk } from 'three/src/renderers/shaders/ShaderChunk.js';
import LICENSE from '../../../node_modules/three/LICENSE?raw';
import { entry, type Dictionary } from '../../project/dictionary';

/** Chunks that older versions of three.js had, and that tutorials still include. */
const OLD_CHUNKS: Readonly<Dictionary<string>> = {
  encodings_fragment: '#include <colorspace_fragment>',
  encodings_pars_fragment: '#include <colorspace_pars_fragment>',
  output_fragment: '#include <opaque_fragment>',
  lightmap_fragment: '',
  uv2_pars_fragment: '',
  uv2_pars_vertex: '',
  uv2_vertex: '',
};

/** Returns the chunks that some texts include, directly or not. three.js's licence goes wherever they are stored. */
export function chunksFor(texts: readonly string[]): Dictionary<string> | undefined {
  const chunks = new Map<string, string>();
  const pending = [...texts];
  for (const text of pending)
    for (const [, name] of text.matchAll(/#[ \t]*include[ \t]*<[ \t]*(\w+)[ \t]*>/g)) {
      const chunk = chunks.has(name) ? undefined : (entry(ShaderChunk, name) ?? entry(OLD_CHUNKS, name));
      if (chunk === undefined) continue;
      // Comments and blank lines would only make links longer.
      chunks.set(
        name,
        chunk
          .replace(/\/\*[^]*?\*\/|\/\/.*/g, '')
          .replace(/\s*\n\s*/g, '\n')
          .trim(),
      );
      pending.push(chunk);
    }
  return chunks.size ? { ...Object.fromEntries(chunks), 'LICENSE.txt': LICENSE } : undefined;
}
