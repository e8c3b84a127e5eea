import { blendFormula, hidesAlphaZero, readsStoredAlpha } from '../../../project/render-state/blend-effects';
import type { StateOverride } from '../../../project/render-state/registry';
import type { SilentCode } from '../../../project/silent-codes';
import { isMasked } from '../../../scene/draw-state';
import type { Draw } from '../../../scene/frame';
import type { Finding, Fix } from '../../finding';
import { MAX_DRAWS_READ, SPECK_PIXELS, type PassInspector } from '../../pass-inspector';
import type { SilentCheck, StateSubject } from '../check';
import { drawFinding, quotedName } from '../draw-finding';
import { changesPicture } from '../evidence';
import { changingState } from '../state-owner';
import { facesOf, passesAt, possibleValues, testsStencil, writesStencil } from '../stencil-values';

// Finds draws that are in view, and that their render state hides. Masks and portals hide things on purpose, so a draw
// is named only if the whole picture is empty, or if it could never show.

interface Suspicion {
  message: string;
  /** The first of these that shows the draw is offered as the fix. With none, the state is not the cause. */
  changes: [title: string, changes: StateOverride][];
}

async function showsAfter({ inspector, isEmpty }: StateSubject, { edit }: Fix): Promise<boolean> {
  if (!isEmpty) return changesPicture(inspector, edit);
  // Black is a picture too, if there was no fragment before.
  return (await inspector.hasFragments())
    ? !(await inspector.afterEdit(edit).isEmpty())
    : inspector.afterEdit(edit).hasFragments();
}

/** Reports the first of some draws for which a change of state is seen to help. One draw stands for all with its state. */
async function firstProven(
  subject: StateSubject,
  code: SilentCode,
  draws: readonly Draw[],
  suspect: (draw: Draw) => Suspicion | undefined,
): Promise<Finding | undefined> {
  const distinct = new Map<Draw['state'], Draw>();
  for (const draw of draws) if (!distinct.has(draw.state)) distinct.set(draw.state, draw);
  let tried = 0;
  for (const draw of distinct.values()) {
    const suspicion = suspect(draw);
    if (suspicion && tried++ === MAX_DRAWS_READ) break;
    for (const [title, changes] of suspicion?.changes ?? []) {
      const fix = { title, edit: changingState(subject.inspector, draw, changes) };
      if (suspicion && (await showsAfter(subject, fix)))
        return drawFinding(draw, code, suspicion.message, [fix]);
    }
  }
  return undefined;
}

const drawsBefore = ({ draws }: PassInspector, draw: Draw): Draw[] => draws.slice(0, draws.indexOf(draw));

const writesDepth = ({ state }: Draw): boolean => state.depthTest && state.depthWrite !== false;

/** The draws that are meant to be seen. One that marks the stencil for another may fail its own tests on purpose. */
function meantToShow({ draws }: StateSubject): Draw[] {
  const lastTest = draws.findLastIndex(testsStencil);
  return draws.filter((draw, index) => !isMasked(draw) && !(index < lastTest && writesStencil(draw)));
}

const hasNoFragments = async ({ inspector, isEmpty }: StateSubject): Promise<boolean> =>
  isEmpty && !(await inspector.hasFragments());

async function stencilRejected(subject: StateSubject): Promise<Finding | undefined> {
  const { inspector } = subject;
  const isAllLost = await hasNoFragments(subject);
  return firstProven(subject, 'all-stencil-failed', meantToShow(subject).filter(testsStencil), (draw) => {
    const faces = facesOf(draw);
    // Its own triangles, and the later nodes with its state, may pass thanks to what it writes.
    const last = inspector.draws.findLastIndex(({ state }) => state === draw.state);
    const values = possibleValues(inspector.draws.slice(0, last + 1));
    const canPass =
      inspector.evaluator.view.depthFrom !== undefined ||
      faces.some((face) => values.some((value) => passesAt(face, value)));
    if (canPass && !isAllLost) return undefined;
    const [{ func, ref, mask }] = faces;
    const later = inspector.draws.slice(last + 1).find(writesStencil);
    const test = `“${func}” with the reference ${ref}${mask === 255 ? '' : ` and the mask ${mask}`}`;
    const why =
      func === 'never'
        ? 'Its function is “never”.'
        : canPass
          ? `It tests ${test}, and no pixel that it covers has such a value.`
          : values.length > 1
            ? `It tests ${test}, but the draws before it can leave only ${values.slice(0, 6).join(', ')}${values.length > 6 ? '…' : ''}.`
            : `It tests ${test}, but the stencil is still 0 everywhere: ${later ? `${quotedName(later)} writes it only afterwards. Draw that node first` : 'nothing before it in this pass writes another value'}.`;
    const marked = canPass ? undefined : values.findLast((value) => value !== ref);
    const stencil = draw.state.stencil || {};
    return {
      message: `Every fragment of ${quotedName(draw)} fails the stencil test. ${why}`,
      changes: [
        ...(marked && func === 'equal'
          ? ([
              [`Set the reference to ${marked}`, { stencil: { ...stencil, ref: marked } }],
            ] satisfies Suspicion['changes'])
          : []),
        ['Switch the stencil test off', { stencil: false }],
      ],
    };
  });
}

