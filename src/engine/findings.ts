import { weakMemo } from '../base/weak-memo';
import { programProblems } from '../explain/compiler/program-problems';
import { withLimitNamed } from '../explain/compiler/resource-limits';
import { fieldFinding } from '../explain/field-findings';
import type { Finding } from '../explain/finding';
import type { Project } from '../project/types';
import { unknownFields } from '../project/unknown-fields';
import type { Media } from './media';
import type { PreparedFrame } from './preflight';
import type { CompiledProgram } from './programs';

const findingsOfProgram: (compiled: CompiledProgram) => Promise<Finding[]> = weakMemo(
  async ({ name, gl, ...compilation }: CompiledProgram) =>
    (await programProblems(name, compilation)).map((finding) => withLimitNamed(gl, finding)),
);

export async function compilerFindingsOf({ compiled }: PreparedFrame): Promise<Finding[]> {
  return (await Promise.all(compiled.map(findingsOfProgram))).flat();
}

/** Returns what the compiler, the evaluators, the assets and the preflight found wrong with a frame. */
export async function findingsOf(
  prepared: PreparedFrame,
  project: Project,
  media: Media,
): Promise<Finding[]> {
  // The map's keys are paths, so a field that several passes share is reported once.
  const ofFields = new Map(prepared.evaluators.flatMap(({ problems }) => [...problems]));
  const problems = [
    ...ofFields.values(),
    ...unknownFields(project),
    ...media.problems(project),
    ...media.passCode.problems(project),
  ];
  return [
    ...(await compilerFindingsOf(prepared)),
    ...problems.map((problem) => fieldFinding(project, problem)),
    ...prepared.runaways,
  ];
}
