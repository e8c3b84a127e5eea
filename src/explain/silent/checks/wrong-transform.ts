import type { Draw } from '../../../scene/frame';
import type { ClipPositions } from '../../clip-positions';
import type { Finding } from '../../finding';
import type { PassInspector } from '../../pass-inspector';
import type { ProgramSubject, SilentCheck } from '../check';
import { drawFinding, lastWrite } from '../draw-finding';
import { basisSuspects } from '../matrices/basis';
import { singularField } from '../matrices/fields';
import { needlessCalls, transposedForShading } from '../matrices/needless-calls';
import { orderSuspects } from '../matrices/order';
import { positionsAfter, type Suspect } from '../matrices/suspect';
import { transposedSuspects } from '../matrices/transposed';
import { W_RULE, zeroWSuspects } from '../matrices/zero-w';

/** Testing a suspect costs a compile. */
const MAX_SUSPECTS = 12;

/** Returns true when the clip positions before and after a suspect's fix show that the suspect is the mistake. */
function isConfirmed(
  { confidence, isOutOfOrder, onlyTurns }: Suspect,
  before: ClipPositions,
  after: ClipPositions,
  isOutOfView: boolean,
): boolean {
  if (!after.differsFrom(before) || after.isCollapsed) return false;
  if (!before.matchesScene && after.matchesScene) return true;
  if (isOutOfOrder && after.error < 0.3 * before.error) return true;
  if (confidence === 'certain') return after.mayShow;
  if (onlyTurns && confidence === 'likely') return isOutOfView && !before.mayShow && after.looksPlausible;
  if (before.eyePoints) return false;
  return after.eyePoints
    ? after.mayShow || after.matchesScene
    : confidence === 'likely' && isOutOfView && after.looksPlausible;
}

/** Returns true when a matrix's bottom row moves no vertex, and the same numbers move the mesh as a translation. */
async function isTranslationLost(
  inspector: PassInspector,
  draw: Draw,
  { withoutBottomRow }: Suspect,
  after: ClipPositions,
): Promise<boolean> {
  const before = await inspector.clipPositions(draw);
  if (!withoutBottomRow || !after.differsFrom(before) || !after.mayShow) return false;
  return (await positionsAfter(inspector, draw, withoutBottomRow))?.differsFrom(before) === false;
}

async function hasOnlyZeroW(inspector: PassInspector, draw: Draw): Promise<boolean> {
  const positions = await inspector.clipPositions(draw);
  return (
    positions.points.length > 0 &&
    positions.fractionWhere(([x, y, z, w]) => w === 0 && (x !== 0 || y !== 0 || z !== 0)) === 1
  );
}

/**
 * Finds a mistake on the way from a vertex to `gl_Position`, by applying each suspect's fix and reading the vertices
 * again.
 */
async function wrongTransform({
  inspector,
  timeSampler,
  draw,
}: ProgramSubject): Promise<Finding | undefined> {
  const before = await inspector.clipPositions(draw);
  const isOutOfView = await timeSampler.alwaysForDraw(
    draw,
    async (sample, own) => !(await sample.clipPositions(own)).mayShow || sample.isEmpty(),
  );
  // If the projection is already applied last, as it should be, only the other matrices can be out of order.
  const isWorthTrying = ({ finding, confidence, isOutOfOrder }: Suspect): boolean =>
    !before.eyePoints ||
    confidence === 'certain' ||
    finding.code !== 'matrix-order' ||
    isOutOfOrder === true ||
    inspector.evaluator.matrix('projection')[15] !== 0;
  const suspects = [
    ...transposedSuspects(inspector, draw, before, isOutOfView),
    ...(before.matchesScene ? [] : zeroWSuspects(inspector, draw, isOutOfView)),
    ...(before.matchesScene ? [] : needlessCalls(inspector, draw, 'transpose')),
    ...basisSuspects(inspector, draw, isOutOfView),
    ...(before.matchesScene ? [] : orderSuspects(inspector, draw)),
  ];
  let best: { finding: Finding; error: number } | undefined;
  for (const suspect of suspects.filter(isWorthTrying).slice(0, MAX_SUSPECTS)) {
    const after = await positionsAfter(inspector, draw, suspect.finding.fixes[0].edit);
    if (!after) continue;
    if (
      !isConfirmed(suspect, before, after, isOutOfView) &&
      !(await isTranslationLost(inspector, draw, suspect, after))
    )
      continue;
    // Several orders may end with the projection, so the one closest to the scene's matrices wins.
    const error = after.eyePoints ? after.error : Infinity;
    if (!best || error < best.error) best = { finding: suspect.finding, error };
    if ((after.eyePoints && after.matchesScene) || suspect.finding.code !== 'matrix-order') break;
  }
  if (best) return best.finding;
  if (!(await timeSampler.alwaysForDraw(draw, hasOnlyZeroW))) return transposedForShading(inspector, draw);
  const { vertex } = inspector.runnable(draw).shaders;
  return singularField(inspector, draw)
    ? undefined
    : drawFinding(
        draw,
        'w-zero',
        `gl_Position has w = 0 at every vertex. ${W_RULE}`,
        [],
        vertex,
        lastWrite(vertex, 'gl_Position'),
      );
}

export default [
  { codes: ['w-zero', 'matrix-transposed', 'matrix-order'], group: 'vertex', run: wrongTransform },
] satisfies SilentCheck[];
