import { calleeName, covers } from '../../../glsl/parse/walk';
import { textOf } from '../../../glsl/scope';
import { findBindings } from '../../../scene/bindings';
import { uniformsOf } from '../../../scene/uniform-columns';
import { quote, type Finding, type Fix } from '../../finding';
import type { FollowUpSubject, ProgramSubject } from '../check';
import { changesPicture, differsVisibly } from '../evidence';
import { tokensText, variablesBehind } from '../language/code';
import { beforeItsSymptoms, codeFinding, codeFix, shadersOf } from '../language/code-finding';
import { hasBounds, isAlwaysReversed, isEditable, remediesFor } from '../language/domain-remedies';
import { riskyCallsIn, ZERO_POWER, type RiskyCall } from '../language/domains';
import { firstThatShows, trialWith } from '../language/trial';

/** Each further call that one fix mends costs a few compiles to find. */
const MAX_SOUGHT = 3;

/** Returns true when a smoothstep's edges are in order wherever it shows, once they are swapped. */
async function isMendedBySwap(
  subject: ProgramSubject,
  { shader, call }: RiskyCall,
  fix: Fix,
): Promise<boolean> {
  const inspector = subject.inspector.afterEdit(fix.edit);
  const draw = inspector.matchingDraw(subject.draw);
  if (!draw) return false;
  const calls = riskyCallsIn(inspector.runnable(draw).shaders[shader.stage]);
  const same = calls.filter((other) => other.call.first === call.first);
  return !(await firstThatShows({ ...subject, inspector, draw }, same));
}

/** Returns a call, and the later ones that have the same fault. */
async function withItsLikes(
  subject: ProgramSubject,
  risky: RiskyCall,
  all: readonly RiskyCall[],
): Promise<RiskyCall[]> {
  const found = [risky];
  let rest = all
    .slice(all.indexOf(risky) + 1)
    .filter((other) => other.shader === risky.shader && other.domain === risky.domain && isEditable(other));
  if (isAlwaysReversed(risky)) return [risky, ...rest.filter(isAlwaysReversed)];
  while (found.length <= MAX_SOUGHT) {
    // Arguments cannot be reordered both in a call and in one inside it.
    const apart = rest.filter(
      ({ call }) => !hasBounds(risky) || !found.some((each) => covers(each.call, call.first)),
    );
    const next = await firstThatShows(subject, apart);
    if (!next) break;
    found.push(next);
    rest = rest.slice(rest.indexOf(next) + 1);
  }
  return found;
}

async function fixesFor(
  subject: ProgramSubject,
  risky: RiskyCall,
  all: readonly RiskyCall[],
): Promise<Fix[]> {
  const remedies = remediesFor(risky);
  if (!remedies.length) return [];
  const alike = (await withItsLikes(subject, risky, all)).map(remediesFor).filter(({ length }) => length);
  const more = alike.length > 1 ? `, and mend ${alike.length - 1} more like it` : '';
  const fixes = remedies.map(({ title }, i) =>
    codeFix(
      subject.draw,
      risky.shader,
      title + more,
      alike.flatMap((each) => each[i].textEdits),
    ),
  );
  const needsProof = calleeName(risky.call) === 'smoothstep' && !isAlwaysReversed(risky);
  return needsProof && !(await isMendedBySwap(subject, risky, fixes[1])) ? [] : fixes;
}

/** Returns true unless the arguments occur at this one moment only, as they may when the time is 0. */
async function recurs(subject: ProgramSubject, { substitution }: RiskyCall): Promise<boolean> {
  const trial = trialWith(subject, [substitution]);
  let samples = 0;
  const isOnlyNow = await subject.timeSampler.always(
    async (sample) => !samples++ || !(await differsVisibly(sample, trial(sample))),
  );
  return !isOnlyNow || samples === 1;
}

