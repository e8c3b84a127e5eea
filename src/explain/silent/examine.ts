import { inverse } from '../../math/matrix';
import { passesOf } from '../../project/passes';
import type { Project } from '../../project/types';
import { sourcesOf, type Draw, type Frame } from '../../scene/frame';
import { frameAt, type FrameInputs } from '../../scene/names';
import type { Runnables } from '../../scene/runnable';
import type { Finding } from '../finding';
import { PassInspector, type CheckContext } from '../pass-inspector';
import { missingAttributes, unsetUniforms } from './inputs';
import { collapse, misplacing } from './matrices';
import { skewedNormals } from './normals';
import { colorNotANumber, positionNotANumber } from './not-a-number';
import { outOfSight } from './out-of-sight';
import { TimeSampler } from './time-sampler';
import { anglesInDegrees, colorInBytes } from './units';
import { allDiscarded, isBlackOnPurpose, sameAsBackground } from './unseen';
import { unwrittenColor, unwrittenPosition, unwrittenVaryings } from './unwritten';

// The mistakes that no compiler reports.

export interface Examinee {
  project: Project;
  runnables: Runnables;
  /** Programs that are broken or have run away. That is already told, and explains whatever they leave out. */
  excused: ReadonlySet<string>;
  frameInputs: FrameInputs;
  frame: Frame;
  isPlaying: boolean;
}

/** How many nodes of one program, or of one empty picture, have their vertices read. */
const MAX_READ = 6;

async function firstOf(checks: readonly (() => Promise<Finding | undefined>)[]): Promise<Finding[]> {
  for (const check of checks) {
    const finding = await check();
    if (finding) return [finding];
  }
  return [];
}

/** The first draw tells about the program. Those whose own matrices are odd may each have a fault of their own. */
async function telling(inspector: PassInspector, draws: readonly Draw[]): Promise<Draw[]> {
  const counts = await inspector.fragments();
  const isOdd = (draw: Draw): boolean => {
    const model = inspector.evaluator.matrix('model', inspector.instance(draw));
    const isProjective = model[3] !== 0 || model[7] !== 0 || model[11] !== 0;
    const hasOverrides = inspector.instance(draw).overriders.length > 0 && !counts.get(draw)?.all;
    return isProjective || hasOverrides || (!counts.get(draw)?.all && !inverse(model));
  };
  return [...new Set([draws[0], ...draws.filter(isOdd)])].slice(0, MAX_READ);
}

/** What is wrong with a program, whether or not anything else shows. */
async function faultsOf(
  sampler: TimeSampler,
  draws: readonly Draw[],
  needsColor: boolean,
): Promise<Finding[]> {
  const { inspector } = sampler;
  const ofVertices = (draw: Draw): (() => Promise<Finding | undefined>)[] =>
    [unwrittenPosition, positionNotANumber, misplacing, collapse].map((check) => () => check(sampler, draw));
  return [
    ...(await firstOf((await telling(inspector, draws)).flatMap(ofVertices))),
    ...unwrittenVaryings(sampler, draws[0]),
    ...(await firstOf(
      [
        ...(needsColor ? [unwrittenColor, colorNotANumber] : []),
        ...(inspector.evaluator.view.target?.keep ? [] : [allDiscarded]),
      ].map((check) => () => check(sampler, draws)),
    )),
  ];
}

async function whyEmpty(inspector: PassInspector, draws: readonly Draw[]): Promise<Finding[]> {
  const [counts, { size }] = [await inspector.fragments(), await inspector.picture()];
  const findings: Finding[] = [];
  const covering = draws.find((draw) => (counts.get(draw)?.all ?? 0) > Math.min(2, size.width - 1));
  if (covering) return [await sameAsBackground(inspector, covering)];
  for (const draw of draws.slice(0, MAX_READ))
    findings.push(...[await outOfSight(inspector, draw, findings)].filter((found) => found !== undefined));
  return findings;
}

/** Two seconds' worth. Until then, a picture that reads itself may still be growing out of nothing. */
const FRAMES_TO_GROW = 120;

function mayStillGrow({ evaluator: { dependencies, frameInputs } }: PassInspector): boolean {
  return (
    dependencies.has('feedback') && (dependencies.has('mouse') || frameAt(frameInputs.time) < FRAMES_TO_GROW)
  );
}

