import type { Shot } from '../../engine/frame-sequence';
import type { PreparedFrame } from '../../engine/preflight';
import type { Programs } from '../../engine/programs';
import { passedLimit } from '../../explain/compiler/resource-limits';
import { frontmostAt, valuesAt } from '../../explain/probe/pixel';
import { probeAfterLine } from '../../explain/probe/sites';
import { failure, success, type Outcome } from '../../project/outcome';
import { placeInShot } from '../../render/capture';
import type { FramePass } from '../../scene/frame';
import { instrumentedCode } from '../../scene/runnable';
import type { Pixel } from '../drawing/pickable';
import { viewAt } from './picture-point';
import { inspectorOf } from './probe-place';

export interface ProbeRequest {
  program: string;
  line: number;
  expression: string;
  x: number;
  y: number;
}

/** Returns an expression's value at a pixel of a shot, or null where the program did not draw that pixel. */
export async function probeInShot(
  programs: Programs,
  evaluated: PreparedFrame,
  { program, line, expression, x, y }: ProbeRequest,
  shot: Shot & { pass?: string },
): Promise<Outcome<number[] | null>> {
  const { renderer, frame, evaluators, runnables } = evaluated;
  const { project } = evaluators[0];
  const runnable = runnables.get(program);
  if (!Object.hasOwn(project.programs, program)) return failure(`No program is named “${program}”.`);
  if (!runnable || !programs.isCurrent(program, runnable))
    return failure(`“${program}” does not compile, or has a loop that does not end.`);
  if (typeof expression !== 'string' || !Number.isFinite(x) || !Number.isFinite(y))
    return failure('A probe takes an expression as text, and x and y as numbers.');
  const probe = probeAfterLine({ project, program, runnable }, line, expression);
  if (!probe.ok) return probe;
  const logs = renderer.prepare(instrumentedCode(probe.value.runnable, probe.value.sites));
  const limit = logs && passedLimit(renderer.gl, logs);
  if (limit)
    return failure(`This graphics card has room for ${limit}, and “${program}” leaves too few for a probe.`);
  if (logs)
    return failure(
      `“${expression}” does not compile after line ${line}: ${/: (.*)/.exec(Object.values(logs)[0].replace(/^ERROR: \d+:\d+/, ''))?.[1] ?? ''}`,
    );
  const place = placeInShot(frame, shot);
  const onCanvas = (at: number, from: number, size: number, side: number): number =>
    Math.floor(((Math.floor(at) + 0.5 - from) * side) / size);
  const pixel: Pixel = [
    onCanvas(x, place.x, place.width, frame.width),
    onCanvas(y, place.y, place.height, frame.height),
  ];
  const runsIn = ({ draws }: FramePass): boolean => draws.some((draw) => draw.program === program);
  const named = evaluators.findIndex(({ view }) => view.name === shot.pass);
  if (shot.pass !== undefined && named < 0) return failure(`No pass is named “${shot.pass}”.`);
  // A program that draws only into textures is probed in the last of them, where x and y count texels.
  const isOnScreen = frame.passes.some((pass) => pass.isShown && runsIn(pass));
  const only = named >= 0 || isOnScreen ? named : frame.passes.findLastIndex(runsIn);
  const alone = {
    ...frame,
    passes: frame.passes.map((pass, index) => ({ ...pass, isShown: index === only })),
  };
  const view = viewAt(
    only < 0 ? evaluated : { ...evaluated, frame: alone },
    frame.passes[only]?.target ? [Math.floor(x), Math.floor(y)] : pixel,
  );
  if (!view) return success(null);
  const inspector = inspectorOf(renderer, evaluated, view.pass, probe.value);
  const front = await frontmostAt(renderer, inspector, view.local);
  return success(
    front?.draw.program === program
      ? (await valuesAt(renderer, inspector, view.local, front.draw, probe.value))[0]
      : null,
  );
}