async function depthRejected(subject: StateSubject): Promise<Finding | undefined> {
  const { inspector } = subject;
  const isAllLost = await hasNoFragments(subject);
  const { depthFrom } = inspector.evaluator.view;
  const tested = meantToShow(subject).filter(({ state }) => state.depthTest);
  return firstProven(subject, 'all-depth-failed', tested, (draw) => {
    const { depthFunc = 'lequal' } = draw.state;
    const isOdd = ['never', 'greater', 'gequal', 'equal'].includes(depthFunc);
    if (!isOdd && !isAllLost) return undefined;
    const last = inspector.draws.findLast(({ state }) => state === draw.state) ?? draw;
    const writer = drawsBefore(inspector, last).find(
      (other) => other.state !== draw.state && writesDepth(other),
    );
    const isCleared = !writer && depthFrom === undefined;
    if (!isAllLost && depthFunc !== 'never' && !isCleared) return undefined;
    if (depthFunc === 'lequal' && isCleared) return undefined;
    const why =
      depthFunc === 'never'
        ? 'Its depth function is “never”.'
        : writer
          ? `Its depth function is “${depthFunc}”, and ${quotedName(writer)} has written its depth before${isMasked(writer) ? ', with no colour' : ''}.`
          : `Its depth function is “${depthFunc}”, and ${isCleared ? 'nothing before it in this pass writes depth, which starts at 1, the far plane' : `the pass starts with the depth of “${depthFrom}”`}.`;
    return {
      message: `Every fragment of ${quotedName(draw)} fails the depth test. ${why}`,
      changes: [
        ...(depthFunc === 'lequal'
          ? []
          : ([['Use the depth function “lequal”', { depthFunc: 'lequal' }]] satisfies Suspicion['changes'])),
        ['Switch the depth test off', { depthTest: false }],
      ],
    };
  });
}

function colorMasked(subject: StateSubject): Promise<Finding | undefined> {
  const { draws, isEmpty } = subject;
  const areAllMasked = draws.every(isMasked);
  return firstProven(subject, 'color-masked', draws, (draw) => {
    const off = ['red', 'green', 'blue'].filter((_, i) => draw.state.colorWrite?.[i] === false);
    const isUseless = !writesDepth(draw) && !writesStencil(draw);
    if (!(isMasked(draw) ? areAllMasked || isUseless : isEmpty && off.length)) return undefined;
    return {
      message:
        off.length === 3
          ? `${quotedName(draw)} is in view, but its colour mask is off, so it changes no pixel’s colour.`
          : `${quotedName(draw)} is in view, but its colour mask keeps ${off.join(' and ')} from being written, and the rest does not show.`,
      changes: [['Write every channel', { colorWrite: [true, true, true, true] }]],
    };
  });
}

async function blendHides(subject: StateSubject): Promise<Finding | undefined> {
  const { inspector, draws, isEmpty, timeSampler } = subject;
  const { target } = inspector.evaluator.view;
  // A texture is judged by its colours only where a test draw gives the same ones.
  const isPlainTexture =
    target &&
    !target.keep &&
    (target.format ?? '8-bit') === '8-bit' &&
    !target.outputs &&
    !draws.some(({ state }) => readsStoredAlpha(state.blend));
  const isBlank = async (sample: PassInspector): Promise<boolean> =>
    (await sample.picture()).drawn <= SPECK_PIXELS;
  if (!(isEmpty || (isPlainTexture && (await timeSampler.always(isBlank))))) return undefined;
  const counts = await inspector.fragmentCounts();
  const blended = draws.filter((draw) => {
    const { all = 0, transparent } = counts.get(draw) ?? {};
    const { blend } = draw.state;
    return all && typeof blend === 'object' && !(transparent === all && hidesAlphaZero(blend));
  });
  return firstProven(subject, 'blend-hides', blended, (draw) => ({
    message: `${quotedName(draw)} is drawn, but its blend leaves nothing of it to see. It works out ${blendFormula(draw.state.blend)}, and the pixel starts as the background.`,
    changes: [
      ['Blend by alpha', { blend: 'alpha' }],
      ['Switch blending off', { blend: 'none' }],
    ],
  }));
}

export default [
  {
    codes: ['all-stencil-failed'],
    group: 'state',
    when: ({ draws }) => draws.some(testsStencil),
    run: stencilRejected,
  },
  { codes: ['all-depth-failed'], group: 'state', run: depthRejected },
  { codes: ['color-masked'], group: 'state', when: ({ needsColor }) => needsColor, run: colorMasked },
  {
    codes: ['blend-hides'],
    group: 'state',
    when: ({ needsColor, draws }) => needsColor && draws.some(({ state }) => typeof state.blend === 'object'),
    run: blendHides,
  },
] satisfies SilentCheck[];
