import { isFault, toPlain } from '../../expression/value';
import { MAX_PICTURE_SIDE } from '../../project/limits';
import type { Outcome } from '../../project/outcome';
import { mainPass } from '../../project/passes';
import { captureFrame } from '../../render/capture';
import type { Renderer } from '../../render/renderer';
import { liveEvaluator } from '../drawing/evaluation';
import { inShot, sizeFault, type Shot } from '../drawing/shots';
import { resultSurface } from '../drawing/surface';
import { currentProject } from '../state/store';

// The part of the script API that only looks at the open project. Embeds have it too.

export function unwrap<T>(outcome: Outcome<T>): T {
  if (!outcome.ok) throw new Error(outcome.message);
  return outcome.value;
}

export async function readyFor({ width, height, time = 0 }: Shot): Promise<Renderer> {
  const fault = sizeFault({ width, height }, MAX_PICTURE_SIDE);
  if (fault) throw new Error(fault);
  if (!Number.isFinite(time)) throw new Error('A shot’s time is a number of seconds.');
  return resultSurface.rendererWhenReady();
}

export function evaluate(expression: string, node?: string): number | boolean | number[] {
  const evaluator = liveEvaluator(mainPass(currentProject()));
  const instance = node === undefined ? undefined : evaluator.graph.find(node);
  if (node !== undefined && !instance) throw new Error(`No node is named “${node}”.`);
  const result = evaluator.evaluate(expression, instance);
  if (isFault(result)) {
    throw new Error(
      `${result.message} (${result.variable ? `variables.${result.variable}, ` : ''}column ${result.start + 1})`,
    );
  }
  return toPlain(result);
}

export async function capture(shot: Shot): Promise<ImageData> {
  const renderer = await readyFor(shot);
  return inShot(renderer, shot, ({ frame }) => captureFrame(renderer, frame, shot));
}
