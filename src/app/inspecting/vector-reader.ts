import type { EvaluatedFrame } from '../../engine/evaluation';
import type { Probe } from '../../explain/probe/sites';
import { worldToGlClip } from '../../explain/probe/space-frames';
import { SurfaceSamples, type Sample } from '../../explain/probe/surface-samples';
import { VectorProbe } from '../../explain/probe/vector-probe';
import { scenePassOf } from '../../project/passes';
import type { Renderer } from '../../render/renderer';
import { frameForScreen } from '../../scene/frame';
import type { RunnableProgram } from '../../scene/runnable';
import { shrunk } from '../../scene/views';
import type { Pixel } from '../drawing/pickable';
import type { Surface } from '../drawing/surface';
import type { Store } from '../state/store';
import { viewAt } from './picture-point';
import { inspectorOf, probeOfWatch } from './probe-place';
import { sourceOf, type TrackedWatch } from './tracked-watch';
import type { ShownVector, VectorReading } from './vector-state';

/** The most pixels of the pictures that fields are read from. */
const FIELD_PIXELS = 320 ** 2;
/** Beside the Spaces view, the Result is small. Fields are then read as densely as for this height, in CSS pixels. */
const SPACES_HEIGHT = 420;

export interface VectorRequest {
  wanted: readonly TrackedWatch[];
  selected: TrackedWatch | undefined;
  pin: Pixel | undefined;
}

interface Probed {
  shown: ShownVector;
  probe?: Probe;
}

/** Reads the selected and the kept vectors out of the shaders. It is fetched when first needed. */
export class VectorReader {
  private readonly probes = new WeakMap<
    TrackedWatch,
    { runnable: RunnableProgram; probe: Probe | undefined }
  >();

  constructor(
    private readonly store: Store,
    private readonly surface: Surface,
  ) {}

  async read(renderer: Renderer, drawn: EvaluatedFrame, request: VectorRequest): Promise<VectorReading> {
    const { wanted, selected, pin } = request;
    const all = wanted.map((tracked) => this.probed(renderer, drawn, tracked, tracked === selected));
    const vectors = all.map(({ shown }) => shown);
    const probed = all.flatMap(({ shown, probe }) => (probe ? { shown, probe } : []));
    if (!probed.length) return { vectors };
    const live = { ...drawn, frame: frameForScreen(drawn.frame, this.store.getState().pass) };
    const pass = this.passFor(
      live,
      (probed.find(({ shown }) => shown.isSelected) ?? probed[0]).probe.program,
    );
    const { passes } = live.frame;
    // A filter shows the vectors of the scene under it.
    const shownIn = passes[pass].isShown
      ? pass
      : passes.findIndex(({ isShown }, i) => isShown && scenePassOf(live.evaluators[0].project, i) === pass);
    const box = shownIn < 0 ? undefined : this.surface.boxOf(live.frame, passes[shownIn].rectangle);
    const inspector = inspectorOf(renderer, live, pass);
    const readable = probed.flatMap(({ shown, probe }) => {
      const reader = new VectorProbe(renderer, inspectorOf(renderer, live, pass, probe), probe);
      const draws = inspector.draws.filter(({ program }) => program === probe.program);
      const draw = draws.find(({ address }) => address === this.store.getState().selection) ?? draws.at(0);
      const space = draw && reader.spaceIn(draw);
      if (space?.ok) shown.geometry = space.value;
      else shown.fault = space?.message ?? 'draws nothing in this view';
      return space?.ok ? { shown, probe, reader } : [];
    });
    if (!readable.length) return { vectors };

    const pixels = Math.min(FIELD_PIXELS, this.surface.engine.resolution.pixels / 2);
    const samples = new SurfaceSamples(
      renderer,
      inspector,
      renderer.limits.fitted(shrunk(inspector.frame, pixels)),
    );
    const spots = await this.spotsOf(live, samples, shownIn, pin);
    await Promise.all(
      readable.map(async ({ shown, reader }) => {
        shown.spots = await Promise.all(spots.map(async (spot) => spot && (await reader.at(spot))));
      }),
    );
    // A kept vector leaves the mesh clear once it is drawn at a spot.
    const fields = readable.filter(({ shown }) => shown.isSelected || !shown.spots.some(Boolean));
    const height = box && this.store.getState().layout === 'result' ? box.height : SPACES_HEIGHT;
    const scale = (Math.sqrt(fields.length) * samples.size.height) / height;
    await Promise.all(
      fields.map(async ({ shown, probe: { program, sites }, reader }) => {
        shown.field =
          sites[0].stage === 'vertex'
            ? await reader.atVertices(await samples.overVertices(program))
            : await reader.atCells(await samples.overPixels(program, scale), samples.size);
        if (!shown.field.length && !shown.spots.some(Boolean)) shown.fault = 'has no value to draw';
      }),
    );
    return { vectors, view: { pass, box, worldToGlClip: worldToGlClip(inspector.evaluator) } };
  }

  /** While a program's text is broken, its last good version runs, and the expression is looked for in that. */
  private probed(
    renderer: Renderer,
    live: EvaluatedFrame,
    tracked: TrackedWatch,
    isSelected: boolean,
  ): Probed {
    const runnable = live.runnables.get(tracked.watch.program);
    const isFound = runnable && tracked.follow(sourceOf(runnable.shaders, tracked.watch));
    const shown: ShownVector = { tracked, text: tracked.watch.text, isSelected, field: [], spots: [] };
    if (!isFound) return { shown: { ...shown, fault: 'is not in the code that runs' } };
    if (this.probes.get(tracked)?.runnable !== runnable)
      this.probes.set(tracked, { runnable, probe: probeOfWatch(renderer, live, runnable, tracked.watch) });
    const probe = this.probes.get(tracked)?.probe;
    const type = probe?.sites[0].type;
    return type?.base === 'float' && type.columns === 1 && type.rows > 1
      ? { shown: { ...shown, type }, probe }
      : { shown: { ...shown, fault: 'is no point or direction' } };
  }

  /** Prefers the scene that is being looked at, and then any that is on the canvas. */
  private passFor({ frame: { passes } }: EvaluatedFrame, program: string): number {
    const others = [...passes.keys()].sort((a, b) => Number(passes[b].isShown) - Number(passes[a].isShown));
    const candidates = [this.store.scenePass(), this.store.getState().pass, ...others];
    return candidates.find((pass) => passes.at(pass)?.draws.some((draw) => draw.program === program)) ?? 0;
  }

  /** Returns the pinned pixel and the picked vertex. `shownIn` is the pass that shows the samples' pass. */
  private spotsOf(
    live: EvaluatedFrame,
    samples: SurfaceSamples,
    shownIn: number,
    pin: Pixel | undefined,
  ): Promise<(Sample | undefined)[]> {
    const { selection, vertex, gpuInstance, layout } = this.store.getState();
    const view = pin && viewAt(live, pin);
    const [own, shown] = [samples.inspector.frame, live.frame.passes.at(shownIn)?.rectangle];
    const pixel =
      view?.pass === shownIn && shown
        ? [own.width / shown.width, own.height / shown.height].map((ratio, i) =>
            Math.floor(ratio * (view.local[i] + 0.5)),
          )
        : undefined;
    const isPicked = selection !== undefined && vertex !== undefined && layout !== 'result';
    return Promise.all([
      pixel && samples.atPixel(pixel),
      isPicked ? samples.atVertex(selection, vertex, gpuInstance) : undefined,
    ]);
  }
}
