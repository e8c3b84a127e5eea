import { fieldFinding } from '../../explain/expressions';
import type { Finding } from '../../explain/finding';
import { posingFor, type Playback } from '../../guides/composition';
import { mainPass, passesOf, scenePassOf, withCamera } from '../../project/passes';
import type { Project, Size } from '../../project/types';
import { unknownFields } from '../../project/unknown-fields';
import type { Renderer } from '../../render/renderer';
import { evaluateFrame, type DrawsOf } from '../../scene/evaluate-frame';
import { Evaluator, type Dependency, type Posing } from '../../scene/evaluator';
import { graphOf } from '../../scene/instances';
import { LastGoodValues, type LastGood } from '../../scene/last-good';
import type { FrameInputs } from '../../scene/names';
import { publishFindings } from '../inspecting/problems';
import { currentTime } from '../state/clock';
import { pointerIn } from '../state/pointer';
import { currentProject, drawnProject, scenePass, store } from '../state/store';
import { valueOf } from '../state/tween';
import { assetProblems, assetsReady, unpackedModels } from './media';
import { currentSession } from './session';
import { resultSurface, spacesSurface } from './surface';
import { vetted, type Evaluate, type Vetted } from './vetting';
import { webcamPicture } from './webcam';

// The open project's values, as the screen shows them now.

/** Until a picture has been laid out. */
const UNMEASURED: Size = { width: 512, height: 512 };

export function liveProject(): Project {
  const { temporaryCamera: moved } = store.getState();
  return moved ? withCamera(drawnProject(), moved.pass, moved.camera) : drawnProject();
}

export const canvasSize = (): Size =>
  currentProject().canvas ?? resultSurface.pixels ?? spacesSurface.pixels ?? UNMEASURED;

/** Shaders that read textures which they drew count texels, so a slow one gets a smaller `resolution`, and is not merely drawn smaller. */
function shrinksResolution(): boolean {
  const project = currentProject();
  return (
    !project.canvas && (currentSession().timeline.isActive || passesOf(project).some(({ target }) => target))
  );
}

/** How much smaller than the live frame its picture is drawn. */
export const drawingScale = (): number => (shrinksResolution() ? 1 : store.getState().previewScale);

function liveMoment(): FrameInputs {
  const { previewScale, isFullSize } = store.getState();
  const { pace, timeline } = currentSession();
  const [width, height] = [canvasSize().width, canvasSize().height].map((side) =>
    Math.ceil(side * (shrinksResolution() ? previewScale : 1)),
  );
  const maxPixels = isFullSize
    ? Infinity
    : Math.max(2 ** Math.ceil(Math.log2(pace.pixels)), shrinksResolution() ? width * height : 0);
  return {
    time: timeline.reach(currentTime()),
    width,
    height,
    ...pointerIn({ width, height }),
    webcam: webcamPicture(),
    maxPixels,
    models: unpackedModels,
  };
}

/** What each evaluator that was handed out has read. */
let lent: ReadonlySet<Dependency>[] = [];

/** An evaluator of one view as it is now, whether or not steps are being played. */
export function liveEvaluator(pass: number = scenePass()): Evaluator {
  const evaluator = new Evaluator(liveProject(), liveMoment(), currentSession().lastGood, pass);
  // Bounded, for a page with no panel that asks.
  lent = [...lent.slice(-50), evaluator.dependencies];
  return evaluator;
}

/** Whether anything that was read from a live evaluator since the last call may have changed by itself. */
export function readMovingValues(): boolean {
  const isPlaying = store.getState().playing;
  const moves = lent.some((inputs) => [...inputs].some((input) => isPlaying || input !== 'time'));
  lent = [];
  return moves;
}

/** An evaluator of the main view of a project that is not open yet. */
export function evaluatorFor(project: Project): Evaluator {
  return new Evaluator(project, liveMoment(), new LastGoodValues(), scenePassOf(project, mainPass(project)));
}

export function livePlayback(): Playback | undefined {
  const { selection: address, playback } = store.getState();
  return playback && address !== undefined
    ? { address, reading: playback.reading, progress: valueOf(playback.progress) }
    : undefined;
}

