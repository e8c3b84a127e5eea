import { Hocuspocus } from '@hocuspocus/server';
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer, type WebSocket } from 'ws';
import { newId } from '../../base/ids';
import { codeOf, idOf, isCode, isId } from '../../live/identity';
import {
  CLOSED,
  HEARTBEAT_INTERVAL,
  PROTOCOL,
  RELAY_LIMITS,
  type RelayLimits,
  type Role,
} from '../../live/protocol';
import { Gate, type Backlog, type Visitor } from './gate';
import type { RedisBackplane } from './redis-backplane';
import { Room } from './room';
import { TokenBuckets } from './token-bucket';

export interface RelayOptions {
  limits?: RelayLimits;
  backplane?: RedisBackplane;
  /** If true, the last address in X-Forwarded-For is taken as the visitor's. */
  trustsProxy?: boolean;
}

/** The rooms of live classes, and who is let into them. */
export class Relay {
  readonly rooms = new Map<string, Room>();
  readonly limits: RelayLimits;
  readonly backplane: RedisBackplane | undefined;
  /** Lets an instructor tell this relay's list of students from those of other relays on the same Redis backplane. */
  private readonly id = newId();
  private readonly backlog: Backlog = { bytes: 0 };
  private readonly hocuspocus: Hocuspocus;
  private readonly sockets: Record<Role, WebSocketServer>;
  private readonly arrivals: TokenBuckets;
  private readonly wrongCodes: TokenBuckets;
  private readonly connectionsOf = new Map<string, number>();

  constructor(private readonly options: RelayOptions = {}) {
    const { limits = RELAY_LIMITS, backplane } = options;
    [this.limits, this.backplane] = [limits, backplane];
    this.arrivals = new TokenBuckets(limits.arrivalsOfAddress);
    this.wrongCodes = new TokenBuckets(limits.wrongCodes);
    const server = (maxPayload: number): WebSocketServer =>
      new WebSocketServer({ noServer: true, maxPayload, handleProtocols: () => PROTOCOL });
    this.sockets = { host: server(limits.document), student: server(limits.studentMessage) };
    this.hocuspocus = new Hocuspocus({
      timeout: limits.pong,
      extensions: backplane ? [backplane.extension] : [],
      onStateless: ({ connection, payload }) => {
        const gate = connection.webSocket as unknown as Gate;
        return Promise.resolve(this.rooms.get(gate.visitor.room)?.receiveMessage(gate, payload));
      },
    });
    setInterval(() => this.heartbeat(), HEARTBEAT_INTERVAL).unref();
  }

