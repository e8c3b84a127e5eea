import type { Bytes } from '../base/bytes';
import { describeConflict } from '../base/conflict-markers';
import { decodeText, utf16Encoding } from '../files/decode';
import { damaged } from './model';

const [TAB, LF, CR, SPACE, HASH, PLUS, MINUS, DOT, ZERO, BACKSLASH, E] = [...'\t\n\r #+-.0\\e'].map(
  (character) => character.charCodeAt(0),
);

const POWERS: readonly number[] = Array.from({ length: 23 }, (_, i) => 10 ** i);
/** The number of lines between two reports of progress. */
const REPORT_EVERY = 1 << 14;

/** Converts UTF-16 to UTF-8, and removes a byte-order mark. */
export function toUtf8(bytes: Bytes): Bytes {
  const utf16 = utf16Encoding(bytes);
  if (utf16) return new TextEncoder().encode(new TextDecoder(utf16).decode(bytes));
  return bytes[0] === 0xef && bytes[1] === 0xbb ? bytes.subarray(3) : bytes;
}

/** Git takes a file for binary, and never writes markers into it, if there is a zero among this many first bytes. */
const GIT_SAMPLE_BYTES = 8000;

/** Describes the conflict markers in a model's file, if it has any. The result completes “The file is …”. */
export function conflictIn(bytes: Bytes): string | undefined {
  const text = toUtf8(bytes);
  if (text.subarray(0, GIT_SAMPLE_BYTES).includes(0)) return undefined;
  // Most files have none of these characters, and need not be decoded.
  return [...'<|=>'].some((sign) => text.includes(sign.charCodeAt(0)))
    ? describeConflict(new TextDecoder().decode(text))
    : undefined;
}

/** Reads words and numbers from the bytes of a text file, which may be too large to make strings of. */
export class Scanner {
  at = 0;
  line = 1;

  constructor(
    readonly bytes: Bytes,
    private readonly progress?: (share: number) => void,
  ) {}

  get isDone(): boolean {
    return this.at >= this.bytes.length;
  }

  /** Skips spaces, and a backslash that joins two lines. Returns false at the end of a line, or at a comment. */
  hasMore(): boolean {
    const { bytes } = this;
    for (; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      if (byte === LF || byte === CR || byte === HASH) return false;
      if (byte > SPACE && byte !== BACKSLASH) return true;
      if (byte !== BACKSLASH) continue;
      let next = this.at + 1;
      while (bytes[next] === SPACE || bytes[next] === TAB) next++;
      if (bytes[next] !== LF && bytes[next] !== CR) return true;
      this.nextLine();
      this.at--;
    }
    return false;
  }

  nextLine(): void {
    const { bytes } = this;
    while (this.at < bytes.length && bytes[this.at] !== LF && bytes[this.at] !== CR) this.at++;
    this.at += bytes[this.at] === CR && bytes[this.at + 1] === LF ? 2 : 1;
    if (++this.line % REPORT_EVERY === 0) this.progress?.(this.at / bytes.length);
  }

  /** Moves to the next word, on this line or a later one. Returns false at the end of the file. */
  skipBlank(): boolean {
    while (!this.hasMore() && !this.isDone) this.nextLine();
    return !this.isDone;
  }

  /** Reads a word, in lower case and cut to 40 characters. Returns an empty string at the end of a line. */
  word(): string {
    let word = '';
    for (const isThere = this.hasMore(); isThere && this.bytes[this.at] > SPACE; this.at++) {
      const byte = this.bytes[this.at];
      if (word.length < 40) word += String.fromCharCode(byte >= 65 && byte <= 90 ? byte + 32 : byte);
    }
    return word;
  }

  /** Reads the rest of the line, as a name that may have spaces in it. */
  rest(): string {
    const start = this.at;
    while (!this.isDone && this.bytes[this.at] !== LF && this.bytes[this.at] !== CR) this.at++;
    const text = decodeText(this.bytes.subarray(start, Math.min(this.at, start + 1024)));
    return text.ok ? text.value.replace(/\s#.*/, '').trim() : '';
  }

  /** Consumes a character and returns true, if that character comes next. */
  take(character: number): boolean {
    return this.bytes[this.at] === character && ++this.at > 0;
  }

  /** Reads a whole number. Returns 0 if there are no digits. */
  integer(): number {
    const sign = this.sign();
    let value = 0;
    for (let digit = this.digit(); digit >= 0; digit = this.digit()) value = 10 * value + digit;
    return sign * value;
  }

  /** Reads a number. Returns NaN for words such as `nan` and `inf`, which some programs write. */
  number(): number {
    if (!this.hasMore()) this.fail(this.isDone ? 'is cut off' : 'has too few numbers');
    const start = this.at;
    const sign = this.sign();
    let value = 0;
    let digits = 0;
    let power = 0;
    for (let digit = this.digit(); digit >= 0; digit = this.digit(), digits++) value = 10 * value + digit;
    if (this.take(DOT))
      for (let digit = this.digit(); digit >= 0; digit = this.digit(), digits++, power--)
        value = 10 * value + digit;
    if (this.take(E) || this.take(E - 32)) power += this.integer();
    const next = this.bytes[this.at];
    if (
      digits &&
      (!(next > SPACE) || next === BACKSLASH || (next === HASH && this.bytes[this.at - 1] !== DOT))
    )
      return (
        sign * (power < 0 ? value / (POWERS[-power] ?? 10 ** -power) : value * (POWERS[power] ?? 10 ** power))
      );
    this.at = start;
    const word = this.word();
    return /nan|inf|#ind/.test(word)
      ? NaN
      : this.fail(
          `has “${word}” in place of a number${/\d,\d/.test(word) ? '. Save it with decimal points, and not commas' : ''}`,
        );
  }

  fail(what: string): never {
    return damaged(`line ${this.line} ${what}`);
  }

  private sign(): number {
    return this.take(MINUS) ? -1 : (this.take(PLUS), 1);
  }

  /** Consumes a digit and returns its value, or returns −1 if no digit comes next. */
  private digit(): number {
    const digit = this.bytes[this.at] - ZERO;
    return digit >= 0 && digit <= 9 ? (this.at++, digit) : -1;
  }
}
