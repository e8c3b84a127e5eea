import { newId } from '../../base/ids';
import { serialQueue, type SerialQueue } from '../../base/scheduling';
import { weakMemo } from '../../base/weak-memo';
import type { ClassConnection } from '../../live/connection';
import { patchFor, projectParts, readParts, writeParts, type Parts } from '../../live/parts';
import { RELAY_LIMITS } from '../../live/protocol';
import { uploadAsset } from '../../live/requests';
import { sharedIn, sharedParts, type SharedState } from '../../live/shared-state';
import { contentsOf } from '../../project/assets';
import { failure, type Outcome } from '../../project/outcome';
import type { Project } from '../../project/types';
import { loadCheckpoints } from '../../storage/versions';
import type { ClassContext } from './context';
import type { HostState } from './host-state';
import { currentClock, currentView } from './screen-sync';

// The instructor's screen as the parts of a room's document.

const partsOf: (project: Project) => Parts = weakMemo(projectParts);

/** Leaves the relay's limit some room for what Yjs adds. */
const MAX_BYTES = 0.6 * RELAY_LIMITS.document;

/** The wait before an asset that the relay did not take is sent again. Milliseconds. */
const RETRY = 10_000;

const bytesOfParts = (parts: Parts): number => new Blob([...parts.values()]).size;

/** Returns what students must draw in place of the text, if anything. */
function drawnInstead({ store, preview }: ClassContext, parts: Parts): SharedState['drawn'] | undefined {
  const { heldCode, problems, stalePrograms } = store.getState();
  const isBroken = stalePrograms.length > 0 || problems.some(({ severity }) => severity === 'error');
  const drawn = isBroken ? preview.lastSound : heldCode && store.drawnProject();
  return drawn && { isHeld: heldCode !== undefined, patch: patchFor(partsOf(drawn), parts) };
}

/** One page's broadcast, over as many connections as it takes. */
export class Broadcast {
  private readonly host = { id: newId(), since: 0 };
  private readonly documentIds: (document: object) => string = weakMemo(() => newId());
  private clock: SharedState['clock'] | undefined;
  private checkpoints: SharedState['checkpoints'] | undefined;
  private checkpointContents: string[] = [];
  /** What this connection's relay has been given, or has refused. */
  private uploads = new Map<string, Outcome<unknown> | undefined>();
  private readonly uploadQueue: SerialQueue = serialQueue();
  /** True if the last publishing told the class everything, its end included. */
  isComplete = false;

  constructor(
    private readonly app: ClassContext,
    private readonly state: HostState,
    private readonly relay: string,
    private readonly connection: () => ClassConnection,
    private readonly onChange: () => void,
  ) {}

  /** Returns true if a later page has taken the class over. */
  isReplaced(parts: Parts): boolean {
    const other = sharedIn(parts, 'room')?.host;
    this.host.since ||= Math.max(Math.round(this.connection().relayTime), (other?.since ?? 0) + 1);
    return other !== undefined && other.id !== this.host.id && other.since >= this.host.since;
  }

  /** A relay that kept the room still has its assets. */
  restart(parts: Parts): void {
    const kept = new Set(sharedIn(parts, 'room')?.assets);
    this.uploads = new Map([...this.uploads].filter(([content, upload]) => upload?.ok && kept.has(content)));
  }

  async addCheckpoints(): Promise<void> {
    const { documents, storage } = this.app;
    const id = documents.autosave?.id;
    const versions = id ? await loadCheckpoints(storage, id).catch(() => []) : [];
    this.checkpoints = versions.map(({ name = '', at, project }) => ({ name, at, project }));
    this.checkpointContents = versions.flatMap(({ contents }) => contents);
  }

  publish(): void {
    const { store, carets } = this.app;
    const { document, relayTime } = this.connection();
    if (!document) return;
    const { keyboard, handIns, isEnded } = this.state.current;
    const project = store.project();
    const contents = new Set([...contentsOf(project), ...this.checkpointContents]);
    this.upload(contents);
    const uploads = [...contents].map((content) => this.uploads.get(content));
    this.isComplete = isEnded && this.checkpoints !== undefined && uploads.every(Boolean);
    const own = partsOf(project);
    const { followed, own: caret } = carets.store.getState();
    const shared = sharedParts({
      room: {
        host: this.host,
        document: this.documentIds(store.getState().document),
        assets: [...contents].filter((_, i) => uploads[i]?.ok),
        keyboard,
        refused: this.state.current.refused,
        received: Object.fromEntries(handIns.map(({ student, number }) => [student, number])),
        isEnded: this.isComplete,
      },
      view: currentView(store, this.connection().offset),
      caret: keyboard ? followed : caret,
      clock: (this.clock = currentClock(this.app, this.clock, relayTime)),
      drawn: drawnInstead(this.app, own),
    });
    const whole = new Map([...own, ...shared]);
    const final = new Map([...whole, ...sharedParts({ checkpoints: this.checkpoints })]);
    const isSmall = (parts: Parts): boolean =>
      [...parts.values()].reduce((sum, { length }) => sum + length, 0) < MAX_BYTES / 3 ||
      bytesOfParts(parts) < MAX_BYTES;
    const fitting = [final, whole].find(isSmall);
    writeParts(document, fitting ?? new Map([...readParts(document), ['room', shared.get('room') ?? '']]));
    const fault =
      fitting === final
        ? uploads.flatMap((upload) => (upload?.ok === false ? upload.message : [])).at(0)
        : fitting
          ? 'The checkpoints are too large to send, so students keep the project without them.'
          : `This project is larger than the limit of ${(MAX_BYTES / 2 ** 20).toFixed(1)} MB for a class, assets aside, so students do not see it.`;
    if (fault !== this.state.current.fault) this.state.updateStatus({ fault });
  }

  private upload(contents: ReadonlySet<string>): void {
    const { assets } = this.app;
    const { uploads } = this;
    // The relay may drop an asset that is not in use.
    for (const content of uploads.keys()) if (!contents.has(content)) uploads.delete(content);
    for (const content of contents) {
      if (uploads.has(content)) continue;
      uploads.set(content, undefined);
      void this.uploadQueue(async () => {
        const blob = (await assets.read(content))?.blob;
        const sent = blob
          ? await uploadAsset(this.relay, this.state.current.secret, content, blob)
          : failure('An asset is missing here, so students lack it too.');
        uploads.set(content, sent);
        if (!sent.ok) setTimeout(() => uploads.delete(content), RETRY);
        this.onChange();
      });
    }
  }
}
