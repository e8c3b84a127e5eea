import { blendsOf, wholeBlend, type Blend, type BlendFields } from './blend';

// What a blend does, told from its fields.

const firstOf = (blend: Blend): Required<BlendFields> => wholeBlend(blendsOf(blend)[0]);

/** True when a fragment with an alpha of 0 leaves the pixel's colour as it is. */
export function hidesAlphaZero(blend: Blend): boolean {
  const { src, dst, equation } = firstOf(blend);
  return (
    src === 'src-alpha' &&
    ['one', 'one-minus-src-alpha'].includes(dst) &&
    ['add', 'reverse-subtract'].includes(equation)
  );
}

/** True when the colours depend on the pixel's alpha, which a texture has and the canvas lacks. */
export function readsStoredAlpha(blend: Blend): boolean {
  const { src, dst } = firstOf(blend);
  return /dst-alpha|saturate/.test(src + dst);
}

export function blendFormula(blend: Blend): string {
  const { src, dst, equation } = firstOf(blend);
  const [source, pixel] = [`source × ${src}`, `pixel × ${dst}`];
  return {
    add: `${source} + ${pixel}`,
    subtract: `${source} − ${pixel}`,
    'reverse-subtract': `${pixel} − ${source}`,
    min: 'min(source, pixel)',
    max: 'max(source, pixel)',
  }[equation];
}
