import { createStore } from 'zustand/vanilla';
import { debounced, sleep, type Debounced } from '../../base/scheduling';
import type { Engine } from '../../engine/engine';
import { dependsOn } from '../../engine/evaluation';
import type { PreparedFrame } from '../../engine/preflight';
import type { Timeline } from '../../engine/timeline';
import { newCanvas, screenContext } from '../../render/context';
import { restoreFeedback, saveFeedback, type SavedTexture } from '../../render/saved-feedback';
import type { Clock } from '../state/clock';
import type { CoreStore } from '../state/core-store';
import type { ReadOnlyStore } from '../state/read-only-store';
import { Poster } from './poster';
import type { Surface } from './surface';

interface KeeperContext {
  store: CoreStore;
  clock: Clock;
  resultSurface: Surface;
}

/** Why a picture in sight is not drawn: the browser keeps taking its context, or gives none. */
export type Stoppage = 'crowded' | 'no-webgl';

export const NO_WEBGL = 'This picture needs a browser with WebGL2.';

/**
 * Milliseconds: how long a picture is in sight before it takes a context, so that those which left have given theirs
 * up; the longest first wait after a loss; and how long a picture is unchanged before it counts as at rest.
 */
const ARRIVAL_DELAY = 150;
const RETRY_DELAY = 250;
const IDLE_DELAY = 500;
/**
 * How many losses in a row are answered with a new context. Each new one may evict that of another picture. A still
 * picture needs one only for a moment, as does any picture that has not been drawn yet.
 */
const MAX_RETRIES = { moving: 1, still: 6, capture: 3 };
/** The longest that a capture waits for those of other embeds. Milliseconds. */
const TURN_TIMEOUT = 30_000;

/** The state, besides the project, that a still picture depends on. */
const INPUTS = ['document', 'pausedAt', 'temporaryCamera'] as const;

/** Runs a job while no other embed of this site runs one. Plain http and sandboxed frames have no locks, and do not wait. */
async function inTurn<T>(job: () => Promise<T>): Promise<T> {
  let started: Promise<T> | undefined;
  const waiting = new AbortController();
  setTimeout(() => waiting.abort(), TURN_TIMEOUT);
  await navigator.locks
    ?.request('clipspace-capture', { signal: waiting.signal }, () => (started = job()))
    .catch(() => undefined);
  return started ?? job();
}

/**
 * Decides when an embed has a WebGL context. A browser allows a page only 8 or 16, and takes the oldest away to make
 * another. So an embed has one only while it is in sight, and otherwise shows its last picture.
 */
export class ContextKeeper {
  private readonly state = createStore<{ stoppage?: Stoppage }>(() => ({}));
  readonly status: ReadOnlyStore<{ stoppage?: Stoppage }> = this.state;
  private readonly engine: Engine;
  private readonly poster: Poster;
  private readonly takeLater: Debounced = debounced(() => this.take(), ARRIVAL_DELAY);
  private readonly restLater: Debounced = debounced(() => this.rest(), IDLE_DELAY);
  /** Undefined until the browser has said. */
  private isInSight: boolean | undefined;
  /** The browser has taken a context since the embed came into sight. */
  private isCrowded = false;
  /** Something has changed since the last frame was prepared. */
  private isChanged = true;
  /** The poster shows what drawing would show. */
  private isPosterCurrent = false;
  /** The last frame that was drawn was one of an animation. */
  private isMoving = false;
  private isWaiting = false;
  private hasDrawn = false;
  private isLent = false;
  private feedback: { timeline: Timeline; textures: SavedTexture[] } | undefined;

  constructor(private readonly app: KeeperContext) {
    const { store, resultSurface } = app;
    this.engine = resultSurface.engine;
    this.poster = new Poster(resultSurface.host);
    this.engine.on('compiled', () => (this.isChanged = false));
    this.engine.on('drawn', (prepared) => this.drawn(prepared));
    this.engine.on('lost', () => this.lost());
    store.subscribe((state, before) => {
      if (
        state.history.present !== before.history.present ||
        INPUTS.some((key) => state[key] !== before[key])
      )
        this.changed();
    });
    new ResizeObserver(() => this.changed()).observe(resultSurface.host);
  }

  setInSight(isInSight: boolean): void {
    if (isInSight === this.isInSight) return;
    const isFirst = this.isInSight === undefined;
    this.isInSight = isInSight;
    this.isCrowded = false;
    this.engine.context.tryAgain();
    this.app.clock.setOffScreen(!isInSight);
    if (!isInSight) this.giveUp();
    else if (isFirst) this.take();
    else this.takeAfter(ARRIVAL_DELAY);
  }

