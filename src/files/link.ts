import { fromBase64, toBase64 } from '../base/base64';
import type { Bytes } from '../base/bytes';
import { parseJson } from '../project/json';
import { MAX_LINK_BYTES } from '../project/limits';
import { failure, success, type Outcome } from '../project/outcome';
import type { Project } from '../project/types';

// A link's fragment is `project=1.<length>.<data>`: the link version, the number of characters in the data,
// and the project's JSON, compressed as zlib and written in base64url. The length shows whether a link was cut off or
// damaged in another way.

const LINK_VERSION = 1;
const TOO_LARGE = `is larger than the limit of ${MAX_LINK_BYTES / 2 ** 20} MB for a link’s content.`;
export const TOO_LARGE_FOR_LINK = `This project ${TOO_LARGE}`;
const CUT_OFF = 'This link is cut off';
const ASK_AGAIN = 'Copy all of it, or ask for it again.';
const DAMAGED = `This link is damaged: some of its characters have changed. ${ASK_AGAIN}`;

/** How many bytes go into the compressor or decompressor at a time. */
const PIECE_BYTES = 4096;

/**
 * Passes bytes through a stream. Returns undefined as soon as the output exceeds `limit` bytes, before more memory is
 * used.
 */
async function pipe(
  input: Bytes,
  through: GenericTransformStream,
  limit: number,
): Promise<Uint8Array | undefined> {
  let at = 0;
  // The input goes in small pieces, because the whole output of a piece is allocated at once.
  const pieces = new ReadableStream<Uint8Array>({
    pull: (controller) =>
      at < input.length ? controller.enqueue(input.subarray(at, (at += PIECE_BYTES))) : controller.close(),
  });
  const reader = pieces.pipeThrough<Bytes>(through).getReader();
  const chunks: Bytes[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > limit) {
      await reader.cancel();
      return undefined;
    }
    chunks.push(next.value);
  }
  const output = new Uint8Array(size);
  chunks.reduce((offset, chunk) => (output.set(chunk, offset), offset + chunk.length), 0);
  return output;
}

const toBase64Url = (bytes: Uint8Array): string =>
  toBase64(bytes).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
const fromBase64Url = (text: string): Bytes => fromBase64(text.replaceAll('-', '+').replaceAll('_', '/'));

/** Chromium opens no address with more characters than this. */
const MAX_ADDRESS_LENGTH = 2_000_000;

/** Returns the fragment of a project's link, without its `#`. */
export async function encodeLink(project: Project): Promise<Outcome<string>> {
  const json = new TextEncoder().encode(JSON.stringify(project));
  if (json.length > MAX_LINK_BYTES) return failure(TOO_LARGE_FOR_LINK);
  const packed = await pipe(json, new CompressionStream('deflate'), (MAX_ADDRESS_LENGTH * 3) / 4);
  if (!packed)
    return failure(
      `This project’s link would be longer than the limit of ${MAX_ADDRESS_LENGTH / 1e6} MB that browsers can open.`,
    );
  const data = toBase64Url(packed);
  // Chat programs treat a final - or _ as punctuation and leave it out of the link, so a 0 is added after one.
  return success(`project=${LINK_VERSION}.${data.length}.${data}${/[-_]$/.test(data) ? '0' : ''}`);
}

/**
 * Undoes what mail and chat programs do to a link: percent-encoding (even twice), quoted-printable, and line breaks
 * with `>` marks.
 */
export function tidyFragment(fragment: string): string {
  let text = fragment;
  for (let round = 0; round < 3; round++)
    text = text.replace(/(%[\da-f]{2})+/gi, (run) =>
      new TextDecoder().decode(Uint8Array.from(run.slice(1).split('%'), (hex) => parseInt(hex, 16))),
    );
  return text
    .replace(/^(\w+)=3D/, '$1=')
    .replace(/[\s\p{Cf}>]+/gu, '')
    .replace(/^(\w+=)?(.*)$/s, (_, name: string = '', value: string) => name + value.replace(/[=\\]/g, ''))
    .replace(/^#/, '');
}

/** Returns the fragment if the whole text is one link to a project, a preset or a class. */
export function fragmentOfLink(text: string): string | undefined {
  const fragment = /^[\s<(>"']*https?:\/\/[^\s#]*?(?:#|%23)((?:project|preset|class)(?:=|%3D)[^]*)$/i.exec(
    text,
  )?.[1];
  return fragment && tidyFragment(fragment);
}

/** Returns the JSON value in a link's fragment. It is not yet checked to be a project. */
export async function decodeLink(fragment: string): Promise<Outcome<unknown>> {
  const version = Number(/^project=(\d+)\./.exec(fragment)?.[1]);
  if (version > LINK_VERSION) {
    return failure(
      `This link has version ${version}, which is newer than this Clipspace can read. Open it in a newer Clipspace.`,
    );
  }
  const [, length, rest] = /^project=1\.(\d+)\.(.*)$/s.exec(fragment) ?? [];
  if (!length) return failure(`${CUT_OFF} or damaged: it holds no project. ${ASK_AGAIN}`);
  if (rest.length < Number(length)) {
    return failure(
      `${CUT_OFF}: only ${rest.length} of the project’s ${length} characters are there. ${ASK_AGAIN}`,
    );
  }
  try {
    // Anything after the stated length is punctuation from the text around the link.
    const json = await pipe(
      fromBase64Url(rest.slice(0, Number(length))),
      new DecompressionStream('deflate'),
      MAX_LINK_BYTES,
    );
    return json ? parseJson(new TextDecoder().decode(json)) : failure(`This link’s project ${TOO_LARGE}`);
  } catch {
    return failure(DAMAGED);
  }
}
