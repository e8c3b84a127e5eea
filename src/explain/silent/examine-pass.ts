import { inverse } from '../../math/matrix';
import { isMasked } from '../../scene/draw-state';
import type { Draw } from '../../scene/frame';
import { MAX_DRAWS_READ, type PassInspector } from '../pass-inspector';
import type { FaultCheck, FollowUpSubject, Listing, PassSubject, ProgramSubject } from './check';
import { isEmptyByMistake } from './empty-picture';
import { silentChecks } from './registry';
import { runAll, runUntilFound, type Reported } from './run-checks';
import type { TimeSampler } from './time-sampler';

/** What the rest of the frame says about one pass. */
interface PassSetting {
  /** The programs that are not examined. */
  excused: ReadonlySet<string>;
  needsColor: boolean;
  /** The first warning in an earlier pass that draws into a texture. It explains an empty picture on the screen. */
  upstream: Reported<Listing> | undefined;
}

/** Returns the first draw, which stands for its program, and those whose own matrices or uniforms are unusual. */
async function representativeDraws({ inspector, draws }: PassSubject): Promise<Draw[]> {
  const counts = await inspector.fragmentCounts();
  const isUnusual = (draw: Draw): boolean => {
    const instance = inspector.instance(draw);
    const model = inspector.evaluator.matrix('model', instance);
    const isProjective = model[3] !== 0 || model[7] !== 0 || model[11] !== 0;
    return isProjective || (!counts.get(draw)?.all && (instance.overriders.length > 0 || !inverse(model)));
  };
  return [...new Set([draws[0], ...draws.filter(isUnusual)])];
}

const subjectsFor = (subject: PassSubject, draws: readonly Draw[]): ProgramSubject[] =>
  draws.slice(0, MAX_DRAWS_READ).map((draw) => ({ ...subject, draw }));

/** Leaves out the draws that write only depth or stencil. If there are no others, colour does not matter. */
function withoutMasked(subject: PassSubject): PassSubject {
  const draws = subject.draws.filter((draw) => !isMasked(draw));
  return draws.length ? { ...subject, draws } : { ...subject, needsColor: false };
}

function programsOf(pass: PassSubject): ProgramSubject[] {
  return [...new Set(pass.draws.map(({ program }) => program))].map((name) => {
    const own = withoutMasked({ ...pass, draws: pass.draws.filter(({ program }) => program === name) });
    return { ...own, draw: own.draws[0] };
  });
}

/** Divides the causes that were found into those whose first fix brings an empty picture back, and the rest. */
async function byEffectOnEmpty(
  inspector: PassInspector,
  causes: readonly Reported<Listing>[],
): Promise<[explaining: Reported<Listing>[], others: Reported<Listing>[]]> {
  const [explaining, others]: Reported<Listing>[][] = [[], []];
  for (const { finding, check } of causes) {
    const fix = finding.fixes.at(0);
    // Black is a picture too, if there was no fragment before.
    const isCause =
      fix &&
      (await inspector.isFixedBy(fix.edit)) &&
      !((await inspector.hasFragments()) && (await inspector.afterEdit(fix.edit).isEmpty()));
    if (isCause) explaining.push({ check, finding: { ...finding, severity: 'warning' } });
    else others.push({ finding, check });
  }
  return [explaining, others];
}

/** Returns true when a program's inputs may be why the picture is empty. */
async function mayInputsExplainEmpty(
  { inspector, draw }: ProgramSubject,
  faults: readonly Reported<FaultCheck>[],
): Promise<boolean> {
  if (faults.length) return faults.every(({ check }) => check.mayComeFromInputs);
  // A mesh that is where the scene puts it, in a pass with no fragments, is only out of view.
  return !(await inspector.clipPositions(draw)).matchesScene || (await inspector.hasFragments());
}

/** Marks the first finding as the reason why the pass's picture is empty, if it is a warning. */
function withReasonMarked(
  { pass, evaluator }: PassInspector,
  reported: readonly Reported<Listing>[],
): Reported<Listing>[] {
  return reported.map(({ finding, check }, i) => ({
    check,
    finding:
      i === 0 && finding.severity === 'warning'
        ? { ...finding, emptyPass: pass, blanksCanvas: !evaluator.view.target }
        : finding,
  }));
}

