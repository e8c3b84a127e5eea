import { MAX_SHADER_SIZE } from '../glsl/diagnostic';
import { lex } from '../glsl/lexer';

// Tells Processing and p5 code from GLSL.

/** The start of a sketch's own function, in Java or in JavaScript. */
const LIFECYCLE: RegExp =
  /\b(void|function) (setup|draw|preload|settings) \( \) \{|\. (setup|draw) = (async )?(function|\()/;

/** Words and forms that GLSL never has. */
const NOT_GLSL: RegExp =
  /\b(function \w+ \(|(let|var) \w+ [=;,]|new P(Matrix[23]D|Vector|Shader) \(|P(Matrix[23]D|Shader|Image|Shape|Graphics) \w+ [=;,]|(size|createCanvas) \( [^;]* , (P[23]D|WEBGL) \))/;

/** Words that show GLSL, outside a sketch's strings. */
const GLSL: RegExp =
  /\b(gl_\w+|mainImage|[iub]?vec[234] \w+ [=;,)(]|vec[234] \(|mat[234] [\w(]|(uniform|varying|attribute) \w+ \w+|precision \w+p)|\. ([xyzw]{2,4}|rgba?) [^(]|# (define|version|include|if)/;

/** A sketch calls these for their effect. In GLSL, a function of such a name would return something. */
const COMMANDS: ReadonlySet<string> = new Set(
  `size createCanvas background push pop pushMatrix popMatrix translate rotate rotateX rotateY rotateZ scale shearX shearY
  applyMatrix resetMatrix camera perspective ortho frustum box sphere rect square ellipse circle triangle line beginShape
  vertex fill noFill stroke noStroke lights shader resetShader setUniform`.split(/\s+/),
);

const COMMENT_OR_STRING: RegExp =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`]*`/g;

/** Returns the tokens, with no comments and with 0 in place of each string. */
function wordsOf(text: string): string[] {
  const code = text.replace(COMMENT_OR_STRING, (found) => (found.startsWith('/') ? ' ' : ' 0 '));
  return lex(code).tokens.map((token) => token.text);
}

/** A call's brackets are looked for within this many tokens. */
const MAX_CALL_TOKENS = 200;

/** Whether the word at `at` is called by a statement that does nothing else, perhaps on a receiver. */
function isCallStatement(words: readonly string[], at: number): boolean {
  const first = words[at - 1] === '.' ? at - 2 : at;
  if (words[at + 1] !== '(' || !/^[;{})]?$/.test(words[first - 1] ?? '')) return false;
  let depth = 0;
  const length = words
    .slice(at + 1, at + MAX_CALL_TOKENS)
    .findIndex((word) => (depth += Number(word === '(') - Number(word === ')')) === 0);
  return length > 0 && /^([;}]|\w*)$/.test(words[at + length + 2] ?? '');
}

/** Whether a text has the `setup` or `draw` of a sketch, and is no shader. */
export function isWholeSketch(text: string): boolean {
  const code = wordsOf(text).join(' ');
  return LIFECYCLE.test(code) && (!GLSL.test(code) || NOT_GLSL.test(code));
}

/**
 * Whether a text is a sketch, or some lines of one. `around` is the shader that it is pasted into: a call of one of
 * that shader's functions is GLSL.
 */
export function looksLikeSketch(text: string, around: string = ''): boolean {
  if (text.length > MAX_SHADER_SIZE || /^\s*[<{[]/.test(text)) return false;
  if (isWholeSketch(text)) return true;
  const words = wordsOf(text);
  const code = words.join(' ');
  if (GLSL.test(code)) return false;
  const defined = `${code} ${wordsOf(around).join(' ')}`.matchAll(/\b(?:void|define) (\w+) \(/g);
  const known = new Set([...defined].map(([, name]) => name));
  const calls = words.filter(
    (word, i) => COMMANDS.has(word) && isCallStatement(words, i) && !known.has(word),
  );
  // A lone call with no end may be a part of an expression, such as `rotate(angle)`.
  return calls.length > 1 || (calls.length > 0 && (NOT_GLSL.test(code) || code.includes(') ;')));
}
