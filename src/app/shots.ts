import type { Project, Size } from '../project/types';
import { gpuFinished } from '../render/fence';
import type { Renderer } from '../render/renderer';
import type { LastGoodValues } from '../scene/last-good';
import { frameAt, startOfFrame } from '../scene/names';
import type { Builds } from './builds';
import { evaluating } from './evaluation';
import { assetsReady, showVideos } from './media';
import { currentSession } from './session';
import { currentProject } from './store';
import { vetted, type TrialHistory, type Vetted } from './vetting';
import { webcamPicture } from './webcam';

export interface Shot extends Size {
  time?: number;
}

/** Frames that are replayed before the page gets a turn. */
const BATCH = 8;

let queue: Promise<unknown> = Promise.resolve();

/** A project with what has been compiled of it, and the values that stand in for its faulty fields. */
export interface Sitter {
  project: Project;
  builds: Builds;
  lastGood: LastGoodValues;
}

async function openProject(): Promise<Sitter> {
  await assetsReady();
  return { ...currentSession(), project: currentProject() };
}

async function prepared(
  renderer: Renderer,
  { time = 0, ...shot }: Shot,
  { project, builds, lastGood }: Sitter,
): Promise<Vetted> {
  const { width, height } = project.canvas ?? shot;
  builds.update(project, renderer);
  const history: TrialHistory = { runaways: new Map(), passed: new Map() };
  const vettedAt = (at: number): Promise<Vetted> => {
    const moment = {
      time: at,
      width,
      height,
      mouse: [width / 2, height / 2],
      isShot: true,
      webcam: webcamPicture(),
    };
    return vetted(renderer, builds, evaluating(project, moment, lastGood.forShots()), history);
  };
  const last = await vettedAt(time);
  const frames = last.evaluators.some(({ follows }) => follows.has('itself')) ? frameAt(time) : 0;
  for (let number = 0; number < frames; number++) {
    const { frame, moment } = await vettedAt(startOfFrame(number));
    await showVideos(frame, moment, false);
    renderer.passTextures.remember(frame);
    if (number % BATCH === BATCH - 1) await gpuFinished(renderer.gl);
  }
  const evaluated = frames > 0 ? await vettedAt(time) : last;
  await showVideos(evaluated.frame, evaluated.moment, false);
  return evaluated;
}

/** Lends a frame that depends on nothing but the project and the shot. Shots take turns, since each has its own earlier frames. */
export function inShot<T>(
  renderer: Renderer,
  shot: Shot,
  use: (evaluated: Vetted) => T | Promise<T>,
  sitter: () => Promise<Sitter> = openProject,
): Promise<T> {
  const result = queue
    .then(async () => use(await prepared(renderer, shot, await sitter())))
    .finally(() => renderer.passTextures.forget(true));
  queue = result.catch(() => undefined).then(() => undefined);
  return result;
}
