import { argumentsOf, changeArguments, type Evaluate } from '../../../expression/arguments';
import { SLOTS } from '../../../glsl/translate/instrument';
import { mapPoint } from '../../../math/matrix';
import { significant } from '../../../math/scalar';
import { volumeOf, type Volume } from '../../../math/volume';
import { together, type Edit } from '../../../project/edits';
import { isSlider, setSliders } from '../../../project/variable-edits';
import { asFloats, hasValue } from '../../../render/readback';
import { worldCorners } from '../../../scene/camera/optics';
import type { Finding } from '../../finding';
import type { PassInspector } from '../../pass-inspector';
import type { FollowUpSubject, SilentCheck } from '../check';
import { changesPicture, shareChangedBy } from '../evidence';
import { findingAt, isFirstProgram } from '../matrices/fields';
import { lensOf, type Lens } from '../matrices/lenses';

/** The number of values in a depth buffer of 24 bits. */
const DEPTH_VALUES = 2 ** 24;
/** Nearer than this many times the near plane's distance, a depth step is under 1 / 50,000 of the distance. */
const MIN_DISTANCE_RATIO = 300;
/** How many draws are measured for their distance. */
const MAX_MEASURED = 50;

/** Returns how far apart two surfaces at a distance must be, to get different depths. */
const depthStep = ({ near, far }: Pick<Volume, 'near' | 'far'>, distance: number): number =>
  (distance ** 2 * (far - near)) / (far * near * DEPTH_VALUES);

/** Returns an edit that moves the near plane, and keeps the field of view. */
function movingNear({ evaluator, project }: PassInspector, { field, builder }: Lens, factor: number): Edit {
  const evaluate: Evaluate = (text) => evaluator.evaluate(text);
  const changes = argumentsOf(field.written, builder?.index ?? 0, evaluate)
    .filter(({ name }) => /^[lrbtn]$/.test(name))
    .map((argument) => ({ argument, component: 0, to: significant(argument.values[0] * factor, 6) }));
  const { text, sliders } = changeArguments(field.written, changes, evaluate, (name) =>
    isSlider(project, name),
  );
  return together(field.set(text), setSliders(sliders));
}

/** Returns the distances of the surfaces that show, from their depths, nearest first. */
async function shownDistances(inspector: PassInspector, { near, far }: Volume): Promise<number[]> {
  const words = await inspector.readInstrumented(inspector.draws, { slot: SLOTS.facts });
  const floats = asFloats(words);
  return Array.from({ length: words.length / 4 }, (_, i) => i)
    .filter((i) => hasValue(words, i))
    .map((i) => (near * far) / (far - floats[4 * i + 1] * (far - near)))
    .sort((a, b) => a - b);
}

async function depthPrecision({ inspector, draw }: FollowUpSubject): Promise<Finding | undefined> {
  const { evaluator, draws } = inspector;
  const lens = lensOf(inspector, draw);
  const volume = volumeOf(lens.toGlClip);
  if (!volume || volume.isParallel || !lens.builder || !(volume.near > 0 && volume.near < volume.far))
    return undefined;
  const instances = draws.slice(0, MAX_MEASURED).map((other) => inspector.instance(other));
  const ofCorners = worldCorners(evaluator, instances)
    .map((corner) => volume.forward * mapPoint(evaluator.matrix('view'), corner)[2])
    .sort((a, b) => a - b);
  if (!ofCorners.some((distance) => distance > MIN_DISTANCE_RATIO * volume.near)) return undefined;
  // The depths of a very near plane are too coarse to tell a distance, so then the meshes' boxes tell it.
  const isTooCoarse = ofCorners[0] > 0 && depthStep(volume, ofCorners[0]) > ofCorners[0] / 10;
  const distances = isTooCoarse ? ofCorners : await shownDistances(inspector, volume);
  const near = significant((distances.at(0) ?? 0) / 5, 1);
  if (!(near >= 4 * volume.near && near < volume.far)) return undefined;
  const edit = movingNear(inspector, lens, near / volume.near);
  if (!(await changesPicture(inspector, edit))) return undefined;
  // Surfaces in one plane fight wherever the near plane is, and a shader that shows depth always follows it.
  const left = await shareChangedBy(
    inspector.afterEdit(edit),
    movingNear(inspector, lens, (0.6 * near) / volume.near),
  );
  if (left > (await shareChangedBy(inspector, edit)) / 4) return undefined;
  const distance = distances[distances.length >> 1];
  const step = (at: number): number => significant(depthStep({ near: at, far: volume.far }, distance), 2);
  const message = `The near plane is at ${significant(volume.near, 3)}, and most depth values are spent just behind it. At a distance of ${significant(distance, 2)}, one depth step is ${step(volume.near)}, so surfaces that are closer together fight. With the near plane at ${near}, the step is ${step(near)}.`;
  return findingAt(draw, lens.field, 'depth-precision', message, [
    { title: `Move the near plane to ${near}`, edit },
  ]);
}

export default [
  {
    codes: ['depth-precision'],
    group: 'cause',
    when: (subject) =>
      !subject.hasVertexFaults &&
      isFirstProgram(subject) &&
      !subject.inspector.evaluator.quad &&
      subject.inspector.draws.some(({ state }) => state.depthTest),
    run: depthPrecision,
  },
] satisfies SilentCheck[];
