import { hexOfBytes } from '../base/bytes';
import { failure, success, type Outcome } from '../project/outcome';

/** The first bytes, in hexadecimal, of files that people mistake for shaders or drop together with them. */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^(03022307|07230203)/, 'compiled SPIR-V. Open the GLSL that it was compiled from'],
  [/^44584243/, 'a compiled Direct3D shader. Only GLSL source can be opened'],
  [/^25504446/, 'a PDF document. Copy the code out of it, and paste that'],
  [/^504b0304/, 'an office document. Copy the code out of it, and paste that'],
  [/^7b5c727466/, 'rich text (RTF). Save it as plain text'],
];

/** How many bytes of a file are read to detect its encoding. */
const SAMPLE_BYTES = 4096;

/** Detects UTF-16. Code is mostly ASCII, so UTF-16 with no byte-order mark has a zero in every other byte. */
export function utf16Encoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const [even, odd] = [0, 1].map(
    (parity) => sample.filter((byte, i) => i % 2 === parity && byte === 0).length,
  );
  if (Math.max(even, odd) < sample.length / 4 || Math.min(even, odd) > sample.length / 20) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function textOf(bytes: Uint8Array): string {
  const utf16 = utf16Encoding(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  const utf8 = new TextDecoder().decode(bytes);
  if (!utf8.includes('\ufffd') || isUtf8(bytes)) return utf8;
  // Windows-1252 is hardly ever valid UTF-8 by chance, so a few bad bytes among valid letters mean damaged UTF-8.
  const [bad, beyondAscii] = [/\ufffd/g, /\P{ASCII}/gu].map((pattern) => utf8.match(pattern)?.length ?? 0);
  return 2 * bad <= beyondAscii ? utf8 : new TextDecoder('windows-1252').decode(bytes).replace(/^ï»¿/, '');
}

/**
 * Decodes UTF-8, UTF-16 or Windows-1252 into text whose lines end in LF. A failure's message completes “The file is …”.
 */
export function decodeText(bytes: Uint8Array): Outcome<string> {
  const start = hexOfBytes(bytes.subarray(0, 8));
  const known = SIGNATURES.find(([pattern]) => pattern.test(start))?.[1];
  if (known) return failure(known);
  // Some programs end a file with a zero, or with DOS's end-of-file mark.
  const text = textOf(bytes).replace(/\p{Cc}$/u, (last) => ('\0\x1a'.includes(last) ? '' : last));
  if (/[^\P{Cc}\t-\r\x7f-\x9f]/u.test(text)) return failure('a binary file, and no text');
  return success(text.replace(/\r+\n?/g, (end) => (end.endsWith('\n') ? '\n' : '\n'.repeat(end.length))));
}

/**
 * Returns a warning if the encoding had to be guessed. It is meant for files with prose in them, where a wrong letter
 * matters.
 */
export function encodingWarnings(name: string, bytes: Uint8Array): string[] {
  return utf16Encoding(bytes) || isUtf8(bytes)
    ? []
    : [`“${name}” is not valid UTF-8, so some of its letters may be wrong. Save it as UTF-8.`];
}
