import { IncomingMessage, MessageType } from '@hocuspocus/server';
import { EventEmitter } from 'node:events';
import type { WebSocket } from 'ws';
import { classDocument, CLOSED, inboxDocument, type RelayLimits, type Role } from '../../live/protocol';
import { TokenBucket } from './token-bucket';

export interface Visitor {
  role: Role;
  room: string;
  /** The hash of the visitor's secret. The instructor's id is also the room's id. */
  id: string;
  address: string;
}

/** The steps of Yjs's sync protocol: step 1 asks for the other side's state, and step 2 answers with it. */
const [SYNC_STEP_1, SYNC_STEP_2] = [0, 1];

/** How many bytes may wait to be sent to one page, beyond the size limit of a document. */
const PAGE_BACKLOG = 2 ** 20;
/** How many bytes may wait to be sent to all pages together. */
const MAX_TOTAL_BACKLOG = 128 * 2 ** 20;
/** A page with fewer bytes than this waiting is never dropped, however large the total backlog is. */
const SMALL_BACKLOG = 2 ** 16;

/** The bytes that are waiting to be sent to all pages of one relay. Its gates share this object. */
export interface Backlog {
  bytes: number;
}

function headerOf(data: Uint8Array): { name: string; type: MessageType; step: () => number } {
  const message = new IncomingMessage(data);
  return { name: message.readVarString(), type: message.readVarUint(), step: () => message.readVarUint() };
}

/**
 * Stands between a page's socket and Hocuspocus, as the socket that Hocuspocus sees. It lets through only what the
 * page's role allows, at the rate that it allows, and drops a page that does not read what it is sent.
 */
export class Gate extends EventEmitter {
  private readonly messages: TokenBucket;
  private readonly bytes: TokenBucket;
  /** For each open document, whether the page has asked for its state. That is costly, and allowed once. */
  private readonly opened = new Map<string, boolean>();

  private pongDeadline: NodeJS.Timeout | undefined;

  constructor(
    private readonly socket: WebSocket,
    readonly visitor: Visitor,
    private readonly limits: RelayLimits,
    private readonly backlog: Backlog,
  ) {
    super();
    const isHost = visitor.role === 'host';
    this.messages = new TokenBucket(isHost ? limits.hostMessages : limits.studentMessages);
    this.bytes = new TokenBucket(isHost ? limits.hostBytes : limits.studentBytes);
    socket.on('message', (data: Buffer) => this.receive(data));
    socket.on('ping', () => this.messages.spend() || socket.terminate());
    socket.on('pong', () => (this.messages.spend() ? this.emit('pong') : socket.terminate()));
    this.on('pong', () => clearTimeout(this.pongDeadline));
    socket.on('close', (code, reason) => this.emit('close', code, reason));
  }

  get readyState(): number {
    return this.socket.readyState;
  }

  /** After a missed ping Hocuspocus closes only the page's documents, so a page that has opened none is cut off here. */
  ping(): void {
    this.pongDeadline = setTimeout(() => this.socket.terminate(), 2 * this.limits.pong).unref();
    this.socket.ping();
  }

  close(code?: number, reason?: string): void {
    this.socket.close(code, reason);
    // The socket is cut after a second, so that a page that ignores the close cannot go on sending.
    setTimeout(() => this.socket.terminate(), 1000).unref();
  }

  send(data: Uint8Array): void {
    const waiting = this.socket.bufferedAmount + data.length;
    if (
      waiting > this.limits.document + PAGE_BACKLOG ||
      (waiting > SMALL_BACKLOG && this.backlog.bytes + data.length > MAX_TOTAL_BACKLOG)
    ) {
      // A slow instructor loses messages but not the connection. Students repeat a message until it is acknowledged.
      if (this.visitor.role === 'student') return this.socket.terminate();
      if (headerOf(data).type === MessageType.Stateless) return;
    }
    this.backlog.bytes += data.length;
    this.socket.send(data, () => (this.backlog.bytes -= data.length));
    // Hocuspocus closes a document after a fault or a missed ping, and would leave the socket open.
    if (data.length < 200 && headerOf(data).type === MessageType.CLOSE) this.close(1011);
  }

  private receive(data: Buffer): void {
    if (this.socket.readyState !== this.socket.OPEN) return;
    if (!this.messages.spend() || !this.bytes.spend(data.length))
      return this.close(CLOSED.refused, 'This page sent more than the relay’s limit.');
    let verdict: ReturnType<Gate['classify']> = 'refuse';
    try {
      verdict = this.classify(data);
    } catch {
      // A message that cannot be parsed is refused.
    }
    if (verdict === 'pass') this.emit('message', data);
    else if (verdict === 'refuse') this.close(CLOSED.refused, 'This page sent something that it may not.');
  }

  private classify(data: Buffer): 'pass' | 'ignore' | 'refuse' {
    const { role, room } = this.visitor;
    const { name, type, step } = headerOf(data);
    const isClass = name === classDocument(room);
    if (!isClass && !(role === 'host' && name === inboxDocument(room))) return 'refuse';
    if (type === MessageType.CLOSE) return 'ignore';
    if (type === MessageType.Auth && !this.opened.has(name)) {
      this.opened.set(name, false);
      return 'pass';
    }
    if (!this.opened.has(name)) return 'refuse';
    if (type === MessageType.Stateless) return role === 'student' ? 'pass' : 'refuse';
    if (type !== MessageType.Sync) return 'refuse';
    const syncStep = step();
    if (syncStep === SYNC_STEP_1) {
      const isFirst = !this.opened.get(name);
      this.opened.set(name, true);
      return isFirst ? 'pass' : 'refuse';
    }
    if (role === 'host' && isClass) return 'pass';
    return syncStep === SYNC_STEP_2 ? 'ignore' : 'refuse';
  }
}
