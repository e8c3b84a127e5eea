import { PassInspector } from '../../explain/pass-inspector';
import { pictureOf } from '../../explain/probe/picture';
import { colorAt, frontmostAt, valuesAt } from '../../explain/probe/pixel';
import { lineSites, probeAfterLine, probeOfSelection, type Probe } from '../../explain/probe/sites';
import { STAGES } from '../../glsl/diagnostic';
import { locate } from '../../glsl/sources';
import { isEqual } from '../../project/equality';
import { failure, success, type Outcome } from '../../project/outcome';
import { placeInShot } from '../../render/capture';
import { whole } from '../../render/placement';
import type { Renderer } from '../../render/renderer';
import type { FramePass } from '../../scene/frame';
import { instrumentedCode, type RunnableProgram, type Runnables } from '../../scene/runnable';
import { shrunk } from '../../scene/views';
import { currentSession } from '../drawing/session';
import type { Shot } from '../drawing/shots';
import { resultSurface } from '../drawing/surface';
import type { Evaluated } from '../drawing/vetting';
import { store } from '../state/store';
import type { Pixel, PixelFacts, ProbeState, Watch } from './probe-store';

// Reading values out of the shaders, for the screen and for scripts. This is fetched when first needed.

function inspectorOf(
  renderer: Renderer,
  { evaluators, runnables, frameInputs }: Evaluated,
  pass: number,
  probe?: Probe,
): PassInspector {
  const checkContext = { renderer, signal: new AbortController().signal };
  const probed: Runnables = probe ? new Map(runnables).set(probe.program, probe.runnable) : runnables;
  return new PassInspector(checkContext, evaluators[pass].project, probed, frameInputs, pass);
}

/** The topmost view at a pixel, and the pixel from that view's corner. */
function viewAt({ frame }: Evaluated, [x, y]: Pixel): { pass: number; local: Pixel } | undefined {
  const pass = frame.passes.findLastIndex(
    ({ rectangle: r, isShown }) => isShown && r.x <= x && x < r.x + r.width && r.y <= y && y < r.y + r.height,
  );
  return pass < 0
    ? undefined
    : { pass, local: [x - frame.passes[pass].rectangle.x, y - frame.passes[pass].rectangle.y] };
}

export async function factsAt(
  renderer: Renderer,
  live: Evaluated,
  pixel: Pixel,
): Promise<PixelFacts | undefined> {
  const view = viewAt(live, pixel);
  if (!view) return undefined;
  const inspector = inspectorOf(renderer, live, view.pass);
  const [color, shown] = await Promise.all([
    colorAt(renderer, inspector, view.local),
    frontmostAt(renderer, inspector, view.local),
  ]);
  const found = shown ?? (await frontmostAt(renderer, inspector, view.local, true));
  const { address = '', program = '' } = found?.draw ?? {};
  return {
    pixel,
    color,
    fragment: found && { node: address, program, depth: found.depth, isDiscarded: !shown },
  };
}

export async function pinnedAt(
  renderer: Renderer,
  live: Evaluated,
  pixel: Pixel,
): Promise<ProbeState['pinned']> {
  const [facts, view] = [await factsAt(renderer, live, pixel), viewAt(live, pixel)];
  if (!facts || !view) return undefined;
  const box = resultSurface.boxOf(live.frame, { x: pixel[0], y: pixel[1], width: 1, height: 1 });
  // Under a filter, the lines that are wanted are those of the program in the editor.
  const { passes } = live.frame;
  const runsShown = ({ draws }: FramePass): boolean =>
    draws.some(({ program }) => program === store.getState().program);
  const isAlike = (pass: FramePass): boolean =>
    pass.target !== undefined && isEqual(pass.rectangle, whole(passes[view.pass].rectangle));
  const under = runsShown(passes[view.pass])
    ? -1
    : passes.findLastIndex((pass) => isAlike(pass) && runsShown(pass));
  const inspector = inspectorOf(renderer, live, under < 0 ? view.pass : under);
  const draw =
    under < 0
      ? inspector.draws.find(({ address }) => address === facts.fragment?.node)
      : (await frontmostAt(renderer, inspector, view.local))?.draw;
  if (!draw) return { ...facts, box, lines: [], source: undefined };
  const runnable = inspector.runnable(draw);
  const { files } = runnable.shaders.fragment;
  const sites = lineSites(runnable.shaders.fragment);
  const values = await valuesAt(
    renderer,
    inspector,
    view.local,
    draw,
    { program: draw.program ?? '', runnable, sites },
    facts.fragment?.isDiscarded,
  );
  const lines = sites.flatMap(({ end, label, type }, i) => {
    const [value, { file, line }] = [values[i], locate(files, end)];
    return value ? { file, line, label, type, value } : [];
  });
  return { ...facts, box, lines, source: files[0].text };
}

