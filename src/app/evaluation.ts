import { deepEqual } from 'fast-equals';
import { mostUsefulFirst } from '../explain/report';
import { posingFor, type Playback } from '../guides/composition';
import { setCamera } from '../project/pass-edits';
import { passesOf } from '../project/passes';
import type { Project, Size } from '../project/types';
import { unknownFields } from '../project/unknown-fields';
import type { Renderer } from '../render/renderer';
import { Evaluator, type Posing } from '../scene/evaluator';
import { evaluateFrame, type Frame } from '../scene/frame';
import { LastGoodValues, type LastGood } from '../scene/last-good';
import type { Moment } from '../scene/names';
import { Builds } from './builds';
import { currentTime } from './clock';
import { applied } from './editing';
import { pointerIn } from './pointer';
import { currentProject, store } from './store';
import { resultSurface, spacesSurface } from './surface';
import { valueOf } from './tween';

// The open project's values: as the screen shows them now, and for a repeatable shot.

export interface Evaluated {
  frame: Frame;
  /** One for each view. */
  evaluators: Evaluator[];
}

export interface Shot extends Size {
  time?: number;
}

/** Until a picture has been laid out. */
const UNMEASURED: Size = { width: 512, height: 512 };

let session = { document: store.getState().document, builds: new Builds(), lastGood: new LastGoodValues() };
function currentSession(): typeof session {
  const { document } = store.getState();
  if (session.document !== document)
    session = { document, builds: new Builds(), lastGood: new LastGoodValues() };
  return session;
}

function liveProject(): Project {
  const { temporaryCamera: moved } = store.getState();
  return moved ? applied(currentProject(), setCamera(moved.pass, moved.camera)) : currentProject();
}

function liveMoment(): Moment {
  const { width, height } =
    currentProject().canvas ?? resultSurface.pixels ?? spacesSurface.pixels ?? UNMEASURED;
  return { time: currentTime(), width, height, ...pointerIn({ width, height }) };
}

/** An evaluator of one view as it is now, whether or not steps are being played. */
export function liveEvaluator(pass: number = store.getState().pass): Evaluator {
  return new Evaluator(liveProject(), liveMoment(), currentSession().lastGood, pass);
}

/** An evaluator of the first view of a project that is not open yet. */
export function evaluatorFor(project: Project): Evaluator {
  return new Evaluator(project, liveMoment(), new LastGoodValues());
}

export function livePlayback(): Playback | undefined {
  const { selection: address, playback } = store.getState();
  return playback && address !== undefined
    ? { address, reading: playback.reading, progress: valueOf(playback.progress) }
    : undefined;
}

function evaluated(project: Project, moment: Moment, lastGood: LastGood, playback?: Playback): Evaluated {
  const evaluators = passesOf(project).map((_, pass) => {
    const make = (posing?: Posing): Evaluator => new Evaluator(project, moment, lastGood, pass, posing);
    return make(playback && posingFor(make(), playback));
  });
  return { evaluators, frame: evaluateFrame(evaluators, moment, currentSession().builds.runnables) };
}

/** Compiles what changed, evaluates the live frame and publishes the problems. */
export function refresh(renderer: Renderer, playback?: Playback): Evaluated {
  const { builds, lastGood } = currentSession();
  const project = liveProject();
  builds.update(project, renderer);
  const live = evaluated(project, liveMoment(), lastGood, playback);
  // By path, so that a field which several views share is reported once.
  const ofFields = new Map(live.evaluators.flatMap(({ problems }) => [...problems]));
  const problems = mostUsefulFirst([...builds.problems, ...ofFields.values(), ...unknownFields(project)]);
  const runningCode = new Map([...builds.runnables].map(([name, { code }]) => [name, code]));
  const found = { problems, stalePrograms: builds.stalePrograms, runningCode };
  const state = store.getState();
  if (
    !deepEqual(found, {
      problems: state.problems,
      stalePrograms: state.stalePrograms,
      runningCode: state.runningCode,
    })
  )
    store.setState(found);
  return live;
}

/** Depends on nothing but the project and the shot. */
export function repeatable({ time = 0, ...shot }: Shot): Evaluated {
  const project = currentProject();
  const { width, height } = project.canvas ?? shot;
  return evaluated(
    project,
    { time, width, height, mouse: [width / 2, height / 2] },
    currentSession().lastGood.forShots(),
  );
}
