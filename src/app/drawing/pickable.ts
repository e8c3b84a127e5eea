import type { Box } from '../../guides/screen-projector';
import type { ViewTransform } from '../../guides/spaces/frame';
import type { Renderer } from '../../render/renderer';
import type { Draw } from '../../scene/frame';

/** A picture as the user last saw it, in which a click can pick a node. */
export interface Pickable {
  renderer: Renderer;
  draws: readonly Draw[];
  viewTransform: ViewTransform;
  box: Box;
  /** True if faces are culled in the picture. */
  culls: boolean;
}

/** Whole pixels of the canvas, from its bottom left. */
export type Pixel = readonly [number, number];