export function evaluating(
  project: Project,
  base: FrameInputs,
  lastGood: LastGood,
  playback?: Playback,
  drawsOf?: DrawsOf,
): Evaluate {
  return (runnables, changes) => {
    const frameInputs = { ...base, ...changes };
    const evaluators = passesOf(project).map((_, pass) => {
      const make = (posing?: Posing): Evaluator =>
        new Evaluator(project, frameInputs, lastGood, pass, posing);
      return make(playback && posingFor(make(), playback));
    });
    return {
      evaluators,
      runnables,
      frameInputs,
      frame: evaluateFrame(evaluators, frameInputs, runnables, drawsOf),
    };
  };
}

/** With fewer nodes, a frame takes no time to speak of. */
const MANY_NODES = 64;

let tapes: Promise<typeof import('../../scene/tape/tapes') | undefined> | undefined;

/** A large scene is played from a tape, once the code for that has been fetched. */
function drawsFor({ scene }: Project): DrawsOf | undefined {
  const session = currentSession();
  if (!session.tapedDraws && graphOf(scene).instances.length >= MANY_NODES)
    void (tapes ??= import('../../scene/tape/tapes').catch(() => undefined)).then(
      (loaded) => (session.tapedDraws ??= loaded?.tapedDraws(session.lastGood)),
    );
  return session.tapedDraws;
}

/**
 * Compiles what changed, evaluates the live frame, makes sure that it is safe to draw, and publishes the problems.
 * With `goesOn`, the frame has the old programs for as long as the browser compiles the new ones alongside the page.
 */
export async function refresh(
  renderer: Renderer,
  playback?: Playback,
  goesOn: boolean = false,
): Promise<Vetted> {
  await assetsReady();
  const session = currentSession();
  const { builds, lastGood, history, pace } = session;
  const [stored, project] = [currentProject(), liveProject()];
  builds.update(project, renderer, true);
  const { compiling } = builds;
  if (compiling && !(goesOn && builds.runnables().size))
    return compiling.then(() => refresh(renderer, playback, goesOn));
  const ofShaders = builds.findings;
  if (!compiling && history.project !== stored)
    Object.assign(history, { project: stored, runaways: new Map(), passed: new Map() });
  const live = await vetted(
    renderer,
    builds,
    evaluating(project, liveMoment(), lastGood, playback, playback ? undefined : drawsFor(project)),
    {
      ...history,
    },
  );
  if (session !== currentSession() || stored !== currentProject() || compiling) return live;
  builds.markGood(live.runnables);
  pace.predict(live.pixelTime);
  const previewScale = store.getState().isFullSize ? 1 : pace.scaleFor(canvasSize());
  if (previewScale !== store.getState().previewScale) store.setState({ previewScale });
  // Textures are drawn at the size that the frame was evaluated for.
  const { width, maxPixels } = liveMoment();
  if (
    width !== live.frameInputs.width ||
    (maxPixels !== live.frameInputs.maxPixels && passesOf(project).some(({ target }) => target))
  )
    return refresh(renderer, playback, goesOn);
  // By path, so that a field which several views share is reported once.
  const ofFields = new Map(live.evaluators.flatMap(({ problems }) => [...problems]));
  const findings: Finding[] = [
    ...ofShaders,
    ...[...ofFields.values(), ...unknownFields(project), ...assetProblems(project)].map((problem) =>
      fieldFinding(project, problem),
    ),
    ...live.runaways,
  ];
  publishFindings(findings, live.runnables);
  if (!findings.some(({ severity }) => severity === 'error') && !live.runaways.length)
    session.lastSound = drawnProject();
  return live;
}

/** Runs a project out of sight, so that its programs and values stand in for those that the open one has broken. */
export async function rehearse(project: Project): Promise<void> {
  // A link to a class gets here before the page has made its canvas.
  if (!resultSurface.open()) return;
  const renderer = await resultSurface.rendererWhenReady();
  const { builds, lastGood } = currentSession();
  builds.update(project, renderer);
  const history = { runaways: new Map(), passed: new Map() };
  builds.markGood(
    (await vetted(renderer, builds, evaluating(project, liveMoment(), lastGood), history)).runnables,
  );
}
