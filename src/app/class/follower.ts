import type { Bytes } from '../../base/bytes';
import type { ClassConnection } from '../../live/connection';
import { idOf } from '../../live/identity';
import { patched, projectIn, type Parts } from '../../live/parts';
import { HEARTBEAT_INTERVAL } from '../../live/protocol';
import { downloadAsset } from '../../live/requests';
import { sharedIn, type SharedState } from '../../live/shared-state';
import { contentsOf } from '../../project/assets';
import { isEqual } from '../../project/equality';
import { success, type Outcome } from '../../project/outcome';
import { sharingStructure } from '../../project/sharing-structure';
import type { Project } from '../../project/types';
import type { Autosave } from '../documents/autosave';
import { readProject } from '../documents/reading';
import { blankProject } from '../state/blank-project';
import type { Progress } from '../state/progress';
import type { ClassContext } from './context';
import { keepUnsentTyping } from './saved-copies';
import { adoptCaret, adoptClock, adoptView } from './screen-sync';
import type { StudentState } from './student-state';

// Puts what a room's document says on a student's screen.

async function projectFrom(progress: Progress, parts: Parts): Promise<Outcome<Project>> {
  const read = await readProject(progress, await projectIn(parts));
  return read.ok ? success(read.value.project) : read;
}

const projectTexts = (parts: Parts): string[] =>
  [...parts]
    .flatMap(([key, text]) => (key === 'project' || key.startsWith('text.') ? key + text : []))
    .sort();

export class Follower {
  parts: Parts = new Map();
  /** The class's assets. They are kept here too, since the page releases them when the student opens something else. */
  readonly contents = new Map<string, Bytes>();
  /** The document on the screen that follows the class, and what it last took over. */
  private shown:
    | {
        autosave: Autosave;
        document: object;
        id: string | undefined;
        view?: SharedState['view'];
        clock?: string;
        drawn?: Project;
        turn?: string;
      }
    | undefined;
  private readonly downloads = new Map<string, Promise<unknown>>();

  constructor(
    private readonly app: ClassContext,
    private readonly state: StudentState,
    private readonly connection: () => ClassConnection,
    private readonly onAsset: () => void,
  ) {}

  /** True until the student edits the project, which makes it a stored project of their own, or opens another. */
  get isFollowing(): boolean {
    const { store } = this.app;
    return this.shown?.document === store.getState().document && this.shown.autosave.id === undefined;
  }

  /** The stored project that the followed one has become. */
  get fork(): string | undefined {
    return this.shown?.autosave.id;
  }

  /** Settles once the assets that are on their way have come, or failed. */
  assetsArrived(): Promise<unknown> {
    return Promise.all(this.downloads.values());
  }

  async read(parts: Parts): Promise<void> {
    const { progress } = this.app;
    const room = sharedIn(parts, 'room');
    // A restarted relay has an empty document until the instructor is back.
    if (!room) return;
    const { project: before, secret } = this.state.current;
    const read =
      before && isEqual(projectTexts(parts), projectTexts(this.parts))
        ? success(before)
        : await projectFrom(progress, parts);
    this.parts = parts;
    const { keyboard } = room;
    const isLacking = read.ok && [...contentsOf(read.value)].some((content) => !this.contents.has(content));
    this.state.updateStatus({
      project: read.ok ? sharingStructure(before, read.value) : before,
      fault: read.ok
        ? isLacking
          ? 'Fetching the assets…'
          : undefined
        : `The instructor’s project cannot be shown. ${read.message}`,
      keyboard,
      hasKeyboard: keyboard?.student === idOf(secret),
    });
    for (const content of this.contents.keys())
      if (!room.assets.includes(content)) this.contents.delete(content);
    for (const content of room.assets) this.download(content);
    if (this.isFollowing) await this.update();
  }

  /** Shows the class in place of whatever is open, exactly as the instructor has it. */
  async follow(): Promise<void> {
    const { store, documents } = this.app;
    const { project = { ...blankProject(), title: 'Waiting for the class', scene: [] } } = this.state.current;
    const autosave = documents.show({ project, contents: this.contents }, 'class');
    this.shown = {
      autosave,
      document: store.getState().document,
      id: sharedIn(this.parts, 'room')?.document,
    };
    store.setBorrowed(true);
    store.setGizmo('none');
    await this.update();
  }

  private download(content: string): void {
    const { store, assets, preview, documents } = this.app;
    if (this.contents.has(content) || this.downloads.has(content)) return;
    const { relay, room } = this.state.current;
    const take = async (bytes: Bytes | undefined): Promise<void> => {
      // An asset that failed is asked for again with the next change or beat, after a rest.
      setTimeout(() => this.downloads.delete(content), bytes ? 0 : HEARTBEAT_INTERVAL);
      if (!bytes) return;
      this.contents.set(content, bytes);
      this.onAsset();
      if (!contentsOf(store.project()).has(content)) return;
      assets.hold(new Map([[content, bytes]]));
      // A read that is under way would record the asset as missing, so it is waited for, and then tried again.
      await preview.assetsReady();
      preview.releaseAssets(true);
      if (store.getState().saveStatus !== 'untouched') void documents.autosave?.save(store.project());
      // The asset came with no change to the store, so nothing else asks for a frame.
      this.app.frameLoop.request();
    };
    this.downloads.set(content, downloadAsset(relay, room, content).then(take));
  }

  private async update(): Promise<void> {
    const { store, progress, preview, assets } = this.app;
    const { parts, shown } = this;
    const { project, hasKeyboard, keyboard } = this.state.current;
    const room = sharedIn(parts, 'room');
    if (!shown || !project || !room) return;
    const turn = hasKeyboard ? keyboard?.turn : undefined;
    if (turn !== undefined && turn === shown.turn) return;
    if (shown.turn !== undefined) await keepUnsentTyping(this.app, this.state.current.project);
    shown.turn = undefined;
    if (room.document !== shown.id) return this.follow();
    const { isHeld = false, patch } = sharedIn(parts, 'drawn') ?? {};
    const read = patch && (await projectFrom(progress, patched(parts, patch)));
    const drawn = read?.ok ? sharingStructure(shown.drawn ?? store.project(), read.value) : undefined;
    if (drawn && drawn !== shown.drawn && !isHeld && this.isFollowing) await preview.warmUp(drawn);
    if (shown !== this.shown || !this.isFollowing) return;
    assets.hold(new Map([...this.contents].filter(([content]) => contentsOf(project).has(content))));
    if (!isEqual(project.camera, store.project().camera))
      shown.view &&= {
        ...shown.view,
        temporaryCamera: store.getState().temporaryCamera as SharedState['view']['temporaryCamera'],
      };
    if (project !== store.project()) shown.autosave.excusing(() => store.followProject(project));
    store.holdCode(isHeld ? drawn : undefined);
    store.setBorrowed(!hasKeyboard);
    const { offset, relayTime } = this.connection();
    const [view, clock] = [sharedIn(parts, 'view'), sharedIn(parts, 'clock')];
    if (view) adoptView(store, view, shown.view, offset);
    if (clock && parts.get('clock') !== shown.clock) adoptClock(this.app, clock, relayTime);
    adoptCaret(this.app, hasKeyboard ? undefined : sharedIn(parts, 'caret'));
    Object.assign(shown, { view, drawn, turn, clock: parts.get('clock') });
    shown.autosave.isExcused = hasKeyboard;
  }
}
