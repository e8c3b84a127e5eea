import { passesOf } from '../../project/passes';
import type { Project } from '../../project/types';
import { sourcesOf, type Frame } from '../../scene/frame';
import type { FrameInputs } from '../../scene/names';
import type { Runnables } from '../../scene/runnable';
import type { Finding } from '../finding';
import { limitFindings } from '../limit-findings';
import { PassInspector, type CheckContext } from '../pass-inspector';
import type { Listing } from './check';
import { examinePass } from './examine-pass';
import { lackOfRoom } from './no-room';
import { silentChecks } from './registry';
import { runAll, type Reported } from './run-checks';
import { TimeSampler } from './time-sampler';

/** A project as it is drawn now. */
export interface ExaminedProject {
  project: Project;
  runnables: Runnables;
  /** Programs that are broken or have a runaway loop. That is already reported, and explains whatever they do not draw. */
  excused: ReadonlySet<string>;
  frameInputs: FrameInputs;
  frame: Frame;
}

/** Findings with equal keys are one mistake, seen in several passes. */
function duplicateKey({
  finding: { code, program, stage, line, message },
  check,
}: Reported<Listing>): string {
  return JSON.stringify([
    code,
    program,
    stage,
    line,
    line === undefined || check.isDistinctByMessage ? message : '',
  ]);
}

/** Runs the checks for mistakes that no compiler reports, on each pass and then on the project. */
export async function examine(
  checkContext: CheckContext,
  { project, runnables, excused: broken, frameInputs, frame }: ExaminedProject,
): Promise<Finding[]> {
  const { renderer } = checkContext;
  const ofGpu = limitFindings(renderer, project, frame);
  const excused = new Set(broken);
  for (const [program, runnable] of runnables) {
    const lack = lackOfRoom(renderer, program, runnable);
    if (lack) ofGpu.push(lack.finding);
    if (lack && !lack.canExamine) excused.add(program);
  }
  const findings = new Map<string, Finding>();
  const sources = sourcesOf(frame.passes);
  let upstream: Reported<Listing> | undefined;
  for (const [pass, { target, name }] of passesOf(project).entries()) {
    const needsColor =
      !target ||
      sources.some((source) =>
        source.kind === 'pass'
          ? !source.isDepth && source.pass.target?.name === name
          : source.kind === 'previous' && !source.isDepth && source.pass === name,
      );
    const inspector = new PassInspector(checkContext, project, runnables, frameInputs, pass);
    const timeSampler = new TimeSampler(inspector, frameInputs);
    for (const reported of await examinePass(timeSampler, { excused, needsColor, upstream })) {
      const { finding } = reported;
      if (target && finding.severity === 'warning') upstream ??= reported;
      const key = duplicateKey(reported);
      if (!findings.has(key) || (finding.blanksCanvas && !findings.get(key)?.blanksCanvas))
        findings.set(key, finding);
    }
  }
  const ofProject = await runAll(silentChecks('project'), project);
  return [...ofGpu, ...findings.values(), ...ofProject.map(({ finding }) => finding)];
}
