const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

export const PRECISIONS: ReadonlySet<string> = words('lowp mediump highp');

export const QUALIFIERS: ReadonlySet<string> = words(
  'const uniform attribute varying in out inout invariant lowp mediump highp',
);

/** Words that are qualifiers in newer GLSL, and ordinary names in older GLSL. */
export const CONTEXTUAL_QUALIFIERS: ReadonlySet<string> = words(
  'flat smooth centroid noperspective layout precise',
);

/** Keywords that are plain names in GLSL 1.10. As keywords, they always come before another word. */
export const LATER_KEYWORDS: ReadonlySet<string> = new Set([...PRECISIONS, 'precision', 'invariant']);

export const CONTROL_WORDS: ReadonlySet<string> = words(
  'if else for while do switch case default break continue discard return struct precision void true false',
);

/** Matches the types of newer GLSL, whose names older GLSL leaves to the user. */
export const LATER_TYPE: RegExp =
  /^(uvec[2-4]|mat[2-4]x[2-4]|[iu]?(image|sampler)([1-3]D|Cube|Buffer)(MS|Rect)?(Array)?(Shadow)?)$/;

/** Names that older GLSL allows and GLSL ES 3.00 reserves. */
export const RESERVED_IN_ES300: ReadonlySet<string> =
  words(`active asm atomic_uint cast centroid class coherent
  common enum extern external filter fixed flat goto half inline input interface layout long namespace noinline
  noperspective output partition patch public readonly resource restrict sample short sizeof smooth static
  subroutine superp template this typedef uint union unsigned using volatile writeonly`);
