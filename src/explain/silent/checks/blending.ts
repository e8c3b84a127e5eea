import type { Edit } from '../../../project/edits';
import { allNodes } from '../../../project/nodes';
import { setPass } from '../../../project/pass-edits';
import { blendsOf, mixesConstants, wholeBlend, type BlendFields } from '../../../project/render-state/blend';
import type { Comparison } from '../../../project/render-state/depth';
import { sorted } from '../../../scene/draw-order';
import type { InputsWithPasses } from '../../../scene/evaluate-frame';
import type { Finding } from '../../finding';
import { COLOR_TOLERANCE } from '../../pass-inspector';
import type { FollowUpSubject, SilentCheck, StateSubject } from '../check';
import { drawFinding, quotedName } from '../draw-finding';
import { changeBetween, changesPicture } from '../evidence';
import { isFirstProgram } from '../matrices/fields';
import { changingState } from '../state-owner';

/** A wrong order that changes less than this share of what is drawn is only a hint, and far less is not named. */
const SHARES = { warning: 0.05, hint: 0.01 };

function invalidFactors({ inspector, draws }: StateSubject): Finding | undefined {
  for (const draw of draws) {
    const all = blendsOf(draw.state.blend).map(wholeBlend);
    if (!mixesConstants(all)) continue;
    const [color, alpha] = ['constant-color', 'constant-alpha'].map((word) =>
      all.flatMap(({ src, dst }) => [src, dst]).find((factor) => factor.includes(word)),
    );
    const mended = all.map(
      (blend) =>
        JSON.parse(JSON.stringify(blend).replaceAll('constant-color', 'constant-alpha')) as BlendFields,
    );
    const blend = Array.isArray(draw.state.blend) ? mended : mended[0];
    return drawFinding(
      draw,
      'blend-invalid',
      `WebGL refuses the blend factors “${color}” and “${alpha}” together, so ${quotedName(draw)} is drawn with no blending. Use the constant’s colour in both, or its alpha in both.`,
      [{ title: 'Use the constant’s alpha in both', edit: changingState(inspector, draw, { blend }) }],
    );
  }
  return undefined;
}

const makingOpaque =
  (depthFunc: Comparison): Edit =>
  (draft) => {
    const owners = [
      ...Object.values(draft.programs),
      ...(draft.passes ?? []),
      ...allNodes(draft.scene).map(({ node }) => node),
    ];
    for (const { state } of owners)
      if (state) Object.assign(state, { blend: 'none', depthWrite: true, depthFunc });
  };

async function blendOrder({ inspector }: FollowUpSubject): Promise<Finding | undefined> {
  const edit = setPass(inspector.pass, { sort: 'blended-last' });
  // The engine fetches the code that sorts only for a project that asks for it.
  const inputs: InputsWithPasses = { ...inspector.evaluator.canvas, sorted };
  const trial = inspector.at(inputs).afterEdit(edit);
  const places = new Map(trial.draws.map(({ address }, index) => [address, index]));
  const order = inspector.draws.map(({ address }) => places.get(address) ?? 0);
  const early = order.findIndex((place, i) => place > order[i + 1]);
  if (early < 0) return undefined;
  const share = (await changeBetween(inspector, trial)).either(4 * COLOR_TOLERANCE);
  // If equal depths matter, the shapes lie in one plane, and were put in order on purpose.
  if (
    share < SHARES.hint ||
    (await changesPicture(inspector.afterEdit(makingOpaque('lequal')), makingOpaque('less')))
  )
    return undefined;
  const [draw, next] = inspector.draws.slice(early);
  const effect =
    draw.state.depthWrite === false
      ? 'what lies behind a blended node is painted over it'
      : 'a blended node writes its depth, and what lies behind it then fails the depth test';
  const message = `${quotedName(draw)} is blended, but is drawn before ${quotedName(next)}. In this order ${effect}. Draw solid nodes first, and then blended ones from far to near.`;
  return {
    ...drawFinding(draw, 'blend-order', message, [
      { title: 'Draw blended nodes last, from far to near', edit },
    ]),
    severity: share < SHARES.warning ? 'hint' : 'warning',
  };
}

function mayBeOutOfOrder(subject: FollowUpSubject): boolean {
  const { draws, evaluator } = subject.inspector;
  return (
    subject.needsColor &&
    !subject.isEmpty &&
    isFirstProgram(subject) &&
    evaluator.view.sort !== 'blended-last' &&
    draws.length > 1 &&
    draws.some(({ state }) => state.blend !== 'none') &&
    // A blend that adds nothing of the source makes a hole, which must come first.
    draws.every(({ state }) => blendsOf(state.blend).every((blend) => wholeBlend(blend).src !== 'zero')) &&
    // The stencil, and a draw with no depth test, depend on the order that the user chose.
    draws.every(({ state }) => !state.stencil && (state.depthTest || state.blend === 'none'))
  );
}

export default [
  { codes: ['blend-invalid'], group: 'state', run: invalidFactors },
  { codes: ['blend-order'], group: 'shading', when: mayBeOutOfOrder, run: blendOrder },
] satisfies SilentCheck[];
