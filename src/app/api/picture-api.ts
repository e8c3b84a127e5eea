import { sizeFault, type Shot } from '../../engine/frame-sequence';
import { isFault, toPlain } from '../../expression/value';
import { MAX_PICTURE_SIDE } from '../../project/limits';
import type { Outcome } from '../../project/outcome';
import { mainPass } from '../../project/passes';
import type { ActionContext } from '../actions/context';

// The part of the script API that only looks at the open project. Embeds have it too.

export function unwrap<T>(outcome: Outcome<T>): T {
  if (!outcome.ok) throw new Error(outcome.message);
  return outcome.value;
}

/** Returns the shot, or throws if its size or time cannot be drawn. */
export function checkedShot(shot: Shot): Shot {
  const { width, height, time = 0 } = shot;
  const fault = sizeFault({ width, height }, MAX_PICTURE_SIDE);
  if (fault) throw new Error(fault);
  if (!Number.isFinite(time)) throw new Error('A shot’s time is a number of seconds.');
  return shot;
}

export function evaluate(
  { store, preview }: ActionContext,
  expression: string,
  node?: string,
): number | boolean | number[] {
  const evaluator = preview.evaluator(mainPass(store.project()));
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

export async function capture({ store, preview }: ActionContext, shot: Shot): Promise<ImageData> {
  return preview.engine.capture(store.drawnProject, checkedShot(shot));
}
