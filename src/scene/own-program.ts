import { analyzeShader } from '../glsl/analysis';
import { interfaceOf, type Uniform } from '../glsl/interface';
import { translate } from '../glsl/translate/translate';
import type { ProgramCode } from './runnable';

export interface OwnProgram {
  code: ProgramCode;
  uniforms: Uniform[];
}

/** Returns a getter for a program of Clipspace's own shaders, which are translated on first use. */
export function ownProgram(vertexText: string, fragmentText: string): () => OwnProgram {
  let program: OwnProgram | undefined;
  const build = (): OwnProgram => {
    const [vertex, fragment] = [analyzeShader(vertexText, 'vertex'), analyzeShader(fragmentText, 'fragment')];
    const translated = translate({ vertex, fragment });
    const code = { vertex: translated.vertex.code, fragment: translated.fragment.code, writesColor: true };
    return { code, uniforms: interfaceOf(vertex, fragment).uniforms };
  };
  return () => (program ??= build());
}
