import { fromBase64, toBase64 } from '../base/base64';
import type { Bytes } from '../base/bytes';
import { parseJson } from '../project/json';
import { MAX_LINK_BYTES } from '../project/limits';
import { failure, success, type Outcome } from '../project/outcome';
import type { Project } from '../project/types';

// A link's fragment is `project=1.<length>.<data>`: the link version, the number of characters in the data,
// and the project's JSON, compressed as zlib and written in base64url. The length tells a cut from other damage.

const LINK_VERSION = 1;
const TOO_LARGE = 'is larger than the limit of 16 MB for a link’s content.';
export const TOO_LARGE_FOR_LINK = `This project ${TOO_LARGE}`;
const CUT_OFF = 'This link is cut off';
const ASK_AGAIN = 'Copy all of it, or ask for it again.';
const DAMAGED = `This link is damaged: some of its characters have changed. ${ASK_AGAIN}`;

/** Bytes. */
const PIECE = 4096;

/** Gives undefined as soon as the output passes `limit`, before the memory is spent. */
async function pipe(
  input: Bytes,
  through: GenericTransformStream,
  limit: number,
): Promise<Uint8Array | undefined> {
  let at = 0;
  // In small pieces, since all that one inflates to is made at once.
  const pieces = new ReadableStream<Uint8Array>({
    pull: (controller) =>
      at < input.length ? controller.enqueue(input.subarray(at, (at += PIECE))) : controller.close(),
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

/** Chromium opens no address that is longer. */
const MAX_ADDRESS_LENGTH = 2_000_000;

/** The fragment, without its `#`. */
export async function encodeLink(project: Project): Promise<Outcome<string>> {
  const json = new TextEncoder().encode(JSON.stringify(project));
  if (json.length > MAX_LINK_BYTES) return failure(TOO_LARGE_FOR_LINK);
  const packed = await pipe(json, new CompressionStream('deflate'), (MAX_ADDRESS_LENGTH * 3) / 4);
  if (!packed)
    return failure('This project’s link would be longer than the limit of 2 MB that browsers can open.');
  const data = toBase64Url(packed);
  // Chat takes a last - or _ for punctuation, and leaves it out of the link.
  return success(`project=${LINK_VERSION}.${data.length}.${data}${/[-_]$/.test(data) ? '0' : ''}`);
}

/** Undoes what mail and chat do to a link: percent-encoding, even twice, quoted-printable, and breaks with their quote marks. */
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

/** The fragment of a text that is one link to a project, a preset or a class, and nothing else. */
export function fragmentOfLink(text: string): string | undefined {
  const fragment = /^[\s<(>"']*https?:\/\/[^\s#]*?(?:#|%23)((?:project|preset|class)(?:=|%3D)[^]*)$/i.exec(
    text,
  )?.[1];
  return fragment && tidyFragment(fragment);
}

/** The JSON value in a fragment, not yet checked to be a project. */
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
    // What follows the stated length is punctuation from the sentence that the link stood in.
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
