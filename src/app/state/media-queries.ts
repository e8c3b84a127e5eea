/** The width at which the three columns become tabs. */
export const NARROW = '(max-width: 800px)';

export const isNarrow = (): boolean => matchMedia(NARROW).matches;

export const prefersReducedMotion = (): boolean => matchMedia('(prefers-reduced-motion: reduce)').matches;
