import type { Stage } from '../glsl/diagnostic';
import { spanOf, textOf } from '../glsl/scope';
import { needsGuards } from '../glsl/translate/guards';
import { SLOTS } from '../glsl/translate/instrument';
import { iterationsOf, loopsOf, workloadOf } from '../glsl/workload';
import { setSettings } from '../project/edits';
import { MAX_LOOP_LIMIT } from '../project/limits';
import type { Size } from '../project/types';
import { readPositions } from '../render/positions';
import { hasValue, readColors, readWords } from '../render/readback';
import type { Renderer } from '../render/renderer';
import { standingAlone } from '../scene/draw-state';
import { frameOfPass, type Draw, type Frame } from '../scene/frame';
import { instrumentedCode, isHeavy, type RunnableProgram } from '../scene/runnable';
import { shrunk } from '../scene/views';
import { asWarning, inProgram, quote, shaderFinding, type Finding } from './finding';

// A guard ends an endless loop, but a whole canvas of such loops would still take minutes. So the preflight runs a
// program that may be slow on a few vertices and pixels, and then on more, for as long as that stays quick.

/**
 * The sizes of the steps. They grow slowly, so that a slow region which one step missed is only a few pixels of the
 * next.
 */
const PIXEL_STEPS: readonly number[] = [8 ** 2, 24 ** 2, 72 ** 2, 216 ** 2];
const VERTEX_STEPS: readonly number[] = [16, 256, 4096, 65_536];
/**
 * Milliseconds: the cost of a step with no work in it, and the least time from which the cost of a pixel can be
 * measured.
 */
const ROUND_TRIP_TIME = 8;
const MEASURABLE_TIME = 30;

export interface Preflight {
  runaway?: Finding;
  /** Milliseconds for each pixel of the canvas. */
  pixelTime: number;
}

const count = (n: number): string => n.toLocaleString('en');

function runawayLoop(
  program: string,
  { shaders, loopLimit }: RunnableProgram,
  stage: Stage,
  stoppedLoop: number,
): Finding {
  const shader = shaders[stage];
  const loop = loopsOf(shader)[stoppedLoop - 1];
  const isDo = loop.body.first === loop.first + 1;
  const header = isDo
    ? { first: loop.body.last + 1, last: loop.last - 1 }
    : { first: loop.first, last: loop.body.first - 1 };
  const { steps } = workloadOf(shader);
  const canEnd = steps <= 100 * loopLimit && steps <= MAX_LOOP_LIMIT;
  const advice =
    iterationsOf(shader, loop) < Infinity
      ? 'Give it fewer steps, or raise the limit in the Scene tab.'
      : 'Check that each pass brings its condition closer to false.';
  const message = `${quote(textOf(shader, header))} was stopped at the limit of ${count(loopLimit)} loop steps for one ${stage === 'vertex' ? 'vertex' : 'pixel'}. ${advice}`;
  const fixes = canEnd
    ? [{ title: `Raise the limit to ${count(steps)}`, edit: setSettings({ loopLimit: steps }) }]
    : [];
  return inProgram(
    program,
    asWarning(shaderFinding(shader, 'runaway-loop', message, spanOf(shader, header), fixes)),
  );
}

/** Returns the number, from 1, of a loop that a guard stopped in the vertex shader, or 0. */
async function stoppedVertexLoop(
  renderer: Renderer,
  draws: readonly Draw[],
  isThorough: boolean,
): Promise<number> {
  const total = draws.reduce((sum, { mesh }) => sum + mesh.vertices, 0);
  for (const budget of isThorough ? VERTEX_STEPS : VERTEX_STEPS.slice(0, 1)) {
    const some = draws.filter((_, i) => i % Math.ceil(draws.length / budget) === 0);
    const share = Math.ceil(budget / some.length);
    const rangeOf = ({ mesh }: Draw): { first: number; count: number } => ({
      first: 0,
      count: Math.min(share, mesh.vertices),
    });
    const facts = await readPositions(renderer, some, rangeOf, { slot: SLOTS.vertexFacts });
    const stoppedLoop = facts.find((value, i) => i % 4 === 0 && value > 0);
    if (stoppedLoop || budget >= total) return stoppedLoop ?? 0;
  }
  return 0;
}

