import { analyzeShader } from '../glsl/analysis';
import type { Stage } from '../glsl/diagnostic';
import { pairVaryings, varyingsOf } from '../glsl/varyings';
import { namer } from '../project/names';
import type { Piece } from './html';

export type ShaderPair = Partial<Record<Stage, string>>;

/** A name without its ending, and without the words that tell its stage. */
function stemOf(name: string): string {
  return name
    .replace(/(\.\w+)+$/, (endings) => (/^\.\d/.test(endings) ? endings.replace(/\.[a-z]\w*$/i, '') : ''))
    .replace(/vert(ex)?|frag(ment)?|shader|(?<![a-z])[vf]s(?![a-z])|^[vf](?=shader)/gi, '')
    .replace(/^[\W_]+|[\W_]+$/g, '');
}

/** Whether a vertex shader gives a fragment shader all the varyings that it reads. */
export function feeds(vertex: string, fragment: string): boolean {
  const pairs = pairVaryings(
    varyingsOf(analyzeShader(vertex, 'vertex')),
    varyingsOf(analyzeShader(fragment, 'fragment')),
  );
  return [...pairs].every(([input, output]) => output ?? !input.used);
}

/** Each fragment shader gets the vertex shader with its name, or else the nearest in order that feeds it. The first program is `main`. */
export function pairShaders(pieces: readonly Piece[]): Map<string, ShaderPair> {
  const [vertices, fragments] = (['vertex', 'fragment'] as const).map((stage) =>
    pieces.filter((piece) => piece.stage === stage),
  );
  const pairs = fragments.map((fragment, i) => {
    const inOrder = [...vertices.slice(i, i + 1), ...vertices];
    const vertex =
      inOrder.find(({ name }) => stemOf(name).toLowerCase() === stemOf(fragment.name).toLowerCase()) ??
      inOrder.find(({ text }) => feeds(text, fragment.text)) ??
      (fragments.length === 1 ? vertices.at(0) : undefined);
    return { vertex, fragment };
  });
  const lone = vertices
    .filter((vertex) => !pairs.some((pair) => pair.vertex === vertex))
    .map((vertex) => ({ vertex, fragment: undefined }));
  const free = namer(new Set(['__proto__']), '');
  return new Map(
    [...pairs, ...lone].map(({ vertex, fragment }, i) => [
      free(i ? stemOf((fragment ?? vertex).name) || 'main' : 'main'),
      { ...(vertex && { vertex: vertex.text }), ...(fragment && { fragment: fragment.text }) },
    ]),
  );
}
