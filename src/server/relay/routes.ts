import { createHash } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { idOf } from '../../live/identity';
import type { Dictionary } from '../../project/dictionary';
import { sendJson, sendText, type Route } from '../site';
import type { Relay } from './relay';
import type { Room } from './room';

const sizeOfAssets = ({ assets }: Room): number =>
  [...assets.values()].reduce((sum, { length }) => sum + length, 0);

/** The relay's HTTP routes. Any origin may use them, since none relies on a cookie. */
export function relayRoutes(relay: Relay): Dictionary<Route> {
  const { limits, rooms, backplane } = relay;
  /** The total size of the uploads in progress, in bytes. */
  let arriving = 0;
  const fetching = new Map<string, Promise<Buffer | undefined>>();

  /**
   * Frees space for an asset, by dropping the room's oldest assets and then those of empty rooms. Returns true if the
   * asset fits then.
   */
  function freeSpace(room: Room, size: number): boolean {
    for (const content of room.assets.keys())
      if (sizeOfAssets(room) + size > limits.assetsOfRoom) room.assets.delete(content);
    const total = (): number =>
      [...rooms.values()].reduce((sum, other) => sum + sizeOfAssets(other), arriving + size);
    for (const other of rooms.values())
      if (!other.gates.size && total() > limits.assetsInAll) other.assets.clear();
    return total() <= limits.assetsInAll;
  }

  async function receiveAsset(
    room: Room,
    content: string,
    request: IncomingMessage,
    response: ServerResponse,
  ): Promise<void> {
    const size = Number(request.headers['content-length']);
    const refuse = (status: number, text: string): void =>
      sendText(response.setHeader('Connection', 'close'), status, text);
    if (idOf(request.headers.authorization?.replace('Bearer ', '') ?? '') !== room.id)
      return refuse(403, 'Only the instructor can add assets.');
    if (!(size <= limits.asset)) return refuse(413, 'An asset is larger than the relay’s limit.');
    room.assets.delete(content);
    if (!freeSpace(room, size)) return refuse(507, 'The relay has no room for more assets.');
    arriving += size;
    const bytes = Buffer.concat(await request.toArray().finally(() => (arriving -= size)));
    if (createHash('sha256').update(bytes).digest('hex') !== content)
      return refuse(400, 'An asset arrived damaged.');
    room.assets.set(content, bytes);
    await backplane?.putAsset(room.id, content, bytes);
    response.writeHead(204).end();
  }

  /** Fetches an asset from Redis. Requests for the same asset at the same time share one fetch. */
  function fetchFromBackplane(room: Room, content: string): Promise<Buffer | undefined> | undefined {
    const key = room.id + content;
    const job =
      fetching.get(key) ??
      backplane?.getAsset(room.id, content).then((bytes) => {
        fetching.delete(key);
        if (bytes && freeSpace(room, bytes.length)) room.assets.set(content, bytes);
        return bytes;
      });
    if (job) fetching.set(key, job);
    return job;
  }

  return {
    '/relay/room': async ({ searchParams }, response, request) =>
      sendJson(
        response.setHeader('Access-Control-Allow-Origin', '*'),
        await relay.lookUp(searchParams.get('code') ?? '', relay.addressOf(request)),
      ),
    '/relay/asset': async ({ searchParams }, response, request) => {
      response.setHeader('Access-Control-Allow-Origin', '*');
      if (request.method === 'OPTIONS')
        return response
          .writeHead(204, {
            'Access-Control-Allow-Methods': 'PUT',
            'Access-Control-Allow-Headers': 'Authorization, Content-Type',
          })
          .end();
      const [id, content] = ['room', 'content'].map((name) => searchParams.get(name) ?? '');
      const room = rooms.get(id);
      if (!room) return sendText(response, 404, 'The relay does not know this class.');
      if (request.method === 'PUT') return receiveAsset(room, content, request, response);
      const bytes = room.assets.get(content) ?? (await fetchFromBackplane(room, content));
      if (!bytes) return sendText(response, 404, 'The class has no such asset.');
      return response
        .writeHead(200, {
          'Content-Type': 'application/octet-stream',
          'Cache-Control': 'private, max-age=86400, immutable',
        })
        .end(bytes);
    },
  };
}
