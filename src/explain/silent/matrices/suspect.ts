import type { Edit } from '../../../project/edits';
import type { Draw } from '../../../scene/frame';
import type { ClipPositions } from '../../clip-positions';
import type { Finding } from '../../finding';
import type { PassInspector } from '../../pass-inspector';

/** A possible mistake. It is reported only if the clip positions after its first fix confirm it. */
export interface Suspect {
  finding: Finding;
  /**
   * - `certain`: the text is wrong whenever the fix changes the positions.
   * - `likely`: it is wrong if the mesh is out of view without the fix, and plausible with it.
   * - `possible`: only a comparison with the scene's matrices can confirm it.
   */
  confidence: 'certain' | 'likely' | 'possible';
  /** True when the factors are known to be model, view or projection matrices, and stand in the wrong order. */
  isOutOfOrder?: boolean;
  /** True when the fix only turns the mesh, so the positions before it may look like any others. */
  onlyTurns?: boolean;
  /** Clears the matrix's bottom row. If that moves no vertex, the numbers there were meant for somewhere else. */
  withoutBottomRow?: Edit;
}

/** Returns a draw's clip positions after an edit, unless it is then no longer drawn. */
export async function positionsAfter(
  inspector: PassInspector,
  draw: Draw,
  edit: Edit,
): Promise<ClipPositions | undefined> {
  const changed = inspector.afterEdit(edit);
  const own = changed.matchingDraw(draw);
  return own && (await changed.clipPositions(own));
}