  /** Takes a context whatever has happened, since the visitor has turned to this picture. */
  wake(): void {
    this.engine.context.tryAgain();
    this.take();
  }

  /** Runs a job that draws, one at a time. An embed with no context takes one for just that long. */
  lend<T>(job: () => Promise<T>): Promise<T> {
    const run = async (): Promise<T> => {
      this.isLent = true;
      try {
        return await this.withRetries(job);
      } finally {
        this.isLent = false;
        if (!this.isInSight) this.giveUp();
      }
    };
    return this.engine.context.renderer ? run() : inTurn(run);
  }

  /** A lost context reads as an empty picture, so the job then runs again. */
  private async withRetries<T>(job: () => Promise<T>): Promise<T> {
    for (let losses = 0; losses <= MAX_RETRIES.capture; losses++) {
      if (losses) await sleep(Math.random() * RETRY_DELAY * 2 ** losses);
      if (!this.open()) throw new Error(NO_WEBGL);
      const { renderer } = this.engine.context;
      const result = job();
      await new Promise<void>((resolve) => {
        const stopListening = this.engine.on('lost', resolve);
        void result
          .catch(() => undefined)
          .then(stopListening)
          .then(resolve);
      });
      if (renderer && renderer === this.engine.context.renderer) return result;
    }
    throw new Error('The browser keeps taking the graphics context away. The page has too many pictures.');
  }

  private open(): boolean {
    const { context, timeline } = this.engine;
    const isOpen = context.open(() => {
      const canvas = newCanvas(this.isInSight ? this.app.resultSurface.pixels : undefined);
      screenContext(canvas, true);
      return canvas;
    });
    if (context.renderer && this.feedback?.timeline === timeline)
      restoreFeedback(context.renderer, this.feedback.textures);
    if (context.renderer) this.feedback = undefined;
    this.state.setState({ stoppage: isOpen ? undefined : 'no-webgl' });
    return isOpen;
  }

  private take(): void {
    this.isWaiting = false;
    if (this.isInSight) this.open();
  }

  private takeAfter(delay: number): void {
    this.isWaiting = true;
    this.takeLater(delay);
  }

  /** Asks for a context if the poster will not do, unless too many have been lost. */
  private takeIfNeeded(): void {
    const { renderer, losses } = this.engine.context;
    if (renderer || !this.isInSight || this.isPosterCurrent || this.isWaiting) return;
    // The wait is random, so that the embeds of a page do not all ask at once.
    if (losses <= MAX_RETRIES[this.isMoving ? 'moving' : 'still'])
      this.takeAfter(Math.random() * RETRY_DELAY * 2 ** losses);
    else this.state.setState({ stoppage: 'crowded' });
  }

  private changed(): void {
    this.isChanged = true;
    this.isPosterCurrent = false;
    this.takeIfNeeded();
  }

  private drawn(prepared: PreparedFrame): void {
    const { store, clock } = this.app;
    if (prepared.renderer !== this.engine.context.renderer) return;
    const isStill =
      !dependsOn(prepared, 'time') || (!store.getState().playing && prepared.frameInputs.time === clock.time);
    this.isMoving = !isStill;
    this.isPosterCurrent = isStill && !this.isChanged;
    // The browser takes a context without warning, so the copy is made beforehand. An animation has its first frame.
    if (this.isPosterCurrent || !this.hasDrawn) this.poster.copy(prepared.renderer.gl.canvas);
    this.hasDrawn = true;
    this.poster.hide();
    this.restLater();
  }

  /** On a crowded page, a still picture that nobody is using leaves its context to the others. */
  private rest(): void {
    if (!this.isPosterCurrent) return;
    this.engine.context.tryAgain();
    if (this.isCrowded && !document.documentElement.matches(':hover') && !document.hasFocus()) this.giveUp();
  }

  private lost(): void {
    this.isCrowded = true;
    this.close();
    this.takeIfNeeded();
  }

  private giveUp(): void {
    const { context, timeline } = this.engine;
    const { renderer } = context;
    if (this.isLent || !renderer) return;
    if (this.hasDrawn) this.poster.copy(renderer.gl.canvas);
    this.feedback = { timeline, textures: saveFeedback(renderer) };
    this.close();
  }

  private close(): void {
    this.hasDrawn = false;
    this.engine.context.close();
    this.poster.show();
  }
}
