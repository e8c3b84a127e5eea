import { coalesced } from '../../base/scheduling';
import type { Engine } from '../../engine/engine';
import { shaderDiffers } from '../../explain/trace';
import type { PickedVertex } from '../../guides/vertex-marks';
import type { Outcome } from '../../project/outcome';
import type { Store } from '../state/store';
import { picksVertices } from './picks-vertices';
import { traceVertex, type Traced } from './tracing';

/** Traces the picked vertex after each frame, and marks it in both views. */
export class VertexTracer {
  /** The picked vertex in the last frame, or why it has no trace. It is undefined when none is picked. */
  latest: Outcome<Traced> | undefined;

  constructor(
    store: Store,
    engine: Engine,
    views: readonly { markVertex(picked: PickedVertex | undefined): void }[],
  ) {
    const trace = coalesced(async () => {
      const { selection, vertex, gpuInstance = 0 } = store.getState();
      const { lastDrawn } = engine;
      const pass = store.scenePass();
      const isWanted =
        lastDrawn?.evaluators[pass] &&
        selection !== undefined &&
        vertex !== undefined &&
        picksVertices(store);
      if (!isWanted && !this.latest) return;
      const latest = isWanted
        ? await traceVertex(lastDrawn, pass, selection, vertex, gpuInstance)
        : undefined;
      this.latest = latest;
      for (const view of views) view.markVertex(latest?.ok ? pickedVertex(latest.value) : undefined);
    });
    engine.on('drawn', trace);
  }
}

const pickedVertex = ({ evaluator, trace }: Traced): PickedVertex => ({
  evaluator,
  shader: trace.shader,
  expected: shaderDiffers(trace) ? trace.clip : undefined,
});
