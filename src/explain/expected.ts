import { entry } from '../project/dictionary';
import type { ProblemCode } from '../project/problem';
import type { Project } from '../project/types';
import { graphOf } from '../scene/instances';
import type { Finding } from './finding';

/** A mistake that its program, its node or a node above that declares with `expect` is a hint. */
export function excusedIfExpected(project: Project, finding: Finding): Finding {
  const codes = [...(entry(project.programs, finding.program ?? '')?.expect ?? [])];
  for (let instance = graphOf(project.scene).find(finding.node ?? ''); instance; instance = instance.parent)
    codes.push(...(instance.node.expect ?? []));
  return codes.includes(finding.code) ? { ...finding, severity: 'hint' } : finding;
}

/** These are about the project's file or the machine, and give no answer away. */
const NEVER_WITHHELD: readonly ProblemCode[] = [
  'runaway-loop',
  'missing-asset',
  'unknown-field',
  'expression',
  'unknown-program',
];

/** What is left for an exercise that withholds explanations: the compiler's own words, with no fixes. */
export function withheld(findings: readonly Finding[]): Finding[] {
  return findings.flatMap((finding): Finding[] => {
    if (NEVER_WITHHELD.includes(finding.code)) return [finding];
    const message = finding.log ?? finding.message;
    return finding.severity === 'error'
      ? [{ ...finding, code: 'compile', message, log: undefined, related: undefined, fixes: [] }]
      : [];
  });
}
