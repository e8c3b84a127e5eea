import { OutgoingMessage, type Document, type Hocuspocus } from '@hocuspocus/server';
import { encodeStateAsUpdate } from 'yjs';
import { newId } from '../../base/ids';
import {
  classDocument,
  inboxDocument,
  tidyName,
  type News,
  type RelayLimits,
  type Student,
} from '../../live/protocol';
import { isDictionary, type Dictionary } from '../../project/dictionary';
import { parseJson } from '../../project/json';
import type { Gate } from './gate';

/** Tells this relay's students from those of the others on a campus. */
const RELAY_ID: string = newId();

/** How long changes among the students are gathered before the instructor hears of them. Milliseconds. */
const GATHERING = 250;

const tell = (document: Document | undefined, news: News): void =>
  document?.broadcastStateless(JSON.stringify(news));

const beatNews = (): string => JSON.stringify({ kind: 'beat', now: Date.now() } satisfies News);

/** One class on this relay. It keeps its documents loaded, so that a late joiner gets them while the instructor reloads. */
export class Room {
  readonly gates = new Set<Gate>();
  readonly assets = new Map<string, Buffer>();
  /** When its instructor was last known to be there. */
  hostSeenAt = Date.now();
  private readonly students = new Map<Gate, Student>();
  private documents: { shared: Document; inbox: Document } | undefined;
  private readonly unload: () => Promise<unknown>;
  /** At least the document's size. */
  private bytes = 0;
  private gathering: NodeJS.Timeout | undefined;

  constructor(
    readonly id: string,
    /** The address that opened it. */
    readonly opener: string | undefined,
    hocuspocus: Hocuspocus,
    private readonly limits: RelayLimits,
    private readonly onTooLarge: () => void,
  ) {
    const opening = Promise.all(
      [classDocument(id), inboxDocument(id)].map((name) => hocuspocus.openDirectConnection(name)),
    );
    this.unload = async () => Promise.all((await opening).map((connection) => connection.disconnect()));
    void opening.then(([{ document: shared }, { document: inbox }]) => {
      if (!shared || !inbox) return;
      this.documents = { shared, inbox };
      shared.on('update', () => (this.hostSeenAt = Date.now()));
    });
  }

  get viewers(): number {
    return this.students.size;
  }

  get hasHost(): boolean {
    return this.gates.size > this.students.size;
  }

  admit(gate: Gate): void {
    const { role, id } = gate.visitor;
    this.gates.add(gate);
    // Ahead of the document, whose times mean nothing until the page knows the relay's.
    gate.send(new OutgoingMessage(classDocument(this.id)).writeStateless(beatNews()).toUint8Array());
    if (role === 'student') this.students.set(gate, { id, name: '', isFollowing: true });
    else gate.on('message', (data: Buffer) => setImmediate(() => this.measure(data.length)));
    gate.on('close', () => {
      this.gates.delete(gate);
      this.students.delete(gate);
      this.tellStudents();
    });
    this.tellStudents();
  }

  /** Who it is from is the relay's word, and not the letter's. */
  takeMessage(gate: Gate, text: string): void {
    const from = this.students.get(gate);
    if (!from) return;
    if (!text.startsWith('{"kind":"status"'))
      return tell(this.documents?.inbox, { kind: 'letter', from, text });
    const parsed = parseJson(text.slice(0, 2000));
    const { name, isFollowing, solved } =
      parsed.ok && isDictionary(parsed.value) ? parsed.value : ({} as Dictionary<unknown>);
    this.students.set(gate, {
      id: from.id,
      name: typeof name === 'string' ? tidyName(name) : '',
      isFollowing: isFollowing === true,
      solved: typeof solved === 'string' ? solved.slice(0, 40) : undefined,
    });
    this.tellStudents();
  }

  beat(): void {
    const shared = this.documents?.shared;
    const news = beatNews();
    for (const connection of shared?.getConnections() ?? []) connection.sendStateless(news);
    if (this.students.size) this.tellStudents();
    if (!this.hasHost) return;
    this.hostSeenAt = Date.now();
    tell(shared, { kind: 'host' });
  }

  async close(code: number, reason?: string): Promise<void> {
    for (const gate of this.gates) gate.close(code, reason);
    await this.unload();
  }

  private measure(received: number): void {
    const shared = this.documents?.shared;
    if (!shared || (this.bytes += received) <= this.limits.document) return;
    this.bytes = encodeStateAsUpdate(shared).length;
    // With room to spare, so that it is not measured again at every message.
    if (this.bytes > 0.9 * this.limits.document) this.onTooLarge();
  }

  private tellStudents(): void {
    this.gathering ??= setTimeout(() => {
      this.gathering = undefined;
      tell(this.documents?.inbox, {
        kind: 'students',
        relay: RELAY_ID,
        students: [...this.students.values()],
      });
    }, GATHERING).unref();
  }
}
