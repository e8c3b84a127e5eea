/** How a target language spells numbers and the maths on them. */
export interface Language {
  /** `isDivided` is set in an expression that divides, where a whole number could mean integer division. */
  number(x: number, isDivided: boolean): string;
  /** Writes a call of a function in `MATHS`. Those have the same names in all targets. */
  call(name: string, args: readonly string[]): string;
  pi: string;
  declare(name: string, value: string): string;
  /** The code for `time` and `frame`. Without it, they are declared with their present values. */
  clock?: { time: string; frame: string };
  /** The code for the components of `resolution` and `mouse`. Without it, they are written as their present values. */
  vectors?: Readonly<Record<string, string[]>>;
}

export const MATHS: ReadonlySet<string> = new Set(
  'sin cos tan asin acos atan sqrt abs pow exp log min max radians degrees'.split(' '),
);

/** The keywords of Java, JavaScript and C++, and the names that the generated code relies on. */
export const RESERVED: ReadonlySet<string> = new Set([
  ...MATHS,
  ...`abstract alignas alignof and arguments asm assert auto await bitand bitor bool boolean break byte case catch char class
  color compl concept const constexpr continue debugger decltype default delete do double else enum eval explicit export
  extends extern false far final finally float for friend function goto if implements import in inline instanceof int interface
  let long mutable namespace native near new noexcept not null nullptr operator or package private protected public register
  requires return short signed sizeof static strictfp struct super switch synchronized template this throw throws transient
  true try typedef typeid typename typeof undefined union unsigned using var virtual void volatile while with xor yield
  Infinity Math NaN PI TAU P3D WEBGL glm mat4 std width height frameCount millis setup draw size createCanvas background
  camera frustum ortho lights fill noStroke push pop pushMatrix popMatrix translate rotate rotateX rotateY rotateZ scale
  shearX shearY applyMatrix box sphere rect triangle axes key mouseX mouseY pixels g gl mat3 preload hint noLights shader
  resetShader loadShader createShader loadImage quad beginShape vertex endShape DOMMatrix`.split(/\s+/),
]);

/** Turns a name into an identifier that is valid in every target language. */
export function identifierFor(name: string): string {
  const word = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/\W+/g, '_')
    .replace(/^_+|_+$/g, '');
  return /^[A-Za-z]/.test(word) ? word : `n${word}`;
}

/**
 * Writes a one-line comment. Line breaks are removed, and so are backslashes: Java reads `\u000a` as a line break, and
 * C++ joins the next line.
 */
export function comment(text: string): string {
  return `// ${text
    .replace(/[\p{C}\p{Zl}\p{Zp}]+/gu, ' ')
    .replaceAll('\\', '/')
    .replaceAll('??', '? ?')
    .trim()}`;
}

/** Writes a string literal for any target. A character that could end it, or start an escape, becomes `_`. */
export const quoted = (text: string): string => `"${text.replace(/["\\<?\p{C}\p{Zl}\p{Zp}]/gu, '_')}"`;

export function withDecimalPoint(x: number): string {
  return /^-?\d+$/.test(String(x)) ? `${x}.0` : String(x);
}