let lastWatched: { watch: Watch; runnable: RunnableProgram; probe: Probe | undefined } | undefined;

function probeFor(renderer: Renderer, { evaluators, runnables }: Evaluated, watch: Watch): Probe | undefined {
  const { program, file, start, end, text } = watch;
  const runnable = runnables.get(program);
  if (!runnable || !currentSession().builds.isCurrent(program, runnable)) return undefined;
  if (lastWatched?.watch === watch && lastWatched.runnable === runnable) return lastWatched.probe;
  const probes = (watch.stage ? [watch.stage] : STAGES.toReversed()).flatMap((stage) => {
    const own = runnable.shaders[stage].files.find(({ name }) => name === file);
    if (own?.text.slice(start, end) !== text) return [];
    const probe = probeOfSelection({ project: evaluators[0].project, program, runnable }, stage, {
      start: own.base + start,
      end: own.base + end,
    });
    return probe.ok && !renderer.prepare(instrumentedCode(probe.value.runnable, probe.value.sites))
      ? probe.value
      : [];
  });
  lastWatched = { watch, runnable, probe: probes.at(0) };
  return lastWatched.probe;
}

/** Each of its pixels is looked at by the page, at every frame. */
const WATCH_PIXELS = 560 ** 2;

export async function watchedIn(
  renderer: Renderer,
  live: Evaluated,
  watch: Watch,
): Promise<ProbeState['watched']> {
  const probe = probeFor(renderer, live, watch);
  if (!probe) return undefined;
  const draws = (pass: number): boolean =>
    live.frame.passes[pass]?.draws.some(({ program }) => program === watch.program);
  const { passes } = live.frame;
  const pass =
    [
      store.getState().pass,
      ...[...passes.keys()].sort((a, b) => Number(passes[b].isShown) - Number(passes[a].isShown)),
    ].find(draws) ?? 0;
  const inspector = inspectorOf(renderer, live, pass, probe);
  const size = shrunk(inspector.frame, Math.min(WATCH_PIXELS, currentSession().pace.pixels / 2));
  const box = passes[pass].isShown
    ? resultSurface.boxOf(live.frame, passes[pass].rectangle)
    : resultSurface.boxOf(passes[pass].rectangle);
  return {
    ...(await pictureOf(renderer, inspector, probe, size)),
    text: watch.text,
    type: probe.sites[0].type,
    box,
  };
}

export interface ProbeRequest {
  program: string;
  line: number;
  expression: string;
  x: number;
  y: number;
}

export async function probeInShot(
  renderer: Renderer,
  evaluated: Evaluated,
  { program, line, expression, x, y }: ProbeRequest,
  shot: Shot & { pass?: string },
): Promise<Outcome<number[] | null>> {
  const { frame, evaluators, runnables } = evaluated;
  const { project } = evaluators[0];
  const runnable = runnables.get(program);
  if (!Object.hasOwn(project.programs, program)) return failure(`No program is named “${program}”.`);
  if (!runnable || !currentSession().builds.isCurrent(program, runnable))
    return failure(`“${program}” does not compile, or has a loop that does not end.`);
  if (typeof expression !== 'string' || !Number.isFinite(x) || !Number.isFinite(y))
    return failure('A probe takes an expression as text, and x and y as numbers.');
  const probe = probeAfterLine({ project, program, runnable }, line, expression);
  if (!probe.ok) return probe;
  const logs = renderer.prepare(instrumentedCode(probe.value.runnable, probe.value.sites));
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
