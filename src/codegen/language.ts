/** How a target language spells numbers and the maths on them. */
export interface Language {
  /** `isDivided` is set in an expression that divides, where a whole number could mean integer division. */
  number(x: number, isDivided: boolean): string;
  /** A call of one of `MATHS`, which have the same names in all targets. */
  call(name: string, args: readonly string[]): string;
  pi: string;
  declare(name: string, value: string): string;
  /** What `time` and `frame` are declared as. With none, they get their present values. */
  clock?: { time: string; frame: string };
}

export const MATHS: ReadonlySet<string> = new Set(
  'sin cos tan asin acos atan sqrt abs pow exp log min max radians degrees'.split(' '),
);

/** Words of Java, JavaScript and C++, and names that the written code relies on. */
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
  shearX shearY applyMatrix box sphere rect triangle axes key mouseX mouseY pixels`.split(/\s+/),
]);

/** The nearest thing to a name that every target takes. */
export function identifierFor(name: string): string {
  const word = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/\W+/g, '_')
    .replace(/^_+|_+$/g, '');
  return /^[A-Za-z]/.test(word) ? word : `n${word}`;
}

/** Line breaks would end the comment, and so can a backslash: Java reads `\u000a` in one, and C++ joins the next line. */
export function comment(text: string): string {
  return `// ${text
    .replace(/[\p{C}\p{Zl}\p{Zp}]+/gu, ' ')
    .replaceAll('\\', '/')
    .replaceAll('??', '? ?')
    .trim()}`;
}

export function withPoint(x: number): string {
  return /^-?\d+$/.test(String(x)) ? `${x}.0` : String(x);
}
