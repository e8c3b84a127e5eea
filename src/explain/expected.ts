import { entry } from '../project/dictionary';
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
