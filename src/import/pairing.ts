import { analyzeShader } from '../glsl/analysis';
import { hasBothStages } from '../glsl/both-stages';
import type { Stage } from '../glsl/diagnostic';
import { pairVaryings, varyingsOf } from '../glsl/varyings';
import { namer } from '../project/names';
import type { ShaderSource } from './html';

export type ShaderPair = Partial<Record<Stage, string>>;

/** Returns a file name without its extension, and without the words that name its stage. */
function stemOf(name: string): string {
  return name
    .replace(/(\.\w+)+$/, (extensions) =>
      /^\.\d/.test(extensions) ? extensions.replace(/\.[a-z]\w*$/i, '') : '',
    )
    .replace(/vert(ex)?|frag(ment)?|shader|(?<![a-z])[vf]s(?![a-z])|^[vf](?=shader)/gi, '')
    .replace(/^[\W_]+|[\W_]+$/g, '');
}

/** Returns true if a vertex shader outputs all the varyings that a fragment shader reads. */
export function providesVaryings(vertex: string, fragment: string): boolean {
  const pairs = pairVaryings(
    varyingsOf(analyzeShader(vertex, 'vertex')),
    varyingsOf(analyzeShader(fragment, 'fragment')),
  );
  return [...pairs].every(([input, output]) => output ?? !input.used);
}

/**
 * Pairs each fragment shader with the vertex shader of the same name, or else the nearest in order that outputs its
 * varyings. The first program is named `main`.
 */
export function pairShaders(sources: readonly ShaderSource[]): Map<string, ShaderPair> {
  const [vertices, fragments] = (['vertex', 'fragment'] as const).map((stage) =>
    sources.filter((source) => source.stage === stage && !hasBothStages(source.text)),
  );
  const whole = sources
    .filter(({ text }) => hasBothStages(text))
    .map((source) => ({ vertex: source, fragment: source }));
  const pairs = fragments.map((fragment, i) => {
    const inOrder = [...vertices.slice(i, i + 1), ...vertices];
    const vertex =
      inOrder.find(({ name }) => stemOf(name).toLowerCase() === stemOf(fragment.name).toLowerCase()) ??
      inOrder.find(({ text }) => providesVaryings(text, fragment.text)) ??
      (fragments.length === 1 ? vertices.at(0) : undefined);
    return { vertex, fragment };
  });
  const lone = vertices
    .filter((vertex) => !pairs.some((pair) => pair.vertex === vertex))
    .map((vertex) => ({ vertex, fragment: undefined }));
  const free = namer(new Set(['__proto__']), '');
  return new Map(
    [...whole, ...pairs, ...lone].map(({ vertex, fragment }, i) => [
      free(i ? stemOf((fragment ?? vertex).name) || 'main' : 'main'),
      { ...(vertex && { vertex: vertex.text }), ...(fragment && { fragment: fragment.text }) },
    ]),
  );
}
