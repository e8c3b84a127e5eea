import type { NumericType } from '../../glsl/types';
import type { PlacedVector, VectorKind } from '../../guides/placed-vector';
import type { Box } from '../../guides/screen-projector';
import type { Matrix } from '../../math/matrix';
import type { TrackedWatch } from './tracked-watch';

/** The selected expression or a kept one, as it was last read. */
export interface ShownVector {
  tracked: TrackedWatch;
  text: string;
  isSelected: boolean;
  type?: NumericType;
  geometry?: VectorKind;
  /** Why it is not drawn, as the rest of a sentence that starts with its text. */
  fault?: string;
  field: PlacedVector[];
  /** Its values at the pinned pixel and at the picked vertex, in this order. */
  spots: (PlacedVector | undefined)[];
}

export interface VectorReading {
  vectors: ShownVector[];
  /** The pass that they were read in, with its camera and its place in the Result. */
  view?: { pass: number; worldToGlClip: Matrix; box: Box | undefined };
}

/** Like probes, vectors are kept apart from the main store. */
export interface VectorState extends VectorReading {
  kept: TrackedWatch[];
  /** The two that were chosen for the angle. Where there is none, the first direction that is free stands in. */
  pair: (TrackedWatch | undefined)[];
}
