import { weakMemo } from '../base/weak-memo';
import { SLOTS, UNWRITTEN, type Site } from '../glsl/translate/instrument';
import { applied } from '../project/applying';
import { mapEntries } from '../project/dictionary';
import type { Edit } from '../project/edits';
import type { Project, Size } from '../project/types';
import { THINNED_TRIANGLES } from '../render/mesh-buffers';
import { rangeWithin, readPositions } from '../render/positions';
import { asFloats, hasValue, readColors, readWords, type Reading } from '../render/readback';
import type { Renderer } from '../render/renderer';
import { CUBE_FACES } from '../render/texture-images';
import type { BindingContext } from '../scene/bindings';
import { standingAlone } from '../scene/draw-state';
import { evaluateAlone } from '../scene/evaluate-frame';
import { Evaluator } from '../scene/evaluator';
import { frameOfPass, type Draw, type Frame } from '../scene/frame';
import { reguess } from '../scene/guess/guesses';
import type { Instance } from '../scene/instances';
import { LastGoodValues } from '../scene/last-good';
import type { FrameInputs } from '../scene/names';
import { contextOf } from '../scene/program-use';
import {
  instrumentedCode,
  mayBeSlow,
  runnableOf,
  type RunnableProgram,
  type Runnables,
} from '../scene/runnable';
import { shrunk } from '../scene/views';
import { ClipPositions } from './clip-positions';
import { preflightProgram } from './preflight';

/** What a pass inspector needs to use the GPU. */
export interface CheckContext {
  renderer: Renderer;
  /** Aborts once the project has changed. */
  signal: AbortSignal;
}

export interface Picture {
  size: Size;
  colors: Uint8Array;
  /** How many pixels differ from the background, and how many of those are not black. */
  drawn: number;
  colored: number;
}

/** Counts of one draw's frontmost fragments. */
export interface FragmentCounts {
  all: number;
  notNumbers: number;
  infinite: number;
  unwritten: number;
  transparent: number;
}

/**
 * Sizes in pixels. A coarse picture is enough to see that something is drawn, and a fine one to be sure that nothing
 * is.
 */
const COARSE_PIXELS = 64 ** 2;
const FINE_PIXELS = 640 ** 2;
const MIN_PIXELS = 8 ** 2;
/** The longest that one draw should take, in milliseconds. */
const MAX_DRAW_TIME = 100;
/** A difference in a colour channel up to this, out of 255, is not visible. */
export const COLOR_TOLERANCE = 2;
/** This many pixels or fewer do not count as a picture. */
export const SPECK_PIXELS = 2;
/** The most vertices that are read back from one draw. */
const MAX_VERTICES = 200_000;
/** The most draws of one program, or of one empty pass, whose vertices a check should read back. */
export const MAX_DRAWS_READ = 6;

/**
 * Measures one pass of a project on the GPU, for one set of frame inputs. Each measurement is made when first asked
 * for.
 */
export class PassInspector {
  readonly evaluator: Evaluator;
  /** A frame that holds only this pass. */
  readonly frame: Frame;
  readonly draws: readonly Draw[];
  /** True while only a part of each large mesh is drawn. That is enough to examine a picture that is not empty. */
  private isThinned = false;
  private cachedPicture: Promise<Picture> | undefined;
  private pixelBudget: Promise<number> | undefined;
  private cachedCounts: Promise<Map<Draw, FragmentCounts>> | undefined;

  constructor(
    private readonly checkContext: CheckContext,
    readonly project: Project,
    readonly runnables: Runnables,
    private readonly frameInputs: FrameInputs,
    readonly pass: number,
  ) {
    this.evaluator = new Evaluator(project, frameInputs, new LastGoodValues(), pass);
    this.frame = frameOfPass(evaluateAlone(this.evaluator, runnables));
    this.draws = this.frame.passes[0].draws;
  }

  runnable({ program = '' }: Draw): RunnableProgram {
    return this.runnables.get(program) as RunnableProgram;
  }

  instance({ address = '' }: Draw): Instance {
    return this.evaluator.quad ?? (this.evaluator.graph.find(address) as Instance);
  }

  bindingContext(draw: Draw): BindingContext {
    return contextOf(this.project, draw.program ?? '', this.pass, this.instance(draw));
  }

  /** Returns this inspector's draw of the same node as a draw from another inspector. */
  matchingDraw({ address }: Draw): Draw | undefined {
    return this.draws.find((draw) => draw.address === address);
  }

