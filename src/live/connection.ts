import { HocuspocusProvider, HocuspocusProviderWebsocket } from '@hocuspocus/provider';
import type { Doc } from 'yjs';
import { debounced } from '../base/scheduling';
import { parseJson } from '../project/json';
import { isLoopback } from '../site/site';
import {
  classDocument,
  CLOSED,
  HEARTBEAT_INTERVAL,
  inboxDocument,
  PROTOCOL,
  ticket,
  type RelayMessage,
  type Role,
} from './protocol';

export interface ConnectionState {
  /** `no-room` means that the relay answers but does not know the class, which has not started yet or has expired. */
  kind: 'connecting' | 'live' | 'lost' | 'no-room' | 'refused';
  reason?: string;
}

interface Listener {
  /** Called once each connection's document has synced, and after each change that comes from the relay. */
  onDocument(document: Doc, isFirst: boolean): void;
  onNews(news: RelayMessage): void;
  onState(state: ConnectionState): void;
}

/** The longest delay between two attempts to connect, in milliseconds. */
const MAX_RETRY_DELAY = 3000;
/** How many milliseconds of silence count as a lost connection: before the first message, while syncing, and after that. */
const SILENCE_TIMEOUT = { connecting: 10_000, syncing: 30_000, synced: 4 * HEARTBEAT_INTERVAL };

/** A new estimate of the relay's clock is used only if it is ahead by more than this many milliseconds. */
const CLOCK_JITTER = 20;

/** Stays connected to a room. Each connection starts with an empty document, so a restarted relay has no old one to merge. */
export class ClassConnection {
  private current: { socket: HocuspocusProviderWebsocket; providers: HocuspocusProvider[] } | undefined;
  private readonly reconnect = debounced(() => this.connect(), MAX_RETRY_DELAY);
  /** Drops the connection unless it is called again in time. */
  private readonly watchdog = debounced(
    () => this.current && this.retry({ kind: 'lost' }),
    SILENCE_TIMEOUT.connecting,
  );
  private failures = 0;
  /** The relay's time minus `performance.now()`, in milliseconds. */
  offset = 0;
  private hasHeartbeat = false;
  private readonly listening = new AbortController();

  constructor(
    private readonly relay: string,
    private readonly role: Role,
    private readonly room: string,
    private readonly secret: string,
    private readonly listener: Listener,
  ) {
    const { signal } = this.listening;
    globalThis.addEventListener?.(
      'offline',
      () => isLoopback(new URL(relay).hostname) || this.retry({ kind: 'lost' }),
      { signal },
    );
    this.connect();
  }

  /** The class's document, or undefined while there is no connection. */
  get document(): Doc | undefined {
    const provider = this.current?.providers[0];
    return provider?.isSynced ? provider.document : undefined;
  }

  /** True when the relay has acknowledged every change. */
  get isSettled(): boolean {
    return this.document !== undefined && !this.current?.providers[0].hasUnsyncedChanges;
  }

  /** The relay's time in milliseconds, which is the same on every device. */
  get relayTime(): number {
    return performance.now() + this.offset;
  }

  /** Sends a message to the relay. Returns false if there is no connection. */
  send(text: string): boolean {
    if (this.document) this.current?.providers[0].sendStateless(text);
    return this.document !== undefined;
  }

  close(): void {
    this.listening.abort();
    this.disconnect();
  }

  private disconnect(): void {
    const { current } = this;
    this.current = undefined;
    this.reconnect.cancel();
    this.watchdog.cancel();
    for (const provider of current?.providers ?? []) {
      provider.destroy();
      provider.document.destroy();
    }
    current?.socket.destroy();
  }

  private retry(state: ConnectionState): void {
    this.disconnect();
    // The delay is random, so that a whole class does not reconnect in the same instant.
    this.reconnect(Math.min(MAX_RETRY_DELAY, 250 * 2 ** this.failures++) * (0.5 + Math.random()));
    this.listener.onState(state);
  }

  private receive(text: string): void {
    const parsed = parseJson(text);
    if (!parsed.ok) return;
    const news = parsed.value as RelayMessage;
    // The heartbeat that was delayed least gives the best estimate of the relay's time.
    if (news.kind === 'beat') {
      const offset = Math.round(news.now - performance.now());
      if (!this.hasHeartbeat || offset > this.offset + CLOCK_JITTER) this.offset = offset;
      this.hasHeartbeat = true;
    }
    this.listener.onNews(news);
  }

  private connect(): void {
    const { role, room, listener } = this;
    const protocols = [PROTOCOL, ticket(role, room, this.secret)];
    const lost = (state: ConnectionState = { kind: 'lost' }): void =>
      void (this.current?.socket === socket && this.retry(state));
    const socket: HocuspocusProviderWebsocket = new HocuspocusProviderWebsocket({
      url: this.relay.replace(/^http/, 'ws'),
      autoConnect: false,
      maxAttempts: 1,
      WebSocketPolyfill: class extends WebSocket {
        constructor(url: string) {
          super(url, protocols);
        }
      },
      onMessage: () => this.watchdog(this.document ? SILENCE_TIMEOUT.synced : SILENCE_TIMEOUT.syncing),
      onClose: ({ event: { code, reason } }) =>
        lost(
          code === CLOSED.noRoom
            ? { kind: 'no-room' }
            : code === CLOSED.refused
              ? { kind: 'refused', reason }
              : undefined,
        ),
    });
    const names = role === 'host' ? [classDocument(room), inboxDocument(room)] : [classDocument(room)];
    const providers = names.map(
      (name) =>
        new HocuspocusProvider({
          name,
          websocketProvider: socket,
          awareness: null,
          onStateless: ({ payload }) => this.receive(payload),
        }),
    );
    const [main] = providers;
    main.on('synced', () => {
      this.failures = 0;
      listener.onState({ kind: 'live' });
      listener.onDocument(main.document, true);
    });
    main.document.on(
      'update',
      (_, origin) => origin === main && main.isSynced && listener.onDocument(main.document, false),
    );
    this.hasHeartbeat = false;
    this.current = { socket, providers };
    for (const provider of providers) provider.attach();
    this.watchdog();
    socket.connect().catch(() => lost());
  }
}
