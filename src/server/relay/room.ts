import { OutgoingMessage, type Document, type Hocuspocus } from '@hocuspocus/server';
import { encodeStateAsUpdate } from 'yjs';
import { batched } from '../../base/scheduling';
import {
  classDocument,
  inboxDocument,
  tidyName,
  type RelayLimits,
  type RelayMessage,
  type Student,
} from '../../live/protocol';
import { isDictionary, type Dictionary } from '../../project/dictionary';
import { parseJson } from '../../project/json';
import type { Gate } from './gate';

/** How many milliseconds changes to the list of students are collected before the instructor is sent the list. */
const STUDENT_LIST_DELAY = 250;

const broadcast = (document: Document | undefined, news: RelayMessage): void =>
  document?.broadcastStateless(JSON.stringify(news));

const heartbeatMessage = (): string =>
  JSON.stringify({ kind: 'beat', now: Date.now() } satisfies RelayMessage);

/** One class on this relay. It keeps its documents loaded, so that a late joiner gets them while the instructor reloads. */
export class Room {
  readonly gates = new Set<Gate>();
  readonly assets = new Map<string, Buffer>();
  /** When the instructor was last known to be connected, as `Date.now()`. */
  hostSeenAt = Date.now();
  private readonly students = new Map<Gate, Student>();
  private documents: { shared: Document; inbox: Document } | undefined;
  private readonly unload: () => Promise<unknown>;
  /** An upper bound on the document's size, in bytes. */
  private bytes = 0;
  private readonly scheduleStudentList = batched(
    () =>
      broadcast(this.documents?.inbox, {
        kind: 'students',
        relay: this.relayId,
        students: [...this.students.values()],
      }),
    (send) => setTimeout(send, STUDENT_LIST_DELAY).unref(),
  );

  constructor(
    readonly id: string,
    /** The address of the instructor who opened the room on this relay. */
    readonly openerAddress: string | undefined,
    private readonly relayId: string,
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
      // Hocuspocus may still hold the document of an earlier room with this id.
      this.bytes += encodeStateAsUpdate(shared).length;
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
    // A heartbeat goes before the document, whose times mean nothing until the page knows the relay's time.
    gate.send(new OutgoingMessage(classDocument(this.id)).writeStateless(heartbeatMessage()).toUint8Array());
    if (role === 'student') this.students.set(gate, { id, name: '', isFollowing: true });
    else gate.on('message', (data: Buffer) => setImmediate(() => this.checkSize(data.length)));
    gate.on('close', () => {
      this.gates.delete(gate);
      this.students.delete(gate);
      this.scheduleStudentList();
    });
    this.scheduleStudentList();
  }

  /** Handles a student's message. The sender is taken from the connection, never from the message itself. */
  receiveMessage(gate: Gate, text: string): void {
    const from = this.students.get(gate);
    if (!from) return;
    if (!text.startsWith('{"kind":"status"'))
      return broadcast(this.documents?.inbox, { kind: 'letter', from, text });
    const parsed = parseJson(text.slice(0, 2000));
    const { name, isFollowing, solved } =
      parsed.ok && isDictionary(parsed.value) ? parsed.value : ({} as Dictionary<unknown>);
    this.students.set(gate, {
      id: from.id,
      name: typeof name === 'string' ? tidyName(name) : '',
      isFollowing: isFollowing === true,
      solved: typeof solved === 'string' ? solved.slice(0, 40) : undefined,
    });
    this.scheduleStudentList();
  }

  heartbeat(): void {
    const shared = this.documents?.shared;
    const news = heartbeatMessage();
    for (const connection of shared?.getConnections() ?? []) connection.sendStateless(news);
    if (this.students.size) this.scheduleStudentList();
    if (!this.hasHost) return;
    this.hostSeenAt = Date.now();
    broadcast(shared, { kind: 'host' });
  }

  async close(code: number, reason?: string): Promise<void> {
    for (const gate of this.gates) gate.close(code, reason);
    await this.unload();
  }

  private checkSize(received: number): void {
    const shared = this.documents?.shared;
    if (!shared || (this.bytes += received) <= this.limits.document) return;
    this.bytes = encodeStateAsUpdate(shared).length;
    // The margin keeps a document that is near the limit from being measured again at every message.
    if (this.bytes > 0.9 * this.limits.document) this.onTooLarge();
  }
}
