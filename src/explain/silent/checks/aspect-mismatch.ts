import { multiplyOnLeft } from '../../../expression/edit';
import { replacement, type TextEdit } from '../../../glsl/rewrite';
import { multiply, type Matrix } from '../../../math/matrix';
import { significant } from '../../../math/scalar';
import { dot } from '../../../math/vector';
import { isSlider } from '../../../project/variable-edits';
import type { Draw } from '../../../scene/frame';
import type { Finding, Fix } from '../../finding';
import { MAX_DRAWS_READ, type PassInspector } from '../../pass-inspector';
import type { FollowUpSubject, SilentCheck } from '../check';
import { drawFinding, lastWrite } from '../draw-finding';
import { changesPicture } from '../evidence';
import { capitalized, findingAt, isFirstProgram } from '../matrices/fields';
import { lensOf, type Lens } from '../matrices/lenses';
import { rewriteField } from '../matrices/text-fields';

/** A circle that is stretched by less than this looks round. */
const MAX_STRETCH = 1.05;
/** The fit uses about this many vertices. */
const SAMPLE_SIZE = 64;

/** Returns the width ÷ height of the view that a projection is made for. */
const aspectOf = (m: Matrix): number => Math.hypot(m[1], m[5]) / Math.hypot(m[0], m[4]);

const viewAspect = ({ frame }: PassInspector): number => frame.width / frame.height;

function isStretched(inspector: PassInspector, aspect: number): boolean {
  const stretch = Math.abs(Math.log(aspect / viewAspect(inspector)));
  return Number.isFinite(stretch) && stretch > Math.log(MAX_STRETCH);
}

/** Returns the aspect that the vertex shader really uses, if its x and y are multiples of those in eye space. */
async function measuredAspect(inspector: PassInspector, draw: Draw): Promise<number | undefined> {
  const { evaluator } = inspector;
  const { points } = await inspector.clipPositions(draw);
  const modelview = multiply(evaluator.matrix('view'), evaluator.matrix('model', inspector.instance(draw)));
  const indexes = [...points.keys()].filter((i) => i % Math.ceil(points.length / SAMPLE_SIZE) === 0);
  const inEye = indexes.map((i) => multiply(modelview, [...draw.mesh.position(i % draw.mesh.vertices), 1]));
  const [x, y] = [0, 1].map((axis) => {
    const [from, to] = [inEye.map((point) => point[axis]), indexes.map((i) => points[i][axis])];
    return dot(from, to) ** 2 > 0.9999 * dot(from, from) * dot(to, to)
      ? dot(from, to) / dot(from, from)
      : NaN;
  });
  return Math.abs(y / x) || undefined;
}

function fixesFor(inspector: PassInspector, draw: Draw, { field, builder, toGlClip }: Lens): Fix[] {
  const args = builder?.args ?? [];
  const widened = (side: number): TextEdit => {
    const { text } = args[side + 2];
    return replacement(args[side], `${/^-?[\w.]+$/.test(text) ? text : `(${text})`} * aspect`);
  };
  const isUpright = toGlClip[0] * toGlClip[5] > 0 && toGlClip[12] === 0 && toGlClip[13] === 0;
  const textEdits =
    builder?.name === 'perspective'
      ? [replacement(args[1], 'aspect')]
      : builder && isUpright
        ? [0, 1].map(widened)
        : [];
  const scale = `scale(${significant(aspectOf(toGlClip), 4)} / aspect, 1)`;
  const fixes = [
    { title: `Write ${textEdits.map(({ text }) => text).join(', ')}`, edit: rewriteField(field, textEdits) },
    { title: `Multiply it by ${scale}`, edit: field.set(multiplyOnLeft(scale, field.written)) },
  ];
  const fix = fixes.find(({ edit }) => {
    const after = inspector.afterEdit(edit);
    const own = after.matchingDraw(draw);
    return (
      own && !after.evaluator.problems.size && !isStretched(after, aspectOf(lensOf(after, own).toGlClip))
    );
  });
  return fix ? [fix] : [];
}

