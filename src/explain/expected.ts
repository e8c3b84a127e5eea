import { entry } from '../project/dictionary';
import type { Problem, ProblemCode } from '../project/problem';
import type { Project, SceneNode } from '../project/types';
import { graphOf } from '../scene/instances';
import type { Finding } from './finding';

type Subject = Pick<Problem, 'code' | 'program' | 'node'>;

/** Returns those of a problem's node and its ancestors that list its code in `expect`. */
export function nodesExpecting({ scene }: Project, { code, node = '' }: Subject): SceneNode[] {
  const nodes: SceneNode[] = [];
  for (let instance = graphOf(scene).find(node); instance; instance = instance.parent)
    if (instance.node.expect?.includes(code)) nodes.push(instance.node);
  return nodes;
}

/** Returns true when the project, the problem's program, its node or an ancestor lists its code in `expect`. */
export function isExpected(project: Project, problem: Subject): boolean {
  const holders = [project, entry(project.programs, problem.program ?? '')];
  return (
    holders.some((holder) => holder?.expect?.includes(problem.code)) ||
    nodesExpecting(project, problem).length > 0
  );
}

export const asHintIfExpected = (project: Project, finding: Finding): Finding =>
  isExpected(project, finding) ? { ...finding, severity: 'hint' } : finding;

/** These codes are about the project's file or the machine, and do not reveal an exercise's answer. */
const NEVER_WITHHELD: readonly ProblemCode[] = [
  'runaway-loop',
  'gpu-limit',
  'over-limit',
  'missing-asset',
  'unknown-field',
  'expression',
  'unknown-program',
];

/** Returns the findings for an exercise that withholds explanations: the compiler's own words, with no fixes. */
export function withoutExplanations(findings: readonly Finding[]): Finding[] {
  return findings.flatMap((finding): Finding[] => {
    if (NEVER_WITHHELD.includes(finding.code)) return [finding];
    const message = finding.log ?? finding.message;
    return finding.severity === 'error'
      ? [{ ...finding, code: 'compile', message, log: undefined, related: undefined, fixes: [] }]
      : [];
  });
}