/** A field that does not evaluate is drawn with a substitute value, which most checks must not judge. */
async function examineDespiteFieldErrors(pass: PassSubject): Promise<Reported<Listing>[]> {
  const checks = silentChecks('vertex').filter((check) => check.runsDespiteFieldErrors);
  const faults = await runUntilFound(checks, subjectsFor(pass, pass.draws));
  return faults.length && (await pass.inspector.isEmpty())
    ? withReasonMarked(pass.inspector, faults)
    : faults;
}

const comesFirst = ({ finding, check }: Reported<Listing>): boolean =>
  check.warningsComeFirst === true && finding.severity === 'warning';

/** Moves the hints that yield to just after the last warning. */
function withHintsYielding(reported: readonly Reported<Listing>[]): Reported<Listing>[] {
  const end = reported.findLastIndex(({ finding }) => finding.severity === 'warning') + 1;
  const yields = ({ finding, check }: Reported<Listing>): number =>
    Number(check.hintsYield === true && finding.severity === 'hint');
  return [...reported.slice(0, end).sort((a, b) => yields(a) - yields(b)), ...reported.slice(end)];
}

/** Runs every group of checks on one pass, and returns their findings in the order in which they are listed. */
export async function examinePass(
  timeSampler: TimeSampler,
  { excused, needsColor, upstream }: PassSetting,
): Promise<Reported<Listing>[]> {
  const { inspector } = timeSampler;
  const { problems, view } = inspector.evaluator;
  const draws = inspector.draws.filter(({ program = '' }) => !excused.has(program));
  if (!draws.length) return [];
  const isOnlyForDepth =
    draws.every(isMasked) && inspector.project.passes?.some(({ depthFrom }) => depthFrom === view.name);
  const pass: PassSubject = {
    inspector,
    timeSampler,
    draws,
    needsColor: needsColor && !(isOnlyForDepth && !view.target),
  };
  if ([...problems.values()].some(({ severity }) => severity === 'error'))
    return examineDespiteFieldErrors(pass);
  const isEmpty = !excused.size && !isOnlyForDepth && (await isEmptyByMistake(timeSampler));
  if (isEmpty && upstream && !view.target) {
    const { finding, check } = upstream;
    return [
      { check, finding: { ...finding, emptyPass: finding.emptyPass ?? inspector.pass, blanksCanvas: true } },
    ];
  }
  const ofState = await runUntilFound(silentChecks('state'), [{ ...pass, isEmpty }]);
  // The other checks would take what the state hides for a fault of the shaders or the camera.
  const fix = ofState.at(0)?.finding.fixes.at(0);
  if (isEmpty && fix && (await inspector.isFixedBy(fix.edit))) return withReasonMarked(inspector, ofState);
  const [ofVertices, faults, causes, inputs, shading]: Reported<Listing>[][] = [[], [], [], [], []];
  for (const program of programsOf(pass)) {
    const vertexFaults = await runUntilFound(
      silentChecks('vertex'),
      subjectsFor(program, await representativeDraws(program)),
    );
    const otherFaults = [
      ...(await runAll(silentChecks('varying'), program)),
      ...(await runUntilFound(silentChecks('fragment'), [program])),
    ];
    const found = [...vertexFaults, ...otherFaults];
    const followUp: FollowUpSubject = {
      ...program,
      isEmpty,
      hasFaults: found.length > 0,
      hasVertexFaults: vertexFaults.length > 0,
      inputsMayExplainEmpty: isEmpty && (await mayInputsExplainEmpty(program, found)),
    };
    ofVertices.push(...vertexFaults);
    faults.push(...otherFaults);
    causes.push(...(await runAll(silentChecks('cause'), followUp)));
    inputs.push(...(await runAll(silentChecks('input'), followUp)));
    shading.push(...(await runAll(silentChecks('shading'), followUp)));
  }
  const reasons =
    isEmpty && !ofVertices.length && !faults.length
      ? await runUntilFound(silentChecks('empty-pass'), [withoutMasked(pass)])
      : [];
  const [explaining, others] = isEmpty ? await byEffectOnEmpty(inspector, causes) : [causes, []];
  // A cause comes before its symptoms, and what is merely unset comes last.
  const reported = [
    ...ofVertices,
    ...explaining,
    ...faults,
    ...reasons,
    ...ofState,
    ...(isEmpty ? [...inputs, ...others, ...shading] : [...shading, ...inputs]),
  ].sort((a, b) => Number(comesFirst(b)) - Number(comesFirst(a)));
  const listed = withHintsYielding(reported);
  return isEmpty ? withReasonMarked(inspector, listed) : listed;
}
