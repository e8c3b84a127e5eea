import type { Bytes } from '../../base/bytes';
import type { ClassConnection } from '../../live/connection';
import { idOf } from '../../live/identity';
import { patched, projectIn, type Parts } from '../../live/parts';
import { BEAT } from '../../live/protocol';
import { downloadAsset } from '../../live/requests';
import { sharedIn, type Shared } from '../../live/shared-state';
import { contentsOf } from '../../project/assets';
import { isEqual } from '../../project/equality';
import { success, type Outcome } from '../../project/outcome';
import { sharingStructure } from '../../project/sharing-structure';
import type { Project } from '../../project/types';
import { holdContents } from '../../storage/asset-store';
import type { Autosave } from '../documents/autosave';
import { currentAutosave, showDocument } from '../documents/documents';
import { readProject } from '../documents/reading';
import { rehearse } from '../drawing/evaluation';
import { assetsReady, keepAssets } from '../drawing/media';
import { followProject } from '../state/editing';
import { blankProject, currentProject, store } from '../state/store';
import { keepUnsentTyping } from './keepsakes';
import { studentStore, updateStudent } from './student-store';
import { adoptCaret, adoptClock, adoptView } from './view';

// Puts what a room's document says on a student's screen.

async function projectFrom(parts: Parts): Promise<Outcome<Project>> {
  const read = await readProject(await projectIn(parts));
  return read.ok ? success(read.value.project) : read;
}

const projectTexts = (parts: Parts): string[] =>
  [...parts]
    .flatMap(([key, text]) => (key === 'project' || key.startsWith('text.') ? key + text : []))
    .sort();

export class Follower {
  parts: Parts = new Map();
  /** The class's assets. They are kept here too, since the page lets go of them when the student opens something else. */
  readonly contents = new Map<string, Bytes>();
  /** The document on the screen that follows the class, and what it last took over. */
  private shown:
    | {
        autosave: Autosave;
        document: object;
        id: string | undefined;
        view?: Shared['view'];
        clock?: string;
        drawn?: Project;
        turn?: string;
      }
    | undefined;
  private readonly downloads = new Map<string, Promise<unknown>>();

  constructor(
    private readonly connection: () => ClassConnection,
    private readonly onAsset: () => void,
  ) {}

  /** Until they edit it, which makes it a stored project of their own, or open another. */
  get isFollowing(): boolean {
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
    const room = sharedIn(parts, 'room');
    // A restarted relay has an empty document until the instructor is back.
    if (!room) return;
    const { project: before, secret } = studentStore.getState();
    const read =
      before && isEqual(projectTexts(parts), projectTexts(this.parts))
        ? success(before)
        : await projectFrom(parts);
    this.parts = parts;
    const { keyboard } = room;
    const isLacking = read.ok && [...contentsOf(read.value)].some((content) => !this.contents.has(content));
    updateStudent({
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
    const { project = { ...blankProject(), title: 'Waiting for the class', scene: [] } } =
      studentStore.getState();
    const autosave = showDocument({ project, contents: this.contents }, 'class');
    this.shown = {
      autosave,
      document: store.getState().document,
      id: sharedIn(this.parts, 'room')?.document,
    };
    store.setState({ isBorrowed: true, gizmo: 'none' });
    await this.update();
  }

  private download(content: string): void {
    if (this.contents.has(content) || this.downloads.has(content)) return;
    const { relay, room } = studentStore.getState();
    const take = async (bytes: Bytes | undefined): Promise<void> => {
      // One that failed is asked for again with the next change or beat, after a rest.
      setTimeout(() => this.downloads.delete(content), bytes ? 0 : BEAT);
      if (!bytes) return;
      this.contents.set(content, bytes);
      this.onAsset();
      if (!contentsOf(currentProject()).has(content)) return;
      holdContents(new Map([[content, bytes]]));
      // A look into storage that is under way would still find it missing.
      await assetsReady();
      keepAssets(currentProject(), true);
      if (store.getState().saveStatus !== 'untouched') void currentAutosave()?.save(currentProject());
      // The project is the same, and its picture is not.
      store.setState({});
    };
    this.downloads.set(content, downloadAsset(relay, room, content).then(take));
  }

  private async update(): Promise<void> {
    const { parts, shown } = this;
    const { project, hasKeyboard, keyboard } = studentStore.getState();
    const room = sharedIn(parts, 'room');
    if (!shown || !project || !room) return;
    const turn = hasKeyboard ? keyboard?.turn : undefined;
    if (turn !== undefined && turn === shown.turn) return;
    if (shown.turn !== undefined) await keepUnsentTyping();
    shown.turn = undefined;
    if (room.document !== shown.id) return this.follow();
    const { isHeld = false, patch } = sharedIn(parts, 'drawn') ?? {};
    const read = patch && (await projectFrom(patched(parts, patch)));
    const drawn = read?.ok ? sharingStructure(shown.drawn ?? currentProject(), read.value) : undefined;
    if (drawn && drawn !== shown.drawn && !isHeld && this.isFollowing) await rehearse(drawn);
    if (shown !== this.shown || !this.isFollowing) return;
    holdContents(new Map([...this.contents].filter(([content]) => contentsOf(project).has(content))));
    if (!isEqual(project.camera, currentProject().camera))
      shown.view &&= {
        ...shown.view,
        temporaryCamera: store.getState().temporaryCamera as Shared['view']['temporaryCamera'],
      };
    if (project !== currentProject()) shown.autosave.excusing(() => followProject(project));
    store.setState({ heldCode: isHeld ? drawn : undefined, isBorrowed: !hasKeyboard });
    const { offset, relayTime } = this.connection();
    const [view, clock] = [sharedIn(parts, 'view'), sharedIn(parts, 'clock')];
    if (view) adoptView(view, shown.view, offset);
    if (clock && parts.get('clock') !== shown.clock) adoptClock(clock, relayTime);
    adoptCaret(hasKeyboard ? undefined : sharedIn(parts, 'caret'));
    Object.assign(shown, { view, drawn, turn, clock: parts.get('clock') });
    shown.autosave.isExcused = hasKeyboard;
  }
}
