import { serialQueue, type SerialQueue } from '../../base/scheduling';
import type { Outcome } from '../../project/outcome';
import type { Project } from '../../project/types';
import { captureFrame } from '../../render/capture';
import { Renderer } from '../../render/renderer';
import { LastGoodValues } from '../../scene/last-good';
import { holdContents } from '../../storage/asset-store';
import { readProject, type ReadProject } from '../documents/reading';
import { currentProject } from '../state/store';
import { Builds } from './builds';
import { keepAssets, loadingAssets, mediaImage } from './media';
import { inShot, type Shot, type Sitter } from './shots';
import type { Vetted } from './vetting';

// Draws projects that are not open: presets for the gallery, an exercise's target, and what students hand in.

/** How long after its last sitting it frees what it holds. Milliseconds. */
const REST_AFTER = 2000;

let renderer: Renderer | undefined;
let sittings = 0;
let resting: ReturnType<typeof setTimeout> | undefined;

function studioRenderer(): Renderer {
  const gl =
    renderer?.gl.isContextLost() === false
      ? undefined
      : document.createElement('canvas').getContext('webgl2');
  if (gl) renderer = new Renderer(gl, mediaImage);
  if (!renderer) throw new Error('The browser gave no second graphics context.');
  return renderer;
}

export interface Sitting extends Vetted {
  renderer: Renderer;
  /** The first thing that does not compile, evaluate or end. */
  fault: string | undefined;
}

/** Shots that share `builds` compile only what differs. */
export function inStudio<T>(
  project: Project,
  shot: Shot,
  use: (sitting: Sitting) => T | Promise<T>,
  builds: Builds = new Builds(),
): Promise<T> {
  const own = studioRenderer();
  const sit = async (): Promise<Sitter> => {
    await loadingAssets(project);
    return { project, builds, lastGood: new LastGoodValues() };
  };
  sittings++;
  clearTimeout(resting);
  return inShot(
    own,
    shot,
    (vetted) => {
      const problems = [
        ...builds.findings,
        ...vetted.evaluators.flatMap((evaluator) => [...evaluator.problems.values()]),
      ];
      const fault = problems.find(({ severity }) => severity === 'error') ?? vetted.runaways.at(0);
      own.keep(vetted.frame.passes);
      return use({ ...vetted, renderer: own, fault: fault?.message });
    },
    sit,
  ).finally(() => {
    if (!--sittings) resting = setTimeout(() => own.rest(), REST_AFTER);
  });
}

export function portrait(project: Project, shot: Shot): Promise<ImageData> {
  return inStudio(project, shot, ({ renderer: own, frame }) => captureFrame(own, frame, shot));
}

const borrowers: SerialQueue = serialQueue();

/** Lends a project with its assets ready. Borrowers take turns, since each lets go of the assets afterwards. */
export function borrowing<T>(
  { project, contents }: ReadProject,
  use: (project: Project) => Promise<T>,
): Promise<T> {
  return borrowers(async () => {
    holdContents(contents);
    try {
      await loadingAssets(project);
      return await use(project);
    } finally {
      keepAssets(currentProject(), true);
    }
  });
}

const cards: SerialQueue = serialQueue();

/** One at a time, and only if it is still wanted by then. Undefined too for what is no project. */
export function cardPicture(
  load: () => Promise<Outcome<unknown>>,
  shot: Shot,
  isWanted: () => boolean,
  choose: (project: Project) => Project = (project) => project,
): Promise<ImageData | undefined> {
  return cards(async () => {
    const read = isWanted() ? await readProject(await load()) : undefined;
    return read?.ok ? borrowing(read.value, (project) => portrait(choose(project), shot)) : undefined;
  });
}

/** For a picture on a card. It is a little way in, where an animation has left its first pose. */
export const cardShot = (width: number, height: number): Shot => ({ width, height, time: 0.6 });
