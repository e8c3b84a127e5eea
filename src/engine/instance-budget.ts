import { weakMemo } from '../base/weak-memo';
import { readColors } from '../render/readback';
import type { Renderer } from '../render/renderer';
import { ComputedAttributes } from '../scene/computed-attributes';
import type { Frame } from '../scene/frame';
import type { SceneGraph } from '../scene/instances';
import type { FrameInputs } from '../scene/names';
import { shrunk } from '../scene/views';
import type { Evaluate, EvaluatedFrame } from './evaluation';
import type { Programs } from './programs';

// A draw cannot be stopped once it has begun, and many instances that each fill the picture would take minutes. So a
// frame is first drawn off screen with a few instances, and then with more, until its whole time can be told.

declare module '../scene/names' {
  interface FrameInputs {
    /** The user wants every instance of a live frame, as a shot has. */
    isFullSize?: boolean;
  }
}

/** The longest that a frame's instances may take. Milliseconds. */
const BUDGET = { live: 1000, shot: 60_000 };
/** A step that takes this long is timed well enough. Milliseconds. */
const LONGEST_STEP = 120;
const GROWTH = 8;
/** A frame with no more instances and instanced vertices than these is not tried. */
const FEW = { instances: 256, vertices: 2_000_000 };
/** The vertices that the first step may have in one draw. */
const FIRST_VERTICES = 50_000;

/** Computed attributes outlast edits, as the programs do. */
const attributesBeside: (programs: Programs) => ComputedAttributes = weakMemo(() => new ComputedAttributes());

function instancesIn({ passes }: Frame): { instances: number; vertices: number; most: number } {
  const sums = { instances: 0, vertices: 0, most: 0 };
  for (const { draws } of passes)
    for (const { instances = 0, mesh } of draws) {
      if (instances < 2) continue;
      sums.instances += instances;
      sums.vertices += instances * mesh.elements;
      sums.most = Math.max(sums.most, instances);
    }
  return sums;
}

/** What one revision of an instanced project needs in its frames: its computed attributes, and how many instances it can afford. */
export class InstanceBudget {
  readonly inputs: Pick<FrameInputs, 'computedAttributes' | 'maxInstances'>;
  /** The most instances in one draw that are known to be quick enough. */
  private affordable = 0;
  private budget = 0;

  constructor(programs: Programs, graph: SceneGraph) {
    this.inputs = { computedAttributes: attributesBeside(programs) };
    attributesBeside(programs).keep(graph);
  }

  /** Returns true if the frame has too many instances, and must be evaluated again. `pixelTime` is that of slow shaders. */
  async limits(
    renderer: Renderer,
    { frame, frameInputs, runnables }: EvaluatedFrame,
    evaluate: Evaluate,
    pixelTime: number = 0,
  ): Promise<boolean> {
    const budget = frameInputs.isShot === true || frameInputs.isFullSize ? BUDGET.shot : BUDGET.live;
    if (budget !== this.budget) {
      [this.budget, this.affordable] = [budget, 0];
      delete this.inputs.maxInstances;
      if (frameInputs.maxInstances !== undefined) return true;
    }
    const { instances, vertices, most } = instancesIn(frame);
    if (most <= this.affordable || (instances <= FEW.instances && vertices <= FEW.vertices)) return false;
    const maxPixels = Math.min(frameInputs.maxPixels ?? Infinity, Math.max(64, LONGEST_STEP / pixelTime));
    const size = renderer.limits.fitted(shrunk(frame, maxPixels));
    const timed = async (maxInstances: number): Promise<number> => {
      const step = evaluate(runnables, { maxInstances, maxPixels }).frame;
      const start = performance.now();
      await readColors(renderer, step, size);
      return performance.now() - start;
    };
    let overhead = 0;
    const first = Math.min(GROWTH, Math.ceil((FIRST_VERTICES * most) / vertices));
    for (let count = first; ; count *= GROWTH) {
      let time = await timed(count);
      if (time > LONGEST_STEP) {
        // The first draw also compiles and uploads, and a busy machine delays a frame with no instances as well.
        time = Math.min(time, await timed(count));
        overhead = Math.min(time, await timed(0));
      }
      const own = Math.max(1, time - overhead);
      const affordable = Math.max(count, (count * budget) / own);
      if (affordable < most && own <= LONGEST_STEP) continue;
      // A power of two stays the same from edit to edit, though the times do not.
      this.affordable = affordable < most ? 2 ** Math.floor(Math.log2(affordable)) : affordable;
      if (affordable < most) this.inputs.maxInstances = this.affordable;
      return affordable < most;
    }
  }
}
