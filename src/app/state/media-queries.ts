/**
 * The width at which the three columns become tabs. On a touch screen that takes in an upright tablet and a phone in
 * landscape. It does not depend on the height, which a keyboard changes.
 */
export const NARROW = '(max-width: 800px), (max-width: 960px) and (pointer: coarse)';

/** The width at which the notes, the code, the picture and the inspector can each have a column. */
export const WIDE = '(min-width: 1700px)';

/** The height at which two editors, one above the other, would each show too few lines. */
export const SHORT = '(max-height: 700px)';

export const isNarrow = (): boolean => matchMedia(NARROW).matches;

export const isTouchScreen = (): boolean => matchMedia('(pointer: coarse)').matches;

export const prefersReducedMotion = (): boolean => matchMedia('(prefers-reduced-motion: reduce)').matches;
