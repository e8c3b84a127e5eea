import { programProblems } from '../explain/compiler/program-problems';
import type { Finding } from '../explain/finding';
import { GUIDE_CODE } from '../guides/guide-draws';
import { dialectOf } from '../project/programs';
import type { Program, Project } from '../project/types';
import type { Renderer } from '../render/renderer';
import { mayBeSlow, runnableOf, type RunnableProgram, type Runnables } from '../scene/runnable';

interface Build {
  /** What it was built from. */
  inputs: unknown[];
  findings: Finding[];
  /** Undefined while the text does not compile. */
  current: RunnableProgram | undefined;
  /** The last version that compiled, and whose loops ended. */
  good: RunnableProgram | undefined;
}

/** The compiled form of each program of one document, and the last that worked. */
export class Builds {
  private readonly builds = new Map<string, Build>();

  get findings(): Finding[] {
    return [...this.builds.values()].flatMap(({ findings }) => findings);
  }

  /** What to draw with, leaving out code whose loops have run away. */
  runnables(runaways: ReadonlySet<RunnableProgram['code']> = new Set()): Runnables {
    return new Map(
      [...this.builds].flatMap(([name, { current, good }]) => {
        const runnable = [current, good].find((other) => other && !runaways.has(other.code));
        return runnable ? [[name, runnable] as const] : [];
      }),
    );
  }

  /** Whether this is what the program's text says now. */
  isCurrent(name: string, runnable: RunnableProgram): boolean {
    return this.builds.get(name)?.current === runnable;
  }

  markGood(runnables: Runnables): void {
    for (const [name, build] of this.builds) build.good = runnables.get(name) ?? build.good;
  }

  update(project: Project, renderer: Renderer): void {
    const { programs, includes, loopLimit } = project;
    for (const name of this.builds.keys()) if (!Object.hasOwn(programs, name)) this.builds.delete(name);
    for (const [name, program] of Object.entries(programs)) {
      const inputs = [program.vertex, program.fragment, program.dialect, program.auto, includes, loopLimit];
      if (this.builds.get(name)?.inputs.every((input, i) => input === inputs[i])) continue;
      this.builds.set(name, { inputs, ...this.build(project, name, program, renderer) });
    }
    const kept = [...this.builds.values()].flatMap(({ current, good }) =>
      [current?.code ?? [], good?.code ?? []].flat(),
    );
    renderer.keepPrograms(new Set([GUIDE_CODE, ...kept]));
  }

  private build(project: Project, name: string, program: Program, renderer: Renderer): Omit<Build, 'inputs'> {
    const { current: before, good } = this.builds.get(name) ?? {};
    const { runnable, translations } = runnableOf(project, program, before ?? good);
    const { shaders } = runnable;
    const isRefused = shaders.vertex.errors.length + shaders.fragment.errors.length > 0;
    const logs = isRefused ? {} : renderer.prepare(runnable.code);
    return {
      current: logs ? undefined : runnable,
      good: logs || mayBeSlow(runnable) ? good : runnable,
      findings: programProblems(name, { shaders, translations, dialect: dialectOf(program), logs }),
    };
  }
}
