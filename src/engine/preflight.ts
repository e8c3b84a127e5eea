import type { Finding } from '../explain/finding';
import { preflightProgram } from '../explain/preflight';
import type { Renderer } from '../render/renderer';
import { mayBeSlow, type ProgramCode } from '../scene/runnable';
import type { Evaluate, EvaluatedFrame } from './evaluation';
import type { InstanceBudget } from './instance-budget';
import type { CompiledProgram, Programs } from './programs';

/** A frame that is compiled, evaluated and safe to draw at full size. */
export interface PreparedFrame extends EvaluatedFrame {
  /** The renderer that compiled and tried its programs. */
  renderer: Renderer;
  compiled: CompiledProgram[];
  /** The loops that did not end. */
  runaways: Finding[];
  /** Evaluates the same project and programs at another time, and perhaps with fewer pixels in slow passes' textures. */
  at: (time: number, maxPixels?: number) => EvaluatedFrame;
  /** Milliseconds for each pixel, as far as preflight tells. Undefined when no program may be slow. */
  pixelTime: number | undefined;
}

/** What preflight has found. It holds for as long as the project stays the same. */
export class PreflightResults {
  /** Code whose loops run away. It has no finding where the code is no longer the program's text. */
  readonly runaways = new Map<ProgramCode, Finding | undefined>();
  /** Code that ends, with the time that a pixel takes. */
  readonly passed = new Map<ProgramCode, number>();
  /** Only for a project with instances. */
  instances: InstanceBudget | undefined;
}

/** The size of the textures that a program reads during preflight. Their own shaders may not have been tried yet. */
const TEXTURE_PIXELS = 16 ** 2;
/** The most instances in a draw while a program is tried. */
const TRIED_INSTANCES = 4;

/** Evaluates a frame, and tries its slow programs on a few pixels. One whose loop runs away gives way to its last good version. */
export async function preflight(
  renderer: Renderer,
  programs: Programs,
  evaluateAll: Evaluate,
  results: PreflightResults,
): Promise<PreparedFrame> {
  const { runaways, passed } = results;
  const { compiled } = programs;
  const evaluate: Evaluate = (runnables, changes) =>
    evaluateAll(runnables, { ...results.instances?.inputs, ...changes });
  const evaluated = evaluate(programs.runnables(new Set(runaways.keys())));
  const { graph } = evaluated.evaluators[0];
  if (graph.isInstanced && !results.instances) {
    results.instances = new (await import('./instance-budget')).InstanceBudget(programs, graph);
    return preflight(renderer, programs, evaluateAll, results);
  }
  const isMoving = evaluated.evaluators.some(({ dependencies }) => dependencies.size > 0);
  const { passes } = evaluated.frame;
  const firstPass = (name: string): number =>
    passes.findIndex(({ draws }) => draws.some(({ program }) => program === name));
  const suspects = [...evaluated.runnables]
    .filter(([, runnable]) => mayBeSlow(runnable))
    .sort(([a], [b]) => firstPass(a) - firstPass(b));
  const { frame } =
    suspects.length && (graph.isInstanced || passes.some(({ target }) => target))
      ? evaluate(evaluated.runnables, { maxPixels: TEXTURE_PIXELS, maxInstances: TRIED_INSTANCES })
      : evaluated;
  for (const [name, runnable] of suspects) {
    const { code } = runnable;
    const isKnown = passed.has(code);
    if (isKnown && !isMoving) continue;
    const isCurrent = programs.isCurrent(name, runnable);
    const { runaway, pixelTime } = await preflightProgram(renderer, frame, name, runnable, !isKnown);
    // A lost context reads as a program that ends at once.
    if (!runaway && !isKnown && !renderer.gl.isContextLost()) passed.set(code, pixelTime);
    if (!runaway) continue;
    runaways.set(code, isCurrent ? runaway : undefined);
    return preflight(renderer, programs, evaluateAll, results);
  }
  const pixelTime = suspects.length
    ? suspects.reduce((sum, [, { code }]) => sum + (passed.get(code) ?? 0), 0)
    : undefined;
  if (await results.instances?.limits(renderer, evaluated, evaluate, pixelTime))
    return preflight(renderer, programs, evaluateAll, results);
  // A press or a release belongs to this frame alone.
  const held = evaluated.frameInputs.keys;
  const keys = held && { ...held, pressed: [], released: [] };
  return {
    ...evaluated,
    renderer,
    compiled,
    at: (time, maxPixels) => evaluate(evaluated.runnables, { time, keys, ...(maxPixels && { maxPixels }) }),
    runaways: programs.currentCode.flatMap((code) => runaways.get(code) ?? []),
    pixelTime,
  };
}
