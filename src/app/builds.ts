import { deepEqual } from 'fast-equals';
import { programProblems } from '../explain/program-problems';
import { declaredBy } from '../explain/report';
import { writesColor } from '../glsl/translate/color';
import { translate } from '../glsl/translate/translate';
import { GUIDE_CODE } from '../guides/guide-draws';
import type { Problem } from '../project/problem';
import { analyzeProgram, dialectOf } from '../project/programs';
import type { Program, Project } from '../project/types';
import type { Renderer } from '../render/renderer';
import type { RunnableProgram } from '../scene/frame';

interface Build {
  /** What it was built from. */
  inputs: unknown[];
  problems: Problem[];
  isBroken: boolean;
}

/** The compiled form of each program of one document, and the last that worked. */
export class Builds {
  readonly runnables = new Map<string, RunnableProgram>();
  private readonly builds = new Map<string, Build>();

  get problems(): Problem[] {
    return [...this.builds.values()].flatMap(({ problems }) => problems);
  }

  get stalePrograms(): string[] {
    return [...this.runnables.keys()].filter((name) => this.builds.get(name)?.isBroken);
  }

  update({ programs, includes }: Project, renderer: Renderer): void {
    for (const byName of [this.builds, this.runnables])
      for (const name of byName.keys()) if (!Object.hasOwn(programs, name)) byName.delete(name);
    for (const [name, program] of Object.entries(programs)) {
      const inputs = [program.vertex, program.fragment, program.dialect, program.auto, includes];
      if (this.builds.get(name)?.inputs.every((input, i) => input === inputs[i])) continue;
      this.builds.set(name, { inputs, ...this.build(name, program, includes, renderer) });
    }
    renderer.keepPrograms(new Set([GUIDE_CODE, ...[...this.runnables.values()].map(({ code }) => code)]));
  }

  private build(
    name: string,
    program: Program,
    includes: Project['includes'],
    renderer: Renderer,
  ): Omit<Build, 'inputs'> {
    const shaders = analyzeProgram(program, includes);
    const translations = translate(shaders);
    const fresh = {
      vertex: translations.vertex.code,
      fragment: translations.fragment.code,
      writesColor: writesColor(shaders.fragment),
    };
    const running = this.runnables.get(name)?.code;
    // An edit to a comment or to white space gives the same code, which is already compiled.
    const code = running && deepEqual(running, fresh) ? running : fresh;
    const isRefused = shaders.vertex.errors.length + shaders.fragment.errors.length > 0;
    const logs = isRefused ? {} : renderer.prepare(code);
    if (!logs) this.runnables.set(name, { code, auto: program.auto, ...declaredBy(program, includes) });
    return {
      isBroken: logs !== undefined,
      problems: programProblems(name, { shaders, translations, dialect: dialectOf(program), logs }),
    };
  }
}
