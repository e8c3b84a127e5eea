import type { Compilation } from '../explain/compiler/program-problems';
import { STAGES } from '../glsl/diagnostic';
import { DEFAULT_LOOP_LIMIT } from '../project/defaults';
import { dialectOf } from '../project/programs';
import type { Project } from '../project/types';
import type { Renderer } from '../render/renderer';
import {
  mayBeSlow,
  runnableOf,
  type ProgramCode,
  type RunnableProgram,
  type Runnables,
} from '../scene/runnable';

/** What a program's problems are found from. */
export interface CompiledProgram extends Compilation {
  name: string;
  gl: WebGL2RenderingContext;
}

interface Build {
  /** The parts of the project that the build was made from. */
  inputs: unknown[] | undefined;
  compiled: CompiledProgram;
  /** Undefined while the text does not compile. */
  current: RunnableProgram | undefined;
  /** The last version that compiled, and whose loops ended. */
  good: RunnableProgram | undefined;
}

/** No compiler takes long over a light shader with this many tokens. */
const QUICK_TOKENS = 2000;

type Translated = ReturnType<typeof runnableOf>;

const isRefused = ({ shaders }: RunnableProgram): boolean =>
  STAGES.some((stage) => shaders[stage].errors.length);

/** The compiled form of each program of a project, and the last form that worked. */
export class Programs {
  private readonly builds = new Map<string, Build>();
  private readonly started = new Map<string, Translated & { inputs: unknown[]; job?: Promise<void> }>();
  /** The project of the last update, if that left nothing to do. */
  private settled: Project | undefined;

  constructor(private readonly beforeSlowCompile?: () => void) {}

  get compiled(): CompiledProgram[] {
    return [...this.builds.values()].map(({ compiled }) => compiled);
  }

  /** The code of each program whose text compiles. */
  get currentCode(): ProgramCode[] {
    return [...this.builds.values()].flatMap(({ current }) => current?.code ?? []);
  }

  /** Returns the programs to draw with, leaving out code whose loops have run away. */
  runnables(runaways: ReadonlySet<RunnableProgram['code']> = new Set()): Runnables {
    return new Map(
      [...this.builds].flatMap(([name, { current, good }]) => {
        const runnable = [current, good].find((other) => other && !runaways.has(other.code));
        return runnable ? [[name, runnable] as const] : [];
      }),
    );
  }

  /** Returns true if the runnable is what the program's text says now, and not a last good version. */
  isCurrent(name: string, runnable: RunnableProgram): boolean {
    return this.builds.get(name)?.current === runnable;
  }

  markGood(runnables: Runnables): void {
    for (const [name, build] of this.builds) build.good = runnables.get(name) ?? build.good;
  }

  /** Settles once the browser has finished the programs that it compiles in parallel. Undefined if there are none. */
  get compiling(): Promise<unknown> | undefined {
    const jobs = [...this.started.values()].flatMap(({ job }) => job ?? []);
    return jobs.length ? Promise.all(jobs) : undefined;
  }

  get hasHoistedLiterals(): boolean {
    return [...this.builds.values()].some(({ current }) => current?.literals);
  }

  /** The next update puts hoisted literals back into the code, where a compiler may round in another way. */
  inlineLiterals(): void {
    this.settled = undefined;
    for (const build of this.builds.values()) if (build.current?.literals) build.inputs = undefined;
  }

  /** With `isInParallel`, a program that the browser is still compiling keeps its old build for now. */
  update(project: Project, renderer: Renderer, isInParallel: boolean = false): void {
    if (this.settled !== project) this.build(project, renderer, isInParallel);
    this.settled = this.started.size ? undefined : project;
    const kept = new Set<ProgramCode>();
    for (const { current, good } of this.builds.values())
      for (const runnable of [current, good]) if (runnable) kept.add(runnable.code);
    for (const { runnable } of this.started.values()) kept.add(runnable.code);
    renderer.keepPrograms(kept);
  }

  private build(project: Project, renderer: Renderer, isInParallel: boolean): void {
    const { programs, includes, loopLimit } = project;
    for (const known of [this.builds, this.started])
      for (const name of known.keys()) if (!Object.hasOwn(programs, name)) known.delete(name);
    // Every program is started before any is waited for.
    for (const [name, program] of Object.entries(programs)) {
      const inputs = [program.vertex, program.fragment, program.dialect, program.auto, includes, loopLimit];
      const isFrom = (build?: Pick<Build, 'inputs'>): boolean =>
        build?.inputs?.every((input, i) => input === inputs[i]) ?? false;
      if (isFrom(this.builds.get(name))) this.started.delete(name);
      else if (!isFrom(this.started.get(name)))
        this.started.set(name, { inputs, ...this.translated(project, name, renderer, true) });
    }
    for (const started of this.started.values())
      started.job = isRefused(started.runnable) ? undefined : renderer.compile(started.runnable.code);
    for (const [name, started] of this.started) {
      if (isInParallel && started.job) continue;
      const build = { inputs: started.inputs, ...this.finish(project, name, started, renderer) };
      // A lost context refuses every shader, so the next one is asked again.
      if (renderer.gl.isContextLost()) continue;
      this.started.delete(name);
      this.builds.set(name, build);
    }
  }

  private translated(project: Project, name: string, renderer: Renderer, mayHoist: boolean): Translated {
    const { inputs, current, good } = this.builds.get(name) ?? {};
    const running = current ?? good;
    const loopLimit = Math.min(project.loopLimit ?? DEFAULT_LOOP_LIMIT, renderer.loopCeiling);
    const translated = runnableOf(
      { ...project, loopLimit },
      project.programs[name],
      running,
      mayHoist && inputs !== undefined,
    );
    const { code, shaders } = translated.runnable;
    const isLarge = STAGES.some((stage) => shaders[stage].tokens.length > QUICK_TOKENS);
    // Compiling such a shader can hang the page.
    if (code !== running?.code && (isLarge || mayBeSlow(translated.runnable))) this.beforeSlowCompile?.();
    return translated;
  }

  private finish(
    project: Project,
    name: string,
    { runnable, translations }: Translated,
    renderer: Renderer,
  ): Omit<Build, 'inputs'> {
    const logs = isRefused(runnable) ? {} : renderer.prepare(runnable.code);
    // The compiler is to judge the text as it was typed.
    if (logs && runnable.literals)
      return this.finish(project, name, this.translated(project, name, renderer, false), renderer);
    return {
      current: logs ? undefined : runnable,
      good: logs || mayBeSlow(runnable) ? this.builds.get(name)?.good : runnable,
      compiled: {
        name,
        gl: renderer.gl,
        shaders: runnable.shaders,
        translations,
        dialect: dialectOf(project.programs[name]),
        logs,
      },
    };
  }
}