/** What the rest of the frame says about one pass. */
interface Setting {
  excused: ReadonlySet<string>;
  /** Its colour is shown or read, and not only its depth. */
  needsColor: boolean;
  /** What went wrong in the textures before it. That explains a picture with nothing in it. */
  upstream: Finding | undefined;
}

const emptying = ({ pass, evaluator }: PassInspector, finding: Finding): Finding => ({
  ...finding,
  emptyPass: pass,
  blanksCanvas: !evaluator.view.target,
});

async function examineView(
  sampler: TimeSampler,
  { excused, needsColor, upstream }: Setting,
): Promise<Finding[]> {
  const { inspector } = sampler;
  const draws = inspector.draws.filter(({ program = '' }) => !excused.has(program));
  if (!draws.length) return [];
  const byProgram = [...new Set(draws.map(({ program }) => program))].map((name) =>
    draws.filter(({ program }) => program === name),
  );
  // A field that does not evaluate has a stand-in, about which there is nothing to say.
  if ([...inspector.evaluator.problems.values()].some(({ severity }) => severity === 'error')) {
    const found = await firstOf(draws.slice(0, MAX_READ).map((draw) => () => collapse(sampler, draw)));
    return found.length && (await inspector.isEmpty()) ? [emptying(inspector, found[0])] : found;
  }
  const isEmpty =
    !excused.size &&
    !(mayStillGrow(inspector) && [...(await inspector.fragments()).values()].some(({ all }) => all)) &&
    (await sampler.always((other) => other.isEmpty())) &&
    !(await isBlackOnPurpose(inspector));
  if (isEmpty && upstream && !inspector.evaluator.view.target)
    return [{ ...upstream, emptyPass: upstream.emptyPass ?? inspector.pass, blanksCanvas: true }];
  const [faults, inputs, others]: Finding[][] = [[], [], []];
  for (const own of byProgram) {
    const found = await faultsOf(sampler, own, needsColor);
    faults.push(...found);
    const isOpen =
      isEmpty &&
      found.every(({ code }) => ['singular-matrix', 'not-a-number', 'all-discarded'].includes(code));
    const isInView =
      isOpen &&
      (found.length > 0 ||
        (await inspector.clipPositions(own[0])).error > 1e-3 ||
        [...(await inspector.fragments()).values()].some(({ all }) => all));
    inputs.push(
      ...missingAttributes(inspector, own[0], isInView),
      ...(await unsetUniforms(inspector, own, isInView)),
    );
    if (!inspector.evaluator.view.target)
      others.push(...colorInBytes(own[0].program ?? '', inspector.runnable(own[0]).shaders.fragment));
    if (!isEmpty && !found.length)
      others.push(...[await skewedNormals(inspector, own)].filter((skew) => skew !== undefined));
  }
  const reasons = isEmpty && !faults.length ? await whyEmpty(inspector, draws) : [];
  const findings = [
    ...inputs.filter(({ code, severity }) => code === 'missing-attribute' && severity === 'warning'),
    ...faults,
    ...reasons,
  ];
  findings.push(...inputs.filter((finding) => !findings.includes(finding)), ...others);
  return findings.map((finding, i) =>
    isEmpty && !i && finding.severity === 'warning' ? emptying(inspector, finding) : finding,
  );
}

export async function examine(
  checkContext: CheckContext,
  { project, runnables, excused, frameInputs, isPlaying, frame }: Examinee,
): Promise<Finding[]> {
  const findings = new Map<string, Finding>();
  const sources = sourcesOf(frame.passes);
  let upstream: Finding | undefined;
  for (const [pass, { target, name }] of passesOf(project).entries()) {
    const needsColor =
      !target ||
      sources.some((source) =>
        source.kind === 'pass'
          ? !source.isDepth && source.pass.target?.name === name
          : source.kind === 'previous' && !source.isDepth && source.pass === name,
      );
    const sampler = new TimeSampler(
      new PassInspector(checkContext, project, runnables, frameInputs, pass),
      frameInputs,
      isPlaying,
    );
    for (const finding of await examineView(sampler, { excused, needsColor, upstream })) {
      if (target && finding.severity === 'warning') upstream ??= finding;
      const key = JSON.stringify([
        finding.code,
        finding.program,
        finding.stage,
        finding.line,
        finding.line ?? finding.message,
        finding.code === 'unset-uniform' && finding.message,
      ]);
      if (!findings.has(key) || (finding.blanksCanvas && !findings.get(key)?.blanksCanvas))
        findings.set(key, finding);
    }
  }
  return [...findings.values(), ...anglesInDegrees(project)];
}
