import { createStore } from 'zustand/vanilla';
import { dependsOn, type EvaluatedFrame } from '../../engine/evaluation';
import type { AnalyzedSound } from '../../media/analysis';
import { isEqual } from '../../project/equality';
import type { Project } from '../../project/types';
import { sourcesOf } from '../../scene/frame';
import { frameAt } from '../../scene/names';
import type { FrameLoop } from '../drawing/frame-loop';
import type { Preview } from '../drawing/preview';
import type { Clock } from '../state/clock';
import type { CoreStore } from '../state/core-store';
import type { ReadOnlyStore } from '../state/read-only-store';
import { Keyboard } from './keyboard';
import { Microphone } from './microphone';
import { Speaker } from './speaker';

interface DeviceState {
  /** The codes of the keys that expressions read. */
  keys: readonly number[];
  /** A shader reads the keyboard's texture, and so may read any key. */
  readsKeyboard: boolean;
  sound: 'unused' | 'muted' | 'on';
  microphone: 'unused' | 'wanted' | 'on';
}

interface DeviceContext {
  store: CoreStore;
  clock: Clock;
  preview: Preview;
  frameLoop: FrameLoop;
}

const UNUSED: DeviceState = { keys: [], readsKeyboard: false, sound: 'unused', microphone: 'unused' };

/**
 * The keyboard, the speaker and the microphone, as far as the open project uses them. The last two are on only from
 * the user's click until no sampler reads them, or another project opens.
 */
export class Devices {
  readonly keyboard: Keyboard;
  private readonly state = createStore<DeviceState>(() => UNUSED);
  private speaker: Speaker | undefined;
  private microphone: Microphone | undefined;
  private heard: readonly number[] | undefined;
  private sounds: AnalyzedSound[] = [];
  private lastProject: Project | undefined;

  constructor(private readonly app: DeviceContext) {
    const { store, preview, frameLoop } = app;
    this.keyboard = new Keyboard(() => this.readsKeys && frameLoop.request());
    preview.devicesAt = (frame) => ({ keys: this.keyboard.statesAt(frame), microphone: this.heard });
    preview.engine.on('drawn', (drawn) => this.follow(drawn));
    if (preview.engine.lastDrawn) this.follow(preview.engine.lastDrawn);
    store.subscribe(({ document }, before) =>
      document === before.document ? this.playSounds() : this.reset(),
    );
  }

  get status(): ReadOnlyStore<DeviceState> {
    return this.state;
  }

  get readsKeys(): boolean {
    const { keys, readsKeyboard } = this.state.getState();
    return readsKeyboard || keys.length > 0;
  }

  /** Call this only for a click. */
  async startMicrophone(): Promise<void> {
    const { store, frameLoop } = this.app;
    const { document: asking } = store.getState();
    const opened = await Microphone.open(() => this.stopMicrophone());
    if (!opened.ok) return store.notify(opened.message);
    if (this.microphone || store.getState().document !== asking) return opened.value.close();
    this.microphone = opened.value;
    this.update({ microphone: 'on' });
    frameLoop.request();
  }

  stopMicrophone(): void {
    if (!this.microphone) return;
    this.microphone.close();
    this.microphone = this.heard = undefined;
    this.update({ microphone: 'wanted' });
    this.app.frameLoop.request();
  }

  /** Switch the sound on only for a click. */
  setAudible(isAudible: boolean): void {
    this.speaker?.close();
    this.speaker = isAudible ? new Speaker() : undefined;
    this.update({ sound: isAudible ? 'on' : 'muted' });
    this.playSounds();
  }

  private update(changes: Partial<DeviceState>): void {
    const state = this.state.getState();
    if (!isEqual(state, { ...state, ...changes })) this.state.setState(changes);
  }

  private reset(): void {
    this.keyboard.reset();
    this.stopMicrophone();
    if (this.speaker) this.setAudible(false);
    this.update(UNUSED);
  }

  private playSounds(): void {
    const { store, clock } = this.app;
    const { playing, isOffScreen, hungLastTime } = store.getState();
    this.speaker?.play(playing && !isOffScreen && !hungLastTime ? this.sounds : [], clock.time);
  }

  private follow(drawn: EvaluatedFrame): void {
    const { store, preview, frameLoop } = this.app;
    const { timeline, media } = preview.engine;
    const { frameInputs, evaluators, frame } = drawn;
    const readsMicrophone = dependsOn(drawn, 'microphone');
    const signals = media.sounds.size ? sourcesOf(frame.passes) : [];
    this.sounds = signals.flatMap(
      (source) => (source.kind === 'signal' && media.sounds.get(source.name)) || [],
    );
    if (!readsMicrophone) this.stopMicrophone();
    if (!this.sounds.length && this.speaker) this.setAudible(false);
    // A key in one branch of a condition is not read in every frame.
    const keys = new Set(store.project() === this.lastProject ? this.state.getState().keys : []);
    this.lastProject = store.project();
    for (const { dependencies } of evaluators)
      for (const dependency of dependencies) if (typeof dependency === 'number') keys.add(dependency);
    this.update({
      keys: [...keys].sort((a, b) => a - b),
      readsKeyboard: dependsOn(drawn, 'keyboard'),
      sound: this.speaker ? 'on' : this.sounds.length ? 'muted' : 'unused',
      microphone: this.microphone ? 'on' : readsMicrophone ? 'wanted' : 'unused',
    });
    this.playSounds();
    this.heard = this.microphone?.read();
    const feedbackFrame = timeline.isActive ? frameAt(frameInputs.time) : undefined;
    const isOutdated = this.keyboard.markDrawn(frameInputs.keys, feedbackFrame);
    if (this.heard ?? (isOutdated && this.readsKeys)) frameLoop.request();
  }
}
