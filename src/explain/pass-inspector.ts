import { weakMemo } from '../base/weak-memo';
import { SLOTS, UNWRITTEN, type Site } from '../glsl/translate/instrument';
import { applied } from '../project/applying';
import { mapEntries } from '../project/dictionary';
import type { Edit } from '../project/edits';
import type { Project, Size } from '../project/types';
import { THINNED } from '../render/mesh-buffers';
import { readPositions } from '../render/positions';
import { asFloats, hasValue, readColors, readWords, type Reading } from '../render/readback';
import type { Renderer } from '../render/renderer';
import type { BindingContext } from '../scene/bindings';
import { contextOf } from '../scene/drawn';
import { evaluateAlone } from '../scene/evaluate-frame';
import { Evaluator } from '../scene/evaluator';
import { frameOfPass, type Draw, type Frame } from '../scene/frame';
import { reguess } from '../scene/guess/settle';
import type { Instance } from '../scene/instances';
import { LastGoodValues } from '../scene/last-good';
import type { FrameInputs } from '../scene/names';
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

/** What checks may use. */
export interface CheckContext {
  renderer: Renderer;
  /** Aborts once the project has changed. */
  signal: AbortSignal;
}

export interface Picture {
  size: Size;
  colors: Uint8Array;
  /** Pixels that differ from the background, and those of them that are not black. */
  drawn: number;
  colored: number;
}

/** Counts of one draw's frontmost fragments. */
export interface Fragments {
  all: number;
  notNumbers: number;
  infinite: number;
  unwritten: number;
  transparent: number;
}

/** Enough to see that there is a picture, and enough to be sure that there is none. Pixels. */
const GLANCE = 64 ** 2;
const STARE = 640 ** 2;
const FEWEST = 8 ** 2;
/** The longest that one draw should take. Milliseconds. */
const DRAW_TIME = 100;
/** Out of 255. */
const UNNOTICED = 2;
/** No more pixels than this are a speck, and no picture. */
const SPECK = 2;
const MAX_VERTICES = 200_000;

/** One view of a project at one moment, with what the GPU can tell about it. Each fact is found when first asked for. */
export class PassInspector {
  readonly evaluator: Evaluator;
  /** Of this view alone. */
  readonly frame: Frame;
  readonly draws: readonly Draw[];
  /** A part of each large mesh is enough to show that there is a picture, and then to tell about it. */
  private isThinned = false;
  private seen: Promise<Picture> | undefined;
  private affordable: Promise<number> | undefined;
  private counted: Promise<Map<Draw, Fragments>> | undefined;

