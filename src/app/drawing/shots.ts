import { serialQueue, type SerialQueue } from '../../base/scheduling';
import type { Work } from '../../base/work';
import type { Project, Size } from '../../project/types';
import { gpuFinished } from '../../render/fence';
import type { Renderer } from '../../render/renderer';
import type { LastGoodValues } from '../../scene/last-good';
import { frameAt, startOfFrame } from '../../scene/names';
import { drawnProject } from '../state/store';
import type { Builds } from './builds';
import { evaluating } from './evaluation';
import { assetsReady, showVideos, unpackedModels } from './media';
import { currentSession } from './session';
import { vetted, type TrialHistory, type Vetted } from './vetting';
import { webcamPicture } from './webcam';

export interface Shot extends Size {
  time?: number;
}

/** Frames that are replayed before the page gets a turn. */
const BATCH = 8;

const inTurn: SerialQueue = serialQueue();

/** A project with what has been compiled of it, and the values that stand in for its faulty fields. */
export interface Sitter {
  project: Project;
  builds: Builds;
  lastGood: LastGoodValues;
}

async function openProject(): Promise<Sitter> {
  await assetsReady();
  return { ...currentSession(), project: drawnProject() };
}

/** Gives the frame at a time. Times must not go back, since earlier frames are replayed only once. */
export type Reel = (time: number, work?: Work) => Promise<Vetted>;

function reelOf(renderer: Renderer, size: Size, { project, builds, lastGood }: Sitter): Reel {
  const { width, height } = project.canvas ?? size;
  const history: TrialHistory = { runaways: new Map(), passed: new Map() };
  const vettedAt = (time: number): Promise<Vetted> => {
    const frameInputs = {
      time,
      width,
      height,
      mouse: [width / 2, height / 2],
      isShot: true,
      models: unpackedModels,
      webcam: webcamPicture(),
    };
    builds.update(project, renderer);
    return vetted(renderer, builds, evaluating(project, frameInputs, lastGood.forShots()), history);
  };
  let replayed = 0;
  renderer.textures.catchUp();
  return async (time, work) => {
    let evaluated = await vettedAt(time);
    const frames = evaluated.evaluators.some(({ dependencies }) => dependencies.has('feedback'))
      ? frameAt(time)
      : 0;
    const isBehind = replayed < frames;
    while (replayed < frames) {
      work?.signal.throwIfAborted();
      const { frame, frameInputs } = await vettedAt(startOfFrame(replayed));
      await showVideos(frame, frameInputs, false);
      renderer.textures.passes.remember(frame);
      if (++replayed % BATCH === 0) await gpuFinished(renderer.gl);
    }
    if (isBehind) evaluated = await vettedAt(time);
    await showVideos(evaluated.frame, evaluated.frameInputs, false);
    return evaluated;
  };
}

/** Lends frames that depend on nothing but the project, the size and their time. Reels take turns, since each has its own earlier frames. */
export function onReel<T>(
  renderer: Renderer,
  size: Size,
  use: (reel: Reel) => Promise<T>,
  sitter: () => Promise<Sitter> = openProject,
): Promise<T> {
  return inTurn(async () =>
    use(reelOf(renderer, size, await sitter())).finally(() => renderer.textures.passes.forget(true)),
  );
}

export function inShot<T>(
  renderer: Renderer,
  shot: Shot,
  use: (evaluated: Vetted) => T | Promise<T>,
  sitter?: () => Promise<Sitter>,
): Promise<T> {
  return onReel(renderer, shot, async (reel) => use(await reel(shot.time ?? 0)), sitter);
}

export function sizeFault({ width, height }: Size, most: number): string | undefined {
  const isValid = [width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= most);
  return isValid ? undefined : `The width and height are whole numbers from 1 to ${most}.`;
}