/**
 * Draws each pass on its own. Returns the number, from 1, of a loop that a guard stopped, or 0, as always for
 * unguarded code.
 */
async function stoppedFragmentLoop(
  renderer: Renderer,
  frame: Frame,
  size: Size,
  isGuarded: boolean,
): Promise<number> {
  for (const pass of frame.passes) {
    const alone = pass.target ? frameOfPass(pass) : { ...frame, passes: [pass] };
    if (!isGuarded) await readColors(renderer, alone, size);
    const words = isGuarded
      ? await readWords(renderer, alone, size, [{ slot: SLOTS.runaways }])
      : new Uint32Array();
    for (let pixel = 0; pixel < words.length / 4; pixel++)
      if (hasValue(words, pixel)) return words[4 * pixel + 2];
  }
  return 0;
}

/**
 * Finds a program's runaway loop, or else its cost for each pixel. Without `isThorough` only the first step runs,
 * which is enough for a loop that runs away everywhere.
 */
export async function preflightProgram(
  renderer: Renderer,
  whole: Frame,
  program: string,
  runnable: RunnableProgram,
  isThorough: boolean,
): Promise<Preflight> {
  const { shaders, loopLimit } = runnable;
  const guards = (stage: Stage): boolean => needsGuards(shaders[stage], loopLimit);
  // Nothing is culled, since the Spaces view shows every face.
  const frameWith = (code: Draw['code']): Frame => ({
    ...whole,
    passes: whole.passes
      .filter((pass) => pass.draws.some((draw) => draw.program === program))
      .map((pass) => ({
        ...pass,
        draws: pass.draws.flatMap((draw) =>
          draw.program === program
            ? { ...draw, code, state: { ...standingAlone(draw.state), cull: 'none', colorWrite: undefined } }
            : [],
        ),
      })),
  });
  const draws = guards('vertex')
    ? frameWith(instrumentedCode(runnable)).passes.flatMap((pass) => pass.draws)
    : [];
  const stoppedLoop = draws.length && (await stoppedVertexLoop(renderer, draws, isThorough));
  if (stoppedLoop) return { runaway: runawayLoop(program, runnable, 'vertex', stoppedLoop), pixelTime: 0 };
  const frame = frameWith(guards('fragment') ? instrumentedCode(runnable) : runnable.code);
  const timed = async (size: Size): Promise<{ stoppedLoop: number; time: number }> => {
    const start = performance.now();
    const found = await stoppedFragmentLoop(renderer, frame, size, guards('fragment'));
    return { stoppedLoop: found, time: performance.now() - start };
  };
  let pixelTime = 0;
  let overhead = ROUND_TRIP_TIME;
  const needsPreflight = guards('fragment') || (isThorough && isHeavy(shaders.fragment));
  for (const [step, pixels] of (needsPreflight
    ? PIXEL_STEPS.slice(0, isThorough ? undefined : 1)
    : []
  ).entries()) {
    const size = renderer.limits.fitted(shrunk(frame, pixels));
    const first = await timed(size);
    if (first.stoppedLoop)
      return { runaway: runawayLoop(program, runnable, 'fragment', first.stoppedLoop), pixelTime };
    // A slow step is timed twice, because the first draw also compiles, and any draw may be delayed by other work.
    const time =
      first.time > MEASURABLE_TIME && isThorough
        ? Math.min(first.time, (await timed(size)).time)
        : first.time;
    // The first step's time is mostly spent on vertices, and that cost does not grow with the picture.
    if (!step) overhead = Math.max(overhead, time);
    // On a busy machine that cost changes, so it is timed again before the pixels are blamed.
    else if (time - overhead > MEASURABLE_TIME)
      overhead = Math.max(overhead, (await timed(shrunk(frame, PIXEL_STEPS[0]))).time);
    pixelTime = isThorough ? Math.max(0, time - overhead) / (size.width * size.height) : 0;
    if (time - overhead > MEASURABLE_TIME) break;
  }
  return { pixelTime };
}
