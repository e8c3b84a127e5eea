import { entry } from '../project/dictionary';
import type { ProblemCode } from '../project/problem';
import type { Project } from '../project/types';
import { graphOf } from '../scene/instances';
import type { Finding } from './finding';

/** Turns a finding into a hint when its program, its node or an ancestor lists its code in `expect`. */
export function asHintIfExpected(project: Project, finding: Finding): Finding {
  const codes = [...(entry(project.programs, finding.program ?? '')?.expect ?? [])];
  for (let instance = graphOf(project.scene).find(finding.node ?? ''); instance; instance = instance.parent)
    codes.push(...(instance.node.expect ?? []));
  return codes.includes(finding.code) ? { ...finding, severity: 'hint' } : finding;
}

/** These codes are about the project's file or the machine, and do not reveal an exercise's answer. */
const NEVER_WITHHELD: readonly ProblemCode[] = [
  'runaway-loop',
  'gpu-limit',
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
