import { soleCall } from '../../../expression/calls';
import { wrapping } from '../../../glsl/rewrite';
import { IDENTITY, inverse, multiply, product, type Matrix } from '../../../math/matrix';
import { rewriteShader } from '../../../project/shader-edits';
import { worldSphere, eyeToGlClip } from '../../../scene/camera/optics';
import { quote, type Finding, type Fix } from '../../finding';
import { MAX_DRAWS_READ, type PassInspector } from '../../pass-inspector';
import type { FollowUpSubject, SilentCheck } from '../check';
import { changesPicture } from '../evidence';
import { matricesOfAxes, offAxis } from '../matrices/basis';
import { capitalized, findingAt, isFirstProgram, positionFields } from '../matrices/fields';
import { needlessCalls } from '../matrices/needless-calls';
import { positionsAfter } from '../matrices/suspect';
import { cameraField, withVariables, type TextField } from '../matrices/text-fields';
import type { TimeSampler } from '../time-sampler';

/** A view that has the world's origin this near to its line of sight looks at the scene as it is meant to. */
const MAX_OFF_AXIS = 0.6;
/** Each matrix in a shader that is tried costs a compile. */
const MAX_TRIED = 3;

function inversion(field: TextField): Fix {
  const call = soleCall(field.written);
  const text = call?.name === 'inverse' ? call.args[0].text : `inverse(${field.written.trim()})`;
  return { title: call?.name === 'inverse' ? 'Remove inverse' : 'Invert it', edit: field.set(text) };
}

const messageFor = ({ name, written }: Pick<TextField, 'name' | 'written'>): string =>
  `${capitalized(name)} is ${quote(written)}, which places the camera in the world. A view matrix goes the other way, from world to eye, so the scene is moved to where the camera should be. Use the inverse.`;

/** Returns what a field's text says that it is: a view matrix, the placement of something, or neither. */
function kindOf({ project }: PassInspector, field: TextField): 'view' | 'placement' | undefined {
  const texts = withVariables(project, [field]).map(({ written }) => written);
  const text = texts.find((other) => !/^\s*\w+\s*$/.test(other)) ?? '';
  const call = soleCall(text);
  if (call?.name === 'world' || (call?.name === 'inverse' && soleCall(call.args[0].text)?.name === 'lookAt'))
    return 'placement';
  return texts.some((other) => /\blookAt\b|inverse\(\s*world\b/.test(other)) ? 'view' : undefined;
}

/** Returns the share of the meshes whose centres a view has in its volume. */
function shareInView(inspector: PassInspector, view: Matrix): number {
  const { evaluator, draws } = inspector;
  const toClip = product(eyeToGlClip(evaluator), view);
  const sample = draws.slice(0, MAX_DRAWS_READ);
  const inside = sample.filter((draw) => {
    const centre = worldSphere(evaluator, [inspector.instance(draw)])?.centre ?? [0, 0, 0];
    const [x, y, z, w] = multiply(toClip, [...centre, 1]);
    return Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) < w;
  });
  return inside.length / sample.length;
}

/** Returns true when the inverse of the view always has the scene in it, and the view at some time looks away. */
async function isBetterInverted(timeSampler: TimeSampler): Promise<boolean> {
  const always = (holds: (sample: PassInspector, view: Matrix) => boolean): Promise<boolean> =>
    timeSampler.always((sample) => Promise.resolve(holds(sample, sample.evaluator.matrix('view'))));
  return (
    !(await always((sample, view) => offAxis(view) <= MAX_OFF_AXIS || shareInView(sample, view) > 0)) &&
    (await always((sample, view) => shareInView(sample, inverse(view) ?? IDENTITY) >= 0.5))
  );
}

async function inCamera({
  inspector,
  timeSampler,
  draw,
  isEmpty,
}: FollowUpSubject): Promise<Finding | undefined> {
  const field = cameraField(inspector.project, inspector.pass, 'view');
  const kind = kindOf(inspector, field);
  if (kind === 'view' || !inverse(inspector.evaluator.matrix('view'))) return undefined;
  if (!kind && !(await isBetterInverted(timeSampler))) return undefined;
  const fix = inversion(field);
  const finding = findingAt(draw, field, 'view-not-inverted', messageFor(field), [fix]);
  if (isEmpty) return (await inspector.isFixedBy(fix.edit)) ? finding : undefined;
  if (!(await changesPicture(inspector, fix.edit))) return undefined;
  if (kind) return finding;
  // A camera may stand in a room and look at its wall, so some mesh must be missing from the picture.
  const showsAll = await timeSampler.always(async (sample) =>
    [...(await sample.fragmentCounts()).values()].every(({ all }) => all > 0),
  );
  return showsAll ? undefined : { ...finding, severity: 'hint' };
}

/** Finds a placement that stands in for the camera's view, in a binding or in the vertex shader. */
async function inProgram({ inspector, draw }: FollowUpSubject): Promise<Finding | undefined> {
  const before = await inspector.clipPositions(draw);
  if (before.matchesScene) return undefined;
  for (const { finding } of needlessCalls(inspector, draw, 'inverse').slice(0, MAX_TRIED)) {
    const after = await positionsAfter(inspector, draw, finding.fixes[0].edit);
    if (after && after.error < 0.1 * before.error) return finding;
  }
  const fields = positionFields(inspector, draw);
  const readsAny = (names: RegExp, some: readonly TextField[]): boolean =>
    withVariables(inspector.project, some).some(({ written }) => names.test(written));
  if (before.mayShow || readsAny(/\b(view|modelview|transform)\b/, fields)) return undefined;
  for (const field of fields) {
    const isOther = readsAny(/\b(model|projection|perspective|frustum|ortho)\b/, [field]);
    if (isOther || kindOf(inspector, field) === 'view' || field.value.length !== 16) continue;
    const fix = inversion(field);
    if (
      offAxis(field.value) > MAX_OFF_AXIS &&
      (await positionsAfter(inspector, draw, fix.edit))?.looksPlausible
    )
      return findingAt(draw, field, 'view-not-inverted', messageFor(field), [fix]);
  }
  const { vertex } = inspector.runnable(draw).shaders;
  for (const { node, call } of matricesOfAxes(vertex)
    .filter((own) => own.call.name === 'mat4')
    .slice(0, MAX_TRIED)) {
    const edit = rewriteShader(draw.program ?? '', vertex, wrapping(vertex, node, 'inverse(', ')'));
    if (!(await positionsAfter(inspector, draw, edit))?.looksPlausible) continue;
    const message = messageFor({ name: 'this matrix', written: call.text });
    const spot = { shader: vertex, span: vertex.tokens[node.first] };
    return findingAt(draw, spot, 'view-not-inverted', message, [{ title: 'Invert it', edit }]);
  }
  return undefined;
}

export default [
  {
    codes: ['view-not-inverted'],
    group: 'cause',
    when: ({ hasVertexFaults }) => !hasVertexFaults,
    run: async (subject) =>
      (await inProgram(subject)) ?? (isFirstProgram(subject) ? inCamera(subject) : undefined),
  },
] satisfies SilentCheck[];
