import { passesOf } from '../project/passes';
import type { Project, Size } from '../project/types';
import type { DrawsOf } from '../scene/evaluate-frame';
import { graphOf } from '../scene/instances';
import { LastGoodValues } from '../scene/last-good';
import { frameAt, type FrameInputs } from '../scene/names';
import { AdaptiveResolution } from './adaptive-resolution';
import { PreflightResults, type PreparedFrame } from './preflight';
import { Programs } from './programs';
import { Timeline } from './timeline';

/** What a live picture is made from, at one instant. */
export interface LiveInputs {
  project: Project;
  /** Preflight results are kept for as long as this is the same object. */
  revision: object;
  /** The canvas's size, in pixels. */
  size: Size;
  /** The clock, in seconds. */
  time: number;
  pointerIn: (size: Size) => Pick<FrameInputs, 'mouse' | 'mouseDrag'>;
  devicesAt?: (frame: number) => Pick<FrameInputs, 'keys' | 'microphone'>;
  /** Every pixel is wanted, however slow the shader. */
  isFullSize: boolean;
}

/** With fewer nodes than this, evaluating a frame takes no time to speak of. */
const MANY_NODES = 64;

/** What an engine remembers about the project that it draws, through edits. Another project gets a new state. */
export class ProjectState {
  readonly programs: Programs;
  readonly lastGood = new LastGoodValues();
  readonly resolution = new AdaptiveResolution();
  readonly timeline = new Timeline();
  lastDrawn: PreparedFrame | undefined;
  pixels: FrameInputs['pixels'];
  private preflight: { revision?: object; results: PreflightResults } = { results: new PreflightResults() };
  private tapeLoad: Promise<void> | undefined;
  private tapedDraws: DrawsOf | undefined;

  constructor(beforeSlowCompile?: () => void) {
    this.programs = new Programs(beforeSlowCompile);
  }

  /** The results start again for a new revision. Without a revision, the last results are returned. */
  preflightResults(revision: object | undefined): PreflightResults {
    if (revision && revision !== this.preflight.revision)
      this.preflight = { revision, results: new PreflightResults() };
    return this.preflight.results;
  }

  /** Returns the tape's way to make draws, once a scene has been large enough and the tape's code has been fetched. */
  drawsFor({ scene }: Project): DrawsOf | undefined {
    if (!this.tapeLoad && graphOf(scene).instances.length >= MANY_NODES)
      this.tapeLoad = import('../scene/tape/tapes').then(
        ({ tapedDraws }) => void (this.tapedDraws = tapedDraws(this.lastGood)),
        () => undefined,
      );
    return this.tapedDraws;
  }

  /** Returns true if a slow shader gets a smaller `resolution` uniform, as passes that count texels need. */
  scalesResolution(project: Project): boolean {
    return !project.canvas && (this.timeline.isActive || passesOf(project).some(({ target }) => target));
  }

  frameInputs({ project, size, time, pointerIn, devicesAt, isFullSize }: LiveInputs): FrameInputs {
    const { resolution, timeline } = this;
    const isScaled = this.scalesResolution(project);
    const [width, height] = [size.width, size.height].map((side) =>
      Math.ceil(side * (isScaled ? resolution.scale : 1)),
    );
    const maxPixels = isFullSize
      ? Infinity
      : Math.max(2 ** Math.ceil(Math.log2(resolution.pixels)), isScaled ? width * height : 0);
    const shown = timeline.reach(time);
    return {
      time: shown,
      width,
      height,
      ...pointerIn({ width, height }),
      ...devicesAt?.(frameAt(shown)),
      pixels: this.pixels,
      maxPixels,
      isFullSize,
    };
  }
}
