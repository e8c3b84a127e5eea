import { HocuspocusProvider, HocuspocusProviderWebsocket } from '@hocuspocus/provider';
import type { Doc } from 'yjs';
import { parseJson } from '../project/json';
import { isLoopback } from '../site/site';
import {
  BEAT,
  classDocument,
  CLOSED,
  inboxDocument,
  PROTOCOL,
  ticket,
  type News,
  type Role,
} from './protocol';

export interface ConnectionState {
  /** With `no-room`, the relay is there but does not know the class: not yet, or no longer. */
  kind: 'connecting' | 'live' | 'lost' | 'no-room' | 'refused';
  reason?: string;
}

interface Listener {
  /** Called with each connection's document once it is whole, and after each change that comes from the relay. */
  onDocument(document: Doc, isFirst: boolean): void;
  onNews(news: News): void;
  onState(state: ConnectionState): void;
}

/** Milliseconds: the longest wait between tries, and how long a relay may be silent before and after the document has come. */
const LONGEST_WAIT = 3000;
const SILENCE = { first: 30_000, later: 4 * BEAT };

/** A better reading of the relay's clock counts only if it differs by more. Milliseconds. */
const JITTER = 20;

/** Stays connected to a room. Each connection starts with an empty document, so a restarted relay has no old one to merge. */
export class ClassConnection {
  private current: { socket: HocuspocusProviderWebsocket; providers: HocuspocusProvider[] } | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private failures = 0;
  /** The relay's time less `performance.now()`. */
  offset = 0;
  private hasBeaten = false;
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

  /** Undefined while there is no connection. */
  get document(): Doc | undefined {
    const provider = this.current?.providers[0];
    return provider?.isSynced ? provider.document : undefined;
  }

  /** The relay has taken every change. */
  get isSettled(): boolean {
    return this.document !== undefined && !this.current?.providers[0].hasUnsyncedChanges;
  }

  /** Milliseconds, the same on every device. */
  get relayTime(): number {
    return performance.now() + this.offset;
  }

  /** Gives whether it went out. */
  send(text: string): boolean {
    if (this.document) this.current?.providers[0].sendStateless(text);
    return this.document !== undefined;
  }

  close(): void {
    this.listening.abort();
    this.hangUp();
  }

  private hangUp(): void {
    const { current } = this;
    this.current = undefined;
    clearTimeout(this.timer);
    for (const provider of current?.providers ?? []) {
      provider.destroy();
      provider.document.destroy();
    }
    current?.socket.destroy();
  }

  private after(delay: number, run: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(run, delay);
  }

  private retry(state: ConnectionState): void {
    this.hangUp();
    // Spread out, so that a whole class does not come back in the same instant.
    this.after(Math.min(LONGEST_WAIT, 250 * 2 ** this.failures++) * (0.5 + Math.random()), () =>
      this.connect(),
    );
    this.listener.onState(state);
  }

  private hear(text: string): void {
    const parsed = parseJson(text);
    if (!parsed.ok) return;
    const news = parsed.value as News;
    // The beat that was least delayed tells the time best.
    if (news.kind === 'beat') {
      const offset = Math.round(news.now - performance.now());
      if (!this.hasBeaten || offset > this.offset + JITTER) this.offset = offset;
      this.hasBeaten = true;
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
      onMessage: () => this.after(this.document ? SILENCE.later : SILENCE.first, lost),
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
          onStateless: ({ payload }) => this.hear(payload),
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
    this.hasBeaten = false;
    this.current = { socket, providers };
    for (const provider of providers) provider.attach();
    this.after(SILENCE.first / 3, lost);
    socket.connect().catch(() => lost());
  }
}