  /**
   * Returns the address that a request's limits are counted by. For IPv6 that is the /64, since one network can use any
   * address in it.
   */
  addressOf({ headers, socket }: IncomingMessage): string {
    const forwarded = this.options.trustsProxy
      ? String(headers['x-forwarded-for'] ?? '')
          .split(',')
          .at(-1)
          ?.trim()
      : undefined;
    const address = (forwarded || socket.remoteAddress || '').replace(/^::ffff:/, '');
    return address.includes(':') ? address.split('::')[0].split(':').slice(0, 4).join(':') : address;
  }

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const address = this.addressOf(request);
    const [protocol, given = ''] = (request.headers['sec-websocket-protocol'] ?? '').split(/,\s*/);
    const [role, room = '', secret = ''] = given.split('.');
    const id = idOf(secret);
    const isValid =
      protocol === PROTOCOL && isId(room) && (role === 'student' || (role === 'host' && id === room));
    socket.on('error', () => socket.destroy());
    if (!this.arrivals.of(address).spend())
      return void socket.end('HTTP/1.1 429 Too Many Requests\r\n\r\n', () => socket.destroy());
    if (!isValid) return void socket.end('HTTP/1.1 403 Forbidden\r\n\r\n', () => socket.destroy());
    this.sockets[role].handleUpgrade(
      request,
      socket,
      head,
      (page) => void this.admit(page, request, { role, room, id, address }),
    );
  }

  /** Finds the room with a code. An address that has guessed too often is refused, whether or not its code is right. */
  async lookUp(code: string, address: string): Promise<{ room: string } | { fault: string }> {
    const guesses = this.wrongCodes.of(address);
    if (!guesses.spend())
      return {
        fault: 'Too many wrong codes have come from this network. Wait a moment, or use the class’s link.',
      };
    const own = [...this.rooms.keys()].filter((room) => codeOf(room) === code);
    const [room, other] = new Set([
      ...own,
      ...((isCode(code) && (await this.backplane?.roomsWith(code))) || []),
    ]);
    if (!room) return { fault: 'No class has this code. Check it, or ask for the link.' };
    guesses.spend(-1);
    return other ? { fault: 'Two classes have this code. Use the class’s link.' } : { room };
  }

  private async admit(page: WebSocket, request: IncomingMessage, visitor: Visitor): Promise<void> {
    const { address } = visitor;
    const count = (change: number): void => {
      const total = (this.connectionsOf.get(address) ?? 0) + change;
      if (total) this.connectionsOf.set(address, total);
      else this.connectionsOf.delete(address);
    };
    count(1);
    page.on('close', () => count(-1)).on('error', () => page.terminate());
    page.pause();
    const isKnown =
      visitor.role === 'host' ||
      this.rooms.has(visitor.room) ||
      (await this.backplane?.roomsWith(codeOf(visitor.room)))?.includes(visitor.room);
    if (page.readyState !== page.OPEN) return;
    const gate = new Gate(page, visitor, this.limits, this.backlog);
    const room = isKnown ? this.roomFor(visitor) : undefined;
    page.resume();
    if (room === undefined) return gate.close(CLOSED.noRoom);
    if (typeof room === 'string') return gate.close(CLOSED.refused, room);
    room.admit(gate);
    if (visitor.role === 'host') void this.backplane?.announce(room.id, []);
    this.hocuspocus.handleConnection(gate as unknown as WebSocket, request);
  }

  /** Returns the visitor's room, which it opens if needed, or else a message that says which limit has been reached. */
  private roomFor({ role, room: id, address }: Visitor): Room | string {
    const { limits, rooms, sockets } = this;
    if ((this.connectionsOf.get(address) ?? 0) > limits.connectionsOfAddress)
      return `The relay has its limit of ${limits.connectionsOfAddress} connections from this network.`;
    if (sockets.host.clients.size + sockets.student.clients.size > limits.connections)
      return `The relay has its limit of ${limits.connections} connections.`;
    const known = rooms.get(id);
    if (known)
      return role === 'student' && known.viewers >= limits.viewers
        ? `This class has its limit of ${limits.viewers} students.`
        : known;
    const openerAddress = role === 'host' ? address : undefined;
    const own = [...rooms.values()].filter(
      (room) => openerAddress !== undefined && room.openerAddress === openerAddress,
    );
    const roomsAtLimit =
      own.length >= limits.roomsOfAddress
        ? own
        : rooms.size >= limits.rooms
          ? [...rooms.values()]
          : undefined;
    // At a limit, the empty room that was used longest ago is removed. Its instructor's page opens it again if it comes
    // back.
    const empty = roomsAtLimit
      ?.filter(({ gates }) => !gates.size)
      .sort((a, b) => a.hostSeenAt - b.hostSeenAt)
      .at(0);
    if (empty) this.remove(empty, CLOSED.noRoom);
    else if (roomsAtLimit)
      return `The relay has its limit of ${roomsAtLimit.length} classes${roomsAtLimit === own ? ' from this network' : ''}.`;
    const room: Room = new Room(id, openerAddress, this.id, this.hocuspocus, limits, () =>
      this.remove(room, CLOSED.refused, 'The class is larger than the relay’s limit.'),
    );
    rooms.set(id, room);
    return room;
  }

  private remove(room: Room, code: number, reason?: string): void {
    if (this.rooms.get(room.id) !== room) return;
    this.rooms.delete(room.id);
    void room.close(code, reason);
  }

  private heartbeat(): void {
    for (const room of this.rooms.values()) {
      room.heartbeat();
      if (room.hasHost) void this.backplane?.announce(room.id, room.assets.keys());
      if (Date.now() - room.hostSeenAt > this.limits.idle) this.remove(room, CLOSED.noRoom);
    }
    this.arrivals.sweep();
    this.wrongCodes.sweep();
  }
}