  at(frameInputs: FrameInputs): PassInspector {
    return new PassInspector(this.checkContext, this.project, this.runnables, frameInputs, this.pass);
  }

  /** Returns an inspector for the project after an edit. A program that then does not compile draws nothing. */
  afterEdit(edit: Edit): PassInspector {
    const project = reguess(this.project, applied(this.project, edit));
    const runnables = mapEntries(Object.fromEntries(this.runnables), (old, name) => {
      const isSame =
        project.programs[name] === this.project.programs[name] && project.includes === this.project.includes;
      return isSame ? old : runnableOf(project, project.programs[name], old).runnable;
    });
    return new PassInspector(
      this.checkContext,
      project,
      new Map(Object.entries(runnables)),
      this.frameInputs,
      this.pass,
    );
  }

  /** Returns an inspector that draws one program with other code, which must declare the same inputs. */
  withCode(program: string, code: RunnableProgram['code']): PassInspector {
    const runnable = { ...(this.runnables.get(program) as RunnableProgram), code };
    const runnables = new Map(this.runnables).set(program, runnable);
    return new PassInspector(this.checkContext, this.project, runnables, this.frameInputs, this.pass);
  }

  picture(): Promise<Picture> {
    return (this.cachedPicture ??= this.findPicture());
  }

  /**
   * Returns true when only the background and black show. A texture may hold any data, so it is empty only if nothing
   * is drawn into it.
   */
  async isEmpty(): Promise<boolean> {
    if (this.evaluator.view.target?.keep && this.evaluator.quad) return false;
    if (this.evaluator.view.target?.cube && !this.frameInputs.inspected) {
      for (const face of CUBE_FACES.keys())
        if (
          await this.at({
            ...this.frameInputs,
            inspected: { pass: this.pass, face, level: 0 },
          }).hasFragments()
        )
          return false;
      return true;
    }
    if (this.evaluator.view.target) return !(await this.hasFragments());
    const { colored } = await this.picture();
    const isPoint = this.draws.some(({ mesh }) => !mesh.triangles);
    return colored <= (isPoint ? 0 : SPECK_PIXELS);
  }

  /** Returns true when an edit makes the picture visible again. */
  async isFixedBy(edit: Edit): Promise<boolean> {
    const after = this.afterEdit(edit);
    if (after.evaluator.problems.size) return false;
    return after.evaluator.view.target
      ? !(await after.isEmpty())
      : (await after.picture()).drawn > SPECK_PIXELS;
  }

  /** Returns a frame of these draws. If they are only some of the pass's, they do not wait for the others' stencil. */
  frameOf(chosen: readonly Draw[]): Frame {
    const isPart = chosen.length < this.draws.length;
    const draws = isPart ? chosen.map((draw) => ({ ...draw, state: standingAlone(draw.state) })) : chosen;
    return {
      ...this.frame,
      passes: [
        {
          ...this.frame.passes[0],
          draws: draws.map((draw) => (this.isThinned ? { ...draw, isThinned: true } : draw)),
        },
      ],
    };
  }

  /** Returns the draws with instrumented shaders, which write exact values in place of colours. */
  instrumented(draws: readonly Draw[], sites?: readonly Site[]): Draw[] {
    return draws.map((draw) => ({ ...draw, code: instrumentedCode(this.runnable(draw), sites) }));
  }

  /**
   * Runs the instrumented shaders of some draws, and returns four words for each pixel. The draws are numbered in the
   * given order.
   */
  async readInstrumented(
    draws: readonly Draw[],
    reading: Reading,
    sites?: readonly Site[],
  ): Promise<Uint32Array> {
    const size = shrunk((await this.picture()).size, FINE_PIXELS / 4);
    return this.unlessAborted(() =>
      readWords(this.checkContext.renderer, this.frameOf(this.instrumented(draws, sites)), size, [reading]),
    );
  }

  fragmentCounts(): Promise<Map<Draw, FragmentCounts>> {
    return (this.cachedCounts ??= this.count());
  }

  async hasFragments(): Promise<boolean> {
    return [...(await this.fragmentCounts()).values()].some(({ all }) => all > 0);
  }

  /** Returns the four facts that the instrumented vertex shader writes for each vertex in place of its position. */
  vertexFacts(draw: Draw, sites: readonly Site[]): Promise<Float32Array> {
    return this.readVertexOutputs(this.instrumented([draw], sites)[0], SLOTS.vertexFacts);
  }

