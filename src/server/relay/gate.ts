import { IncomingMessage, MessageType } from '@hocuspocus/server';
import { EventEmitter } from 'node:events';
import type { WebSocket } from 'ws';
import { classDocument, CLOSED, inboxDocument, type RelayLimits, type Role } from '../../live/protocol';
import { TokenBucket } from './token-bucket';

export interface Visitor {
  role: Role;
  room: string;
  /** From their secret. The instructor's is the room's. */
  id: string;
  address: string;
}

/** The steps of Yjs's sync protocol. */
const [ASKS_FOR_STATE, GIVES_STATE] = [0, 1];

/** Bytes that may wait to be sent: to one page beyond its document, and to all pages together. */
const SLACK = 2 ** 20;
const TOTAL_BACKLOG = 128 * 2 ** 20;
/** A page with less than this waiting is keeping up, whatever the others do. */
const HARMLESS = 2 ** 16;

let backlog = 0;

function headOf(data: Uint8Array): { name: string; type: MessageType; step: () => number } {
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
  /** By document: whether its state has been asked for, which is costly and allowed once. */
  private readonly opened = new Map<string, boolean>();

  constructor(
    private readonly socket: WebSocket,
    readonly visitor: Visitor,
    private readonly limits: RelayLimits,
  ) {
    super();
    const isHost = visitor.role === 'host';
    this.messages = new TokenBucket(isHost ? limits.hostMessages : limits.studentMessages);
    this.bytes = new TokenBucket(isHost ? limits.hostBytes : limits.studentBytes);
    socket.on('message', (data: Buffer) => this.receive(data));
    socket.on('ping', () => this.messages.spend() || socket.terminate());
    socket.on('pong', () => (this.messages.spend() ? this.emit('pong') : socket.terminate()));
    socket.on('close', (code, reason) => this.emit('close', code, reason));
  }

  get readyState(): number {
    return this.socket.readyState;
  }

  ping(): void {
    this.socket.ping();
  }

  close(code?: number, reason?: string): void {
    this.socket.close(code, reason);
    // What it goes on sending is not worth reading.
    setTimeout(() => this.socket.terminate(), 1000).unref();
  }

  send(data: Uint8Array): void {
    const waiting = this.socket.bufferedAmount + data.length;
    if (
      waiting > this.limits.document + SLACK ||
      (waiting > HARMLESS && backlog + data.length > TOTAL_BACKLOG)
    ) {
      // A letter is sent again until it is acknowledged, so a flood of them must not cost the instructor the connection.
      if (this.visitor.role === 'student') return this.socket.terminate();
      if (headOf(data).type === MessageType.Stateless) return;
    }
    backlog += data.length;
    this.socket.send(data, () => (backlog -= data.length));
    // Hocuspocus closes a document after a fault or a missed ping, and would leave the socket open.
    if (data.length < 200 && headOf(data).type === MessageType.CLOSE) this.close(1011);
  }

  private receive(data: Buffer): void {
    if (this.socket.readyState !== this.socket.OPEN) return;
    if (!this.messages.spend() || !this.bytes.spend(data.length))
      return this.close(CLOSED.refused, 'This page sent more than the relay’s limit.');
    let verdict: ReturnType<Gate['judge']> = 'refuse';
    try {
      verdict = this.judge(data);
    } catch {
      // What cannot be read is refused.
    }
    if (verdict === 'pass') this.emit('message', data);
    else if (verdict === 'refuse') this.close(CLOSED.refused, 'This page sent something that it may not.');
  }

  private judge(data: Buffer): 'pass' | 'ignore' | 'refuse' {
    const { role, room } = this.visitor;
    const { name, type, step } = headOf(data);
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
    const asked = step();
    if (asked === ASKS_FOR_STATE) {
      const isFirst = !this.opened.get(name);
      this.opened.set(name, true);
      return isFirst ? 'pass' : 'refuse';
    }
    if (role === 'host' && isClass) return 'pass';
    return asked === GIVES_STATE ? 'ignore' : 'refuse';
  }
}
