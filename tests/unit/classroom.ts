import { MessageType } from '@hocuspocus/server';
import { once } from 'node:events';
import { afterEach, expect, vi } from 'vitest';
import { WebSocket } from 'ws';
import { ClassConnection } from '../../src/live/connection';
import { idOf, newSecret } from '../../src/live/identity';
import { readParts, writeParts } from '../../src/live/parts';
import { classDocument, PROTOCOL, RELAY_LIMITS, ticket } from '../../src/live/protocol';
import { Relay } from '../../src/server/relay/relay';
import { relayRoutes } from '../../src/server/relay/routes';
import { createSiteServer } from '../../src/server/site';

globalThis.WebSocket = WebSocket;

const stops = [];
afterEach(() => stops.splice(0).forEach((stop) => stop()));

export const onStop = (stop) => stops.push(stop);

export const until = (check) => vi.waitFor(check, { timeout: 15_000, interval: 20 });

/** A relay on loopback with one class, whose text is "start". */
export async function classroom(limits = {}, options = {}) {
  const relay = new Relay({ limits: { ...RELAY_LIMITS, ...limits }, ...options });
  const server = createSiteServer('public', relayRoutes(relay)).on('upgrade', (...all) =>
    relay.upgrade(...all),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  stops.push(() => server.close());
  const url = `http://127.0.0.1:${server.address().port}/relay`;
  const secret = newSecret();
  const room = idOf(secret);
  const page = (role, own = newSecret(), id = role === 'host' ? idOf(own) : room) => {
    const seen = { states: [], news: [], text: undefined };
    const connection = new ClassConnection(url, role, id, own, {
      onState: (state) => seen.states.push(state),
      onNews: (news) => seen.news.push(news),
      onDocument: (document) => (seen.text = readParts(document).get('text')),
    });
    stops.push(() => connection.close());
    const first = until(() => expect(seen.states).not.toEqual([])).then(() => seen.states[0]);
    return Object.assign(seen, {
      connection,
      first,
      write: (text) => writeParts(connection.document, new Map([['text', text]])),
    });
  };
  /** A client that sends whatever it likes, once the class's document is open. */
  const raw = async () => {
    const socket = new WebSocket(url, [PROTOCOL, ticket('student', room, newSecret())]);
    stops.push(() => socket.terminate());
    const closed = once(socket, 'close').then(([code]) => code);
    await once(socket, 'open');
    socket.send(opening(classDocument(room)));
    return { socket, closed };
  };
  const host = page('host', secret);
  await host.first;
  host.write('start');
  return { relay, url, secret, room, host, page, raw };
}

export const opening = (name) =>
  Buffer.concat([Buffer.of(name.length), Buffer.from(name), Buffer.of(MessageType.Auth, 0, 0)]);
