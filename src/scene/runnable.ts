import { weakMemo } from '../base/weak-memo';
import type { Analysis } from '../glsl/analysis';
import type { Stage } from '../glsl/diagnostic';
import { interfaceOf, type ProgramInterface } from '../glsl/interface';
import { writesColor } from '../glsl/translate/color';
import type { Site } from '../glsl/translate/instrument';
import { hoistedLiterals, type HoistedLiterals } from '../glsl/translate/literals';
import { translate, type Translation } from '../glsl/translate/translate';
import { workloadOf } from '../glsl/workload';
import { DEFAULT_LOOP_LIMIT } from '../project/defaults';
import { analyzeProgram } from '../project/programs';
import type { Program, ProgramGuesses, Project } from '../project/types';

/** GLSL ES 3.00 for both stages. */
export interface ProgramCode {
  vertex: string;
  fragment: string;
  writesColor: boolean;
  /** Only in code for a target with several outputs: the locations that it writes, and the program's own code. */
  outputs?: readonly number[];
  original?: ProgramCode;
}

/** A program's code, with what it declared and what was guessed for it. It may be older than the project's text. */
export interface RunnableProgram extends ProgramInterface {
  code: ProgramCode;
  auto: ProgramGuesses;
  shaders: Record<Stage, Analysis>;
  loopLimit: number;
  /** The hoisted literals, which `code` reads from a uniform. */
  literals: HoistedLiterals | undefined;
}

export type Runnables = ReadonlyMap<string, RunnableProgram>;

/**
 * Translates a program. If the code equals that of `running`, as after an edit to a comment, that object is reused, so
 * that nothing is compiled. With `hoistsLiterals`, this also holds from the second change to a float literal on.
 */
export function runnableOf(
  { includes, loopLimit = DEFAULT_LOOP_LIMIT }: Project,
  program: Program,
  running?: RunnableProgram,
  hoistsLiterals: boolean = false,
): { runnable: RunnableProgram; translations: Record<Stage, Translation> } {
  const shaders = analyzeProgram(program, includes);
  const literals =
    hoistsLiterals && running ? hoistedLiterals(running.shaders, shaders, running.literals) : undefined;
  const translations = translate(shaders, loopLimit, { literals });
  const [vertex, fragment] = [translations.vertex.code, translations.fragment.code];
  const code =
    running?.code.vertex === vertex && running.code.fragment === fragment && running.loopLimit === loopLimit
      ? running.code
      : { vertex, fragment, writesColor: writesColor(shaders.fragment) };
  const declared = interfaceOf(shaders.vertex, shaders.fragment);
  return { runnable: { code, auto: program.auto, shaders, loopLimit, literals, ...declared }, translations };
}

/** The number of operations for one vertex or pixel that is fast on every GPU and software renderer. */
const MAX_CHEAP_OPERATIONS = 2500;

export const isHeavy = (shader: Analysis): boolean => workloadOf(shader).operations > MAX_CHEAP_OPERATIONS;

export const mayBeSlow = ({ shaders }: RunnableProgram): boolean =>
  isHeavy(shaders.vertex) || isHeavy(shaders.fragment);

const NO_SITES: readonly Site[] = [];
const instrumentedCodes = weakMemo<ProgramCode, WeakMap<readonly Site[], ProgramCode>>(() => new WeakMap());

/** Returns the instrumented shaders, which write 32-bit words about each fragment in place of its colour. */
export function instrumentedCode(
  { code, shaders, loopLimit, literals }: RunnableProgram,
  sites: readonly Site[] = NO_SITES,
): ProgramCode {
  const known = instrumentedCodes(code).get(sites);
  if (known) return known;
  const { vertex, fragment } = translate(shaders, loopLimit, { sites, literals });
  const instrumented = { vertex: vertex.code, fragment: fragment.code, writesColor: true };
  instrumentedCodes(code).set(sites, instrumented);
  return instrumented;
}
