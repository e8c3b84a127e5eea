import { bytesOf, type Bytes } from '../base/bytes';
import { hashOf } from '../base/hash';
import { failure, success, type Outcome } from '../project/outcome';
import { fetchSiteInfo } from '../site/site';
import { idOf, isId } from './identity';
import { RELAY_LIMITS } from './protocol';

// A page's HTTP requests to a relay. Assets go by HTTP, so that they do not delay the edits on the WebSocket.

export const NO_RELAY = 'This site has no class relay.';
const UNREACHABLE = 'The class relay does not answer. Check the connection.';

export interface RelayAddress {
  url: string;
  /** The address at which others on the network find this site. */
  network?: string;
}

export async function findRelay(): Promise<Outcome<RelayAddress>> {
  const site = await fetchSiteInfo();
  if (typeof site?.relay !== 'string') return failure(site ? NO_RELAY : UNREACHABLE);
  return success({ url: new URL(site.relay, location.href).href, network: site.network });
}

async function request(url: string, init?: RequestInit): Promise<Outcome<Response>> {
  const response = await fetch(url, init).catch(() => undefined);
  if (response?.ok) return success(response);
  return failure(
    (response?.headers.get('Content-Type') === 'text/plain' && (await response.text())) || UNREACHABLE,
  );
}

export async function roomWithCode(relay: string, code: string): Promise<Outcome<string>> {
  const answer = await request(`${relay}/room?code=${code}`);
  if (!answer.ok) return answer;
  const { room = '', fault = UNREACHABLE } = (await answer.value.json().catch(() => ({}))) as {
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
    return failure(`An asset is larger than the limit of ${RELAY_LIMITS.asset / 2 ** 20} MB for a class.`);
  return request(assetUrl(relay, idOf(secret), content), {
    method: 'PUT',
    headers: { Authorization: `Bearer ${secret}` },
    body,
  });
}

/** Returns an asset's bytes, or undefined if they did not arrive or do not match their hash. */
export async function downloadAsset(
  relay: string,
  room: string,
  content: string,
): Promise<Bytes | undefined> {
  const answer = await request(assetUrl(relay, room, content));
  const bytes = answer.ok ? await answer.value.blob().then(bytesOf, () => undefined) : undefined;
  return bytes && (await hashOf(bytes)) === content ? bytes : undefined;
}
