import { bytesOf, type Bytes } from '../base/bytes';
import { hashOf } from '../base/hash';
import { failure, success, type Outcome } from '../project/outcome';
import { askSite } from '../site/site';
import { idOf, isId } from './identity';
import { RELAY_LIMITS } from './protocol';

// What a page asks of a relay over plain requests. Assets go this way, so that they do not hold up the typing.

export const NO_RELAY = 'This site has no class relay.';
const UNREACHABLE = 'The class relay does not answer. Check the connection.';

export interface RelayAddress {
  url: string;
  /** Where others on the network find this site. */
  network?: string;
}

export async function findRelay(): Promise<Outcome<RelayAddress>> {
  const site = await askSite();
  if (typeof site?.relay !== 'string') return failure(site ? NO_RELAY : UNREACHABLE);
  return success({ url: new URL(site.relay, location.href).href, network: site.network });
}

async function ask(url: string, init?: RequestInit): Promise<Outcome<Response>> {
  const response = await fetch(url, init).catch(() => undefined);
  if (response?.ok) return success(response);
  return failure(
    (response?.headers.get('Content-Type') === 'text/plain' && (await response.text())) || UNREACHABLE,
  );
}

export async function roomWithCode(relay: string, code: string): Promise<Outcome<string>> {
  const asked = await ask(`${relay}/room?code=${code}`);
  if (!asked.ok) return asked;
  const { room = '', fault = UNREACHABLE } = (await asked.value.json().catch(() => ({}))) as {
    room?: string;
    fault?: string;
  };
  return isId(room) ? success(room) : failure(fault);
}

const assetUrl = (relay: string, room: string, content: string): string =>
  `${relay}/asset?room=${room}&content=${encodeURIComponent(content)}`;

export async function uploadAsset(
  relay: string,
  secret: string,
  content: string,
  body: Blob,
): Promise<Outcome<unknown>> {
  if (body.size > RELAY_LIMITS.asset)
    return failure('An asset is larger than the limit of 64 MB for a class.');
  return ask(assetUrl(relay, idOf(secret), content), {
    method: 'PUT',
    headers: { Authorization: `Bearer ${secret}` },
    body,
  });
}

/** Undefined unless it came whole. */
export async function downloadAsset(
  relay: string,
  room: string,
  content: string,
): Promise<Bytes | undefined> {
  const asked = await ask(assetUrl(relay, room, content));
  const bytes = asked.ok ? await asked.value.blob().then(bytesOf, () => undefined) : undefined;
  return bytes && (await hashOf(bytes)) === content ? bytes : undefined;
}
