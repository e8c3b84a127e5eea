import { sleep } from '../../base/scheduling';
import { didYouMean } from '../../expression/spelling';
import { hasType, isFault, type Fault } from '../../expression/value';
import { roundTo } from '../../math/scalar';
import { entry } from '../../project/dictionary';
import { MAX_TRIANGLES } from '../../project/limits';
import { madeTextures } from '../../project/made-textures';
import { passesOf } from '../../project/passes';
import { isSurfaceMesh, segmentsOf, surfacesIn } from '../../project/surface-mesh';
import type { Project, Size, SurfaceMesh } from '../../project/types';
import { shownInstances } from '../evaluate-frame';
import { Evaluator } from '../evaluator';
import { fieldOf, typeMismatch, type Field } from '../field';
import { LastGoodValues, type LastGood } from '../last-good';
import type { Mesh } from '../meshes/mesh';
import type { FrameInputs } from '../names';
import { SurfaceFormula } from './formula';
import { POINT, tessellate } from './tessellate';
import type { TexelLookup } from './texels';

/** A surface with more triangles is made only by `prepare`, which lets the page run meanwhile. */
const MAX_TRIANGLES_AT_ONCE = 2 * 128 * 128;
/** How long `prepare` works before it lets the page run, and before it gives up on an outdated project. Milliseconds. */
const SLICE = 40;
const PATIENCE = 400;

/** Returns the red, green, blue and alpha of an image asset, by the hash of its content. */
export type PixelLookup = (content: string) => (Size & { data: ArrayLike<number> }) | undefined;

/** A surface's mesh for one set of inputs. */
interface Build {
  mesh: Mesh | undefined;
  fault: Fault | undefined;
  triangles: number;
  /** Stands for the mesh among the last good values, which are lists of numbers. */
  token: number[];
}

interface Job {
  /** Differs whenever the mesh may differ. */
  key: string;
  field: Field;
  triangles: number;
  run(): Generator<void, Build>;
}

/** Says why a formula has no point at the first of its holes. */
function faultAt(
  formula: SurfaceFormula,
  field: Field,
  holes: readonly number[],
  [m, n]: readonly number[],
): Fault {
  const [u, v] = [(holes[0] % (m + 1)) / m, Math.floor(holes[0] / (m + 1)) / n];
  const value = formula.valueAt(u, v);
  const fault = isFault(value)
    ? value
    : hasType(value, POINT)
      ? {
          start: 0,
          end: field.text.length,
          message: 'The result is too large, or its type changes from point to point.',
        }
      : typeMismatch(field, value);
  const count = (m + 1) * (n + 1);
  if (holes.length === count) return fault;
  const share = `${holes.length.toLocaleString('en')} of its ${count.toLocaleString('en')} vertices`;
  const where = `u = ${roundTo(u, 4)}, v = ${roundTo(v, 4)}`;
  return { ...fault, message: `The surface has holes at ${share}, first at ${where}. ${fault.message}` };
}

/** The meshes of surfaces. Each is made again only when something that its formula reads has changed. */
export class Surfaces {
  /** By key, with the most recently used last. */
  private readonly builds = new Map<string, Build>();
  private readonly meshesByToken = new WeakMap<readonly number[], Mesh>();
  /** The key of each node's latest mesh, which stands in while a large one is being made. */
  private readonly latest = new Map<string | undefined, string>();
  private readonly evaluated = new WeakMap<Evaluator, Map<SurfaceMesh, Mesh | undefined>>();

  constructor(private readonly pixelsOf: PixelLookup) {}

  /** Returns a surface's mesh. If its formula has a fault, it reports a problem and returns the last good mesh. */
  meshOf(surface: SurfaceMesh, evaluator: Evaluator, lastGood: LastGood): Mesh | undefined {
    const known = this.evaluated.get(evaluator) ?? new Map<SurfaceMesh, Mesh | undefined>();
    this.evaluated.set(evaluator, known);
    if (!known.has(surface)) known.set(surface, this.evaluate(surface, evaluator, lastGood));
    return known.get(surface);
  }

  /**
   * Makes the meshes that a frame will need. If that takes long, it goes on in slices, and returns a promise of whether
   * it came to the end.
   */
  prepare(
    project: Project,
    inputs: FrameInputs,
    isWanted: () => boolean = () => true,
  ): Promise<boolean> | undefined {
    const steps = this.stepsFor(project, inputs);
    const start = performance.now();
    const isDone = (): boolean => {
      const end = performance.now() + SLICE;
      while (!steps.next().done) if (performance.now() > end) return false;
      return true;
    };
    const rest = async (): Promise<boolean> => {
      do {
        await sleep(0);
        if (performance.now() > start + PATIENCE && !isWanted()) return false;
      } while (!isDone());
      return true;
    };
    return isDone() ? undefined : rest();
  }