  constructor(
    private readonly checkContext: CheckContext,
    readonly project: Project,
    private readonly runnables: Runnables,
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

  context(draw: Draw): BindingContext {
    return contextOf(this.project, draw.program ?? '', this.pass, this.instance(draw));
  }

  /** The same node's draw here, for one from another sight. */
  own({ address }: Draw): Draw | undefined {
    return this.draws.find((draw) => draw.address === address);
  }

  at(frameInputs: FrameInputs): PassInspector {
    return new PassInspector(this.checkContext, this.project, this.runnables, frameInputs, this.pass);
  }

  /** As it would be after an edit. A program that then does not compile draws nothing. */
  after(edit: Edit): PassInspector {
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

  picture(): Promise<Picture> {
    return (this.seen ??= this.findPicture());
  }

  /** Nothing shows but the background and black. A texture may hold any data, and is empty only if nothing is drawn into it. */
  async isEmpty(): Promise<boolean> {
    if (this.evaluator.view.target?.keep && this.evaluator.quad) return false;
    if (this.evaluator.view.target) return ![...(await this.fragments()).values()].some(({ all }) => all);
    const { colored } = await this.picture();
    const isPoint = this.draws.some(({ mesh }) => !mesh.triangles);
    return colored <= (isPoint ? 0 : SPECK);
  }

  /** Whether an edit brings a picture back. */
  async isMendedBy(edit: Edit): Promise<boolean> {
    const after = this.after(edit);
    if (after.evaluator.problems.size) return false;
    return after.evaluator.view.target ? !(await after.isEmpty()) : (await after.picture()).drawn > SPECK;
  }

  frameOf(draws: readonly Draw[]): Frame {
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

  surveyed(draws: readonly Draw[], sites?: readonly Site[]): Draw[] {
    return draws.map((draw) => ({ ...draw, code: instrumentedCode(this.runnable(draw), sites) }));
  }

  /** A survey of some draws, which are numbered in that order. */
  async survey(draws: readonly Draw[], reading: Reading, sites?: readonly Site[]): Promise<Uint32Array> {
    const size = shrunk((await this.picture()).size, STARE / 4);
    return this.asking(() =>
      readWords(this.checkContext.renderer, this.frameOf(this.surveyed(draws, sites)), size, [reading]),
    );
  }

  fragments(): Promise<Map<Draw, Fragments>> {
    return (this.counted ??= this.count());
  }

  /** What a survey's vertex shader gives in place of positions. */
  vertexFacts(draw: Draw, sites: readonly Site[]): Promise<Float32Array> {
    return this.outputs(this.surveyed([draw], sites)[0], SLOTS.vertexFacts);
  }

  readonly clipPositions: (draw: Draw) => Promise<ClipPositions> = weakMemo(async (draw: Draw) => {
    const positions = await this.outputs(this.surveyed([draw])[0], SLOTS.facts);
    return new ClipPositions(this.evaluator, this.instance(draw), draw.mesh, positions);
  });

  private outputs(draw: Draw, slot: number): Promise<Float32Array> {
    const count = Math.min(draw.mesh.vertices, this.isThinned ? MAX_VERTICES / 40 : MAX_VERTICES);
    return this.asking(() =>
      readPositions(this.checkContext.renderer, [draw], () => ({ first: 0, count }), { slot }),
    );
  }

  private async asking<T>(question: () => Promise<T>): Promise<T> {
    this.checkContext.signal.throwIfAborted();
    const answer = await question();
    this.checkContext.signal.throwIfAborted();
    return answer;
  }

  /** How many pixels can be drawn. At another time, or after a fix, a slow shader may cover far more than the preview showed. */
  private async tryOut(): Promise<number> {
    let pixelTime = 0;
    for (const [name, runnable] of this.runnables) {
      const trial =
        mayBeSlow(runnable) &&
        (await this.asking(() =>
          preflightProgram(this.checkContext.renderer, this.frame, name, runnable, true),
        ));
      if (trial && trial.runaway) return FEWEST;
      pixelTime += trial ? trial.pixelTime : 0;
    }
    return Math.max(FEWEST, DRAW_TIME / pixelTime);
  }

  private async findPicture(): Promise<Picture> {
    this.isThinned = this.draws.some(({ mesh }) => mesh.triangles > 2 * THINNED);
    const glance = await this.look(GLANCE);
    if (glance.colored > (this.isThinned ? 4 * SPECK : SPECK)) return glance;
    this.isThinned = false;
    return this.look(STARE);
  }

  private async look(pixels: number): Promise<Picture> {
    const size = shrunk(this.frame, Math.min(pixels, await (this.affordable ??= this.tryOut())));
    const colors = await this.asking(() =>
      readColors(this.checkContext.renderer, this.frameOf(this.draws), size),
    );
    const [r, g, b] = this.evaluator.view.background.map((x) => 255 * Math.min(Math.max(x, 0), 1));
    let [drawn, colored] = [0, 0];
    for (let i = 0; i < colors.length; i += 4) {
      if (
        Math.max(Math.abs(colors[i] - r), Math.abs(colors[i + 1] - g), Math.abs(colors[i + 2] - b)) <=
        UNNOTICED
      )
        continue;
      drawn++;
      if (Math.max(colors[i], colors[i + 1], colors[i + 2]) > UNNOTICED) colored++;
    }
    return { size, colors, drawn, colored };
  }

  private async count(): Promise<Map<Draw, Fragments>> {
    const facts = await this.survey(this.draws, { slot: SLOTS.facts });
    const colors = asFloats(await this.survey(this.draws, { slot: SLOTS.color }));
    const counts = this.draws.map((): Fragments => ({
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
