import { withoutFixes, type Finding } from '../explain/finding';
import { posingFor, type Playback } from '../guides/composition';
import { applied } from '../project/edits';
import { setCamera } from '../project/pass-edits';
import { passesOf } from '../project/passes';
import type { Project, Size } from '../project/types';
import { unknownFields } from '../project/unknown-fields';
import type { Renderer } from '../render/renderer';
import { Evaluator, type Posing } from '../scene/evaluator';
import { evaluateFrame } from '../scene/frame';
import { LastGoodValues, type LastGood } from '../scene/last-good';
import type { Moment } from '../scene/names';
import type { Runnables } from '../scene/runnable';
import { currentTime } from './clock';
import { pointerIn } from './pointer';
import { publishFindings } from './problems';
import { currentSession } from './session';
import { currentProject, store } from './store';
import { resultSurface, spacesSurface } from './surface';
import { valueOf } from './tween';
import { vetted, type Evaluated, type Vetted } from './vetting';

// The open project's values: as the screen shows them now, and for a repeatable shot.

export interface Shot extends Size {
  time?: number;
}

/** Until a picture has been laid out. */
const UNMEASURED: Size = { width: 512, height: 512 };

export function liveProject(): Project {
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

function evaluating(
  project: Project,
  moment: Moment,
  lastGood: LastGood,
  playback?: Playback,
): (runnables: Runnables) => Evaluated {
  return (runnables) => {
    const evaluators = passesOf(project).map((_, pass) => {
      const make = (posing?: Posing): Evaluator => new Evaluator(project, moment, lastGood, pass, posing);
      return make(playback && posingFor(make(), playback));
    });
    return { evaluators, runnables, moment, frame: evaluateFrame(evaluators, moment, runnables) };
  };
}

/** Compiles what changed, evaluates the live frame, makes sure that it is safe to draw, and publishes the problems. */
export async function refresh(renderer: Renderer, playback?: Playback): Promise<Vetted> {
  const session = currentSession();
  const { builds, lastGood, history } = session;
  const [stored, project] = [currentProject(), liveProject()];
  builds.update(project, renderer);
  const ofShaders = builds.findings;
  if (history.project !== stored)
    Object.assign(history, { project: stored, runaways: new Map(), passed: new Map() });
  const live = await vetted(renderer, builds, evaluating(project, liveMoment(), lastGood, playback), {
    ...history,
  });
  if (session !== currentSession() || stored !== currentProject()) return live;
  builds.markGood(live.runnables);
  // By path, so that a field which several views share is reported once.
  const ofFields = new Map(live.evaluators.flatMap(({ problems }) => [...problems]));
  const findings: Finding[] = [
    ...ofShaders,
    ...[...ofFields.values(), ...unknownFields(project)].map(withoutFixes),
    ...live.runaways,
  ];
  publishFindings(findings, live.runnables);
  return live;
}

/** Depends on nothing but the project and the shot. */
export function repeatable(renderer: Renderer, { time = 0, ...shot }: Shot): Promise<Vetted> {
  const project = currentProject();
  const { builds, lastGood } = currentSession();
  const { width, height } = project.canvas ?? shot;
  builds.update(project, renderer);
  const moment = { time, width, height, mouse: [width / 2, height / 2] };
  return vetted(renderer, builds, evaluating(project, moment, lastGood.forShots()), {
    runaways: new Map(),
    passed: new Map(),
  });
}
