import type { Finding } from '../../finding';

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
}
