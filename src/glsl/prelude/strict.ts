import type { Stage } from '../diagnostic';
import type { Token } from '../lexer';
import { isSupplied } from '../sources';
import { SAMPLER_TYPE_NAMES } from '../types';
import { declarationsFor, suppliedTokens, type Declarations } from './declarations';

/**
 * Returns a `#version 300 es` shader with its host's precisions and declarations. Such a shader is not translated, so
 * the old words in the host's own code are replaced here. `hostColor` is the output for a shader that declares none.
 */
export function withStrictPrelude(
  tokens: readonly Token[],
  stage: Stage,
  declarations: Declarations,
  hostColor: string,
): Token[] {
  const code = tokens.flatMap((token) => (isSupplied(token) ? [] : token.text)).join(' ');
  const words = new Map([
    ['attribute', 'in'],
    ['varying', stage === 'vertex' ? 'out' : 'in'],
    ['texture2D', 'texture'],
    ['textureCube', 'texture'],
    ['gl_FragColor', /(?<![(,] )\bout (?:\w+p )?vec4 (\w+) ;/.exec(code)?.[1] ?? hostColor],
  ]);
  const modernized = (token: Token): Token =>
    isSupplied(token) ? { ...token, text: words.get(token.text) ?? token.text } : token;
  const own = tokens.map(modernized);
  const types = [
    'float',
    'int',
    ...SAMPLER_TYPE_NAMES.filter((name) => own.some(({ text }) => text === name)),
  ];
  const firstCode = Math.max(
    0,
    own.findIndex(({ kind }) => kind !== 'directive'),
  );
  return [
    ...own.slice(0, firstCode),
    ...suppliedTokens(types.map((type) => `precision highp ${type};`).join('')),
    ...declarationsFor(own, [declarations]).map(modernized),
    ...own.slice(firstCode),
  ];
}
