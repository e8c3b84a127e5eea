import type { EvaluatedFrame } from '../../engine/evaluation';
import { PassInspector } from '../../explain/pass-inspector';
import { probeOfSelection, type Probe } from '../../explain/probe/sites';
import { STAGES } from '../../glsl/diagnostic';
import type { Renderer } from '../../render/renderer';
import { instrumentedCode, type RunnableProgram, type Runnables } from '../../scene/runnable';
import type { Watch } from './probe-state';

/** Returns the probe of a selection. Undefined if the selection has no value, or the probe does not compile. */
export function probeOfWatch(
  renderer: Renderer,
  { evaluators }: EvaluatedFrame,
  runnable: RunnableProgram,
  { program, stage: only, file, start, end, text }: Watch,
): Probe | undefined {
  const probes = (only ? [only] : STAGES.toReversed()).flatMap((stage) => {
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
  return probes.at(0);
}

/** Returns an inspector of one pass, in which the probe's program takes the place of the original. */
export function inspectorOf(
  renderer: Renderer,
  { evaluators, runnables, frameInputs }: EvaluatedFrame,
  pass: number,
  probe?: Probe,
): PassInspector {
  const checkContext = { renderer, signal: new AbortController().signal };
  const probed: Runnables = probe ? new Map(runnables).set(probe.program, probe.runnable) : runnables;
  return new PassInspector(checkContext, evaluators[pass].project, probed, frameInputs, pass);
}