  private *stepsFor(project: Project, inputs: FrameInputs): Generator<void, void> {
    const { exercise, assets } = project;
    // An exercise's target is drawn as ghosts.
    const projects = exercise && !inputs.isShot ? [{ ...exercise.target, assets }, project] : [project];
    const used = new Set<string>();
    for (const drawn of projects.filter(({ scene }) => surfacesIn(scene).size)) {
      for (const pass of passesOf(drawn).keys()) {
        const evaluator = new Evaluator(drawn, inputs, new LastGoodValues(), pass);
        for (const surface of new Set(shownInstances(evaluator).map(({ mesh }) => mesh))) {
          if (!isSurfaceMesh(surface)) continue;
          const job = this.jobFor(surface, evaluator);
          this.store(job, this.builds.get(job.key) ?? (yield* job.run()));
          used.add(job.key);
        }
      }
    }
    this.trim(used);
  }

  private evaluate(surface: SurfaceMesh, evaluator: Evaluator, lastGood: LastGood): Mesh | undefined {
    const job = this.jobFor(surface, evaluator);
    const { field } = job;
    const { project, view } = evaluator;
    let build = this.builds.get(job.key);
    if (!build && job.triangles > MAX_TRIANGLES_AT_ONCE)
      return this.builds.get(this.latest.get(field.place.node) ?? '')?.mesh;
    for (const steps = job.run(); !build;) {
      const step = steps.next();
      if (step.done) build = step.value;
    }
    this.store(job, build);
    const { mesh, fault, token } = build;
    if (fault) evaluator.reportFault(fault, field, mesh && { severity: 'warning' });
    if (mesh) lastGood.keep(view.index, field.key, undefined, token, project);
    return mesh ?? this.meshesByToken.get(lastGood.recall(view.index, field.key, '', project) ?? token);
  }

  private jobFor(surface: SurfaceMesh, evaluator: Evaluator): Job {
    const { project } = evaluator;
    const owner = surfacesIn(project.scene).get(surface);
    const field = fieldOf(
      surface.surface,
      { path: `${owner?.path}.mesh.surface`, node: owner?.node.name },
      POINT,
    );
    const formula = new SurfaceFormula(surface.surface, evaluator, this.texelsIn(project));
    const segments = segmentsOf(surface);
    const triangles = 2 * segments[0] * segments[1];
    return {
      key: JSON.stringify([segments, formula.inputs]),
      field,
      triangles,
      *run() {
        const { mesh, holes } = yield* tessellate(formula, segments);
        const fault = holes.length ? faultAt(formula, field, holes, segments) : undefined;
        return { mesh, fault, triangles, token: [] };
      },
    };
  }

  private texelsIn(project: Project): TexelLookup {
    const { assets = {} } = project;
    return (name) => {
      const asset = entry(assets, name);
      if (asset?.type === 'data') {
        const { width, height, channels, values: numbers } = asset;
        return {
          content: madeTextures(project).get(name)?.content,
          width,
          height,
          numbers,
          channels,
          unit: 1,
        };
      }
      if (asset?.type !== 'image')
        return asset
          ? `A surface can read an image or a data texture, but “${name}” is neither.`
          : `No image is named “${name}”.${didYouMean(name, Object.keys(assets))}`;
      const { content = '' } = asset;
      const pixels = this.pixelsOf(content);
      if (!pixels) return `The image “${name}” is missing, or is an HDR image, which a surface cannot read.`;
      return {
        content,
        width: pixels.width,
        height: pixels.height,
        numbers: pixels.data,
        channels: 4,
        unit: 255,
      };
    };
  }

  private store({ key, field }: Job, build: Build): void {
    this.builds.delete(key);
    this.builds.set(key, build);
    if (!build.mesh) return;
    this.meshesByToken.set(build.token, build.mesh);
    this.latest.set(field.place.node, key);
  }

  /** Drops the oldest meshes that a frame does not use. A few stay, for shots and checks at other times. */
  private trim(used: ReadonlySet<string>): void {
    let [count, triangles] = [0, 0];
    for (const [key, build] of [...this.builds].reverse()) {
      if (used.has(key)) continue;
      triangles += build.triangles;
      if (++count > 3 * used.size + 4 || triangles > MAX_TRIANGLES) this.builds.delete(key);
    }
    for (const [node, key] of this.latest) if (!this.builds.has(key)) this.latest.delete(node);
  }
}
