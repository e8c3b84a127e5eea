const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

export const PRECISIONS: ReadonlySet<string> = words('lowp mediump highp');

export const QUALIFIERS: ReadonlySet<string> = words(
  'const uniform attribute varying in out inout invariant lowp mediump highp',
);

/** Words that are qualifiers in newer GLSL, and ordinary names in older GLSL. */
export const CONTEXTUAL_QUALIFIERS: ReadonlySet<string> = words(
  'flat smooth centroid noperspective layout precise',
);

export const CONTROL_WORDS: ReadonlySet<string> = words(
  'if else for while do switch case default break continue discard return struct precision void true false',
);

/** Names that older GLSL allows and GLSL ES 3.00 reserves. */
export const RESERVED_IN_ES300: ReadonlySet<string> =
  words(`active asm atomic_uint cast centroid class coherent
  common enum extern external filter fixed flat goto half inline input interface layout long namespace noinline
  noperspective output partition patch public readonly resource restrict sample short sizeof smooth static
  subroutine superp template this typedef uint union unsigned using volatile writeonly`);