/** Returns true when the result is visibly wrong on this machine, and not only at risk on others. */
async function goesWrongHere(subject: FollowUpSubject, risky: RiskyCall, fix?: Fix): Promise<boolean> {
  const { inspector, draw, draws, isEmpty, hasFaults, hasVertexFaults } = subject;
  if (risky.shader.stage === 'vertex' && !hasBounds(risky)) {
    const positions = await inspector.clipPositions(draw);
    if (positions.fractionWhere((point) => !point.every(Number.isFinite)) > 0) return true;
  }
  if (isEmpty) return !(await trialWith(subject, [risky.substitution])(inspector).isEmpty());
  if (hasVertexFaults) return false;
  const isMended = async (): Promise<boolean> => fix !== undefined && changesPicture(inspector, fix.edit);
  if (hasBounds(risky))
    return risky.ranges[1].low > risky.ranges[2].high && calleeName(risky.call) === 'clamp' && isMended();
  const counts = await inspector.fragmentCounts();
  const hasNans = draws.some((each) => counts.get(each)?.notNumbers);
  return hasNans && (hasFaults || isMended());
}

/** Whether a call is like `clamp(0.0, 1.0, x)`, which is a mistake whatever x comes from. */
const hasValueLast = ({ call, ranges: [a, b] }: RiskyCall): boolean =>
  calleeName(call) === 'clamp' && a.low === a.high && b.low === b.high && a.low < b.low;

/** Leaves out the calls that depend on a uniform which nothing supplies, since its value is not the user's. */
function suspectsOf(subject: ProgramSubject): RiskyCall[] {
  const { inspector, draw } = subject;
  const unset = inspector
    .runnable(draw)
    .uniforms.filter((uniform) => !findBindings(inspector.bindingContext(draw), uniform).some(Boolean))
    .map(({ name }) => /^\w+/.exec(name)?.[0]);
  const usesUnset = ({ shader, call }: RiskyCall): boolean =>
    [...variablesBehind(shader, call)].some(
      ({ storage, name }) => storage === 'uniform' && unset.includes(name),
    );
  // Nearly every highlight has a base that may be 0, so the exponent must be seen to be at fault.
  const hasHarmlessExponent = ({ shader, call, ranges }: RiskyCall): boolean => {
    const names = [...variablesBehind(shader, call.args[1])].map(({ name }) => name);
    const isZero = uniformsOf(draw).some(
      ([{ name, type }, [value]]) =>
        type.name === 'float' && value <= 0 && names.includes(name.split(/\W/)[0]),
    );
    return ranges[1].high > 0 && !isZero;
  };
  return shadersOf(subject)
    .flatMap(riskyCallsIn)
    .filter((risky) => risky.domain !== ZERO_POWER || !hasHarmlessExponent(risky))
    .filter((risky) => isAlwaysReversed(risky) || hasValueLast(risky) || !unset.length || !usesUnset(risky));
}

async function undefinedResult(subject: FollowUpSubject): Promise<Finding | undefined> {
  // The calls that are likeliest to give NaN come first.
  const rank = (risky: RiskyCall): number =>
    ['pow', 'clamp', 'smoothstep'].indexOf(calleeName(risky.call)) - Number(isAlwaysReversed(risky)) / 2;
  const suspects = suspectsOf(subject).sort((a, b) => rank(a) - rank(b));
  const risky = await firstThatShows(subject, suspects);
  if (!risky || !(isAlwaysReversed(risky) || (await recurs(subject, risky)))) return undefined;
  const { shader, call, domain } = risky;
  const fixes = await fixesFor(subject, risky, suspects);
  const isWarning = await goesWrongHere(subject, risky, fixes.at(0));
  const spell = isEditable(risky) ? textOf : tokensText;
  const fault = domain.fault(call.args.map((arg) => quote(spell(shader, arg))));
  const effect = isWarning
    ? 'That spoils the picture here.'
    : 'It may look right on this machine, and not on the next.';
  const guard = domain.guards.length ? ' Keep the argument in range.' : '';
  const order = hasBounds(risky)
    ? ` Put the lower ${calleeName(call) === 'clamp' ? 'bound' : 'edge'} first.`
    : '';
  return codeFinding(subject.draw, shader, call, {
    code: 'undefined-result',
    message: `${calleeName(call)} is called where ${fault}, and GLSL leaves that result undefined. ${effect}${guard}${order}`,
    fixes,
    isWarning,
  });
}

export default beforeItsSymptoms({ codes: ['undefined-result'], run: undefinedResult });
