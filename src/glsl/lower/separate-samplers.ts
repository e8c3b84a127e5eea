import type { Token } from '../lexer';

const TEXTURE_TYPE: RegExp = /^texture(1D|2D|3D|Cube|2DArray)$/;
const COMBINED_SAMPLER: RegExp = /^sampler(1D|2D|3D|Cube|2DArray)$/;

/** Returns the index of the bracket that closes the one at `opening`, or else of the statement's end. */
function closing(tokens: readonly Token[], opening: number): number {
  let index = opening;
  for (let open = 1; open && index + 1 < tokens.length && tokens[index].text !== ';';)
    open += Number(tokens[++index].text === '(') - Number(tokens[index].text === ')');
  return index;
}

/**
 * Vulkan can keep a texture apart from its sampler settings, and combine them with `sampler2D(texture,
 * sampler)`. In WebGL a texture has its own settings, so the texture becomes the sampler, and the sampler an
 * int that nothing reads.
 */
export function lowerSeparateSamplers(tokens: readonly Token[]): Token[] {
  const lowered: Token[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    const isType = tokens[i + 1]?.kind === 'identifier';
    if (COMBINED_SAMPLER.test(token.text) && tokens[i + 1]?.text === '(') {
      const end = closing(tokens, i + 1);
      for (i += 2; i < end && tokens[i].text !== ','; i++) lowered.push(tokens[i]);
      i = end;
    } else if (isType && TEXTURE_TYPE.test(token.text)) {
      lowered.push({ ...token, text: token.text.replace('texture', 'sampler') });
    } else if (isType && token.text === 'sampler') {
      if (lowered.at(-1)?.text === 'uniform') lowered.pop();
      lowered.push({ ...token, text: 'int' });
    } else lowered.push(token);
  }
  return lowered;
}