function symptom(inspector: PassInspector, aspect: number): string {
  const stretch = viewAspect(inspector) / aspect;
  const shape = stretch > 1 ? 'as wide as it is high' : 'as high as it is wide';
  return `is made for a width ÷ height of ${significant(aspect, 3)}, but the view’s is ${significant(viewAspect(inspector), 3)}. A circle comes out ${significant(Math.max(stretch, 1 / stretch), 3)} times ${shape}.`;
}

async function mismatchIn(inspector: PassInspector, draw: Draw): Promise<Finding | undefined> {
  const lens = lensOf(inspector, draw);
  const positions = await inspector.clipPositions(draw);
  const aspect = aspectOf(lens.toGlClip);
  const isPerspective = lens.toGlClip[11] !== 0;
  if (lens.isCamera && !positions.eyePoints) {
    const isOwnPerspective = positions.points.some(
      ([, , , w]) => Math.abs(w - positions.points[0][3]) > 1e-3,
    );
    const measured = isOwnPerspective ? await measuredAspect(inspector, draw) : undefined;
    if (!measured || !isStretched(inspector, measured)) return undefined;
    const { vertex } = inspector.runnable(draw).shaders;
    const message = `The vertex shader’s own projection ${symptom(inspector, measured)} Divide x by the view’s aspect.`;
    const finding = drawFinding(
      draw,
      'aspect-mismatch',
      message,
      [],
      vertex,
      lastWrite(vertex, 'gl_Position'),
    );
    return { ...finding, severity: 'hint' };
  }
  // With no projection, or with a box around flat shapes, the coordinates are meant as fractions of the view.
  const isFlat = inspector.draws.every((other) =>
    ['quad', 'rect'].some((mesh) => inspector.instance(other).mesh === mesh),
  );
  // Sides that are on sliders are meant to be moved one by one.
  const hasSliders =
    lens.builder?.name !== 'perspective' &&
    lens.builder?.args.slice(0, 2).some(({ text }) => isSlider(inspector.project, text));
  if (!isStretched(inspector, aspect) || hasSliders || (!isPerspective && (!lens.builder || isFlat)))
    return undefined;
  if (!isStretched(inspector, (await measuredAspect(inspector, draw)) ?? aspect)) return undefined;
  const fixes = fixesFor(inspector, draw, lens);
  if (!fixes.length || !(await changesPicture(inspector, fixes[0].edit))) return undefined;
  const message = `${capitalized(lens.field.name)} ${symptom(inspector, aspect)} The name “aspect” is always the view’s.`;
  const finding = findingAt(draw, lens.field, 'aspect-mismatch', message, fixes);
  return lens.builder?.name === 'perspective' ? finding : { ...finding, severity: 'hint' };
}

async function aspectMismatch({ inspector }: FollowUpSubject): Promise<Finding | undefined> {
  const onePerProgram = new Map(inspector.draws.toReversed().map((draw) => [draw.program, draw]));
  for (const draw of [...onePerProgram.values()].slice(-MAX_DRAWS_READ)) {
    const finding = await mismatchIn(inspector, draw);
    if (finding) return finding;
  }
  return undefined;
}

/** A texture may be shown in any shape. Only a colour picture with the canvas's size is sure to keep its own. */
function keepsItsShape({ inspector, needsColor }: FollowUpSubject): boolean {
  const { target, cameraPath } = inspector.evaluator.view;
  return (
    !inspector.evaluator.quad &&
    (!target || (needsColor && !target.size && !target.cube && cameraPath === 'camera'))
  );
}

export default [
  {
    codes: ['aspect-mismatch'],
    group: 'cause',
    when: (subject) =>
      !subject.isEmpty && !subject.hasVertexFaults && isFirstProgram(subject) && keepsItsShape(subject),
    run: aspectMismatch,
  },
] satisfies SilentCheck[];