  readonly clipPositions: (draw: Draw) => Promise<ClipPositions> = weakMemo(async (draw: Draw) => {
    const positions = await this.readVertexOutputs(this.instrumented([draw])[0], SLOTS.facts);
    return new ClipPositions(this.evaluator, this.instance(draw), draw, positions);
  });

  private readVertexOutputs(draw: Draw, slot: number): Promise<Float32Array> {
    const range = rangeWithin(draw, this.isThinned ? MAX_VERTICES / 40 : MAX_VERTICES);
    return this.unlessAborted(() => readPositions(this.checkContext.renderer, [draw], () => range, { slot }));
  }

  private async unlessAborted<T>(read: () => Promise<T>): Promise<T> {
    this.checkContext.signal.throwIfAborted();
    const result = await read();
    this.checkContext.signal.throwIfAborted();
    return result;
  }

  /**
   * Returns how many pixels can be drawn in time. At another time, or after a fix, a slow shader may cover far more
   * than in the preview.
   */
  private async measurePixelBudget(): Promise<number> {
    let pixelTime = 0;
    for (const [name, runnable] of this.runnables) {
      const preflight =
        mayBeSlow(runnable) &&
        (await this.unlessAborted(() =>
          preflightProgram(this.checkContext.renderer, this.frame, name, runnable, true),
        ));
      if (preflight && preflight.runaway) return MIN_PIXELS;
      pixelTime += preflight ? preflight.pixelTime : 0;
    }
    return Math.max(MIN_PIXELS, MAX_DRAW_TIME / pixelTime);
  }

  private async findPicture(): Promise<Picture> {
    this.isThinned = this.draws.some(
      ({ mesh, instances = 1 }) => instances * (mesh.triangles || mesh.elements / 3) > 2 * THINNED_TRIANGLES,
    );
    const coarse = await this.readPicture(COARSE_PIXELS);
    if (coarse.colored > (this.isThinned ? 4 * SPECK_PIXELS : SPECK_PIXELS)) return coarse;
    this.isThinned = false;
    return this.readPicture(FINE_PIXELS);
  }

  /** Draws the pass with at most this many pixels, and with fewer if it is slow. */
  async readPicture(pixels: number): Promise<Picture> {
    const budget = await (this.pixelBudget ??= this.measurePixelBudget());
    const size = this.checkContext.renderer.limits.fitted(shrunk(this.frame, Math.min(pixels, budget)));
    const colors = await this.unlessAborted(() =>
      readColors(this.checkContext.renderer, this.frameOf(this.draws), size),
    );
    const [r, g, b] = this.evaluator.view.background.map((x) => 255 * Math.min(Math.max(x, 0), 1));
    let [drawn, colored] = [0, 0];
    for (let i = 0; i < colors.length; i += 4) {
      if (
        Math.max(Math.abs(colors[i] - r), Math.abs(colors[i + 1] - g), Math.abs(colors[i + 2] - b)) <=
        COLOR_TOLERANCE
      )
        continue;
      drawn++;
      if (Math.max(colors[i], colors[i + 1], colors[i + 2]) > COLOR_TOLERANCE) colored++;
    }
    return { size, colors, drawn, colored };
  }

  private async count(): Promise<Map<Draw, FragmentCounts>> {
    const facts = await this.readInstrumented(this.draws, { slot: SLOTS.facts });
    const colors = asFloats(await this.readInstrumented(this.draws, { slot: SLOTS.color }));
    const counts = this.draws.map((): FragmentCounts => ({
      all: 0,
      notNumbers: 0,
      infinite: 0,
      unwritten: 0,
      transparent: 0,
    }));
    for (let i = 0; i < facts.length; i += 4) {
      const own = hasValue(facts, i / 4) ? counts.at(facts[i]) : undefined;
      if (!own) continue;
      own.all++;
      const sum = colors[i] + colors[i + 1] + colors[i + 2];
      if (Number.isNaN(sum)) own.notNumbers++;
      else if (!Number.isFinite(sum)) own.infinite++;
      if (colors[i] === UNWRITTEN && colors[i + 1] === UNWRITTEN && colors[i + 2] === UNWRITTEN)
        own.unwritten++;
      if (colors[i + 3] < 1 / 255) own.transparent++;
    }
    return new Map(this.draws.map((draw, i) => [draw, counts[i]]));
  }
}
