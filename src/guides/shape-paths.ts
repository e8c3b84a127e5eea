import { BOX_EDGES } from '../math/bounds';
import { add, normalize, scaled, subtract, type Vector } from '../math/vector';
import { linesPath, pathThrough } from './marks';
import { projectOutline, type Point, type ScreenProjector } from './screen-projector';

// SVG paths that only the editing guides and the Spaces view use. They are apart from marks.ts to stay out of the first download.

/** Returns the path of a box's twelve edges. The corners are in the order of `boxCorners`. */
export function boxPath(projector: ScreenProjector, corners: readonly Vector[]): string {
  return corners.length
    ? linesPath(
        projector,
        BOX_EDGES.map(([a, b]) => [corners[a], corners[b]]),
      )
    : '';
}

export function polygonPath(projector: ScreenProjector, corners: readonly Vector[]): string {
  const outline = projectOutline(projector, corners);
  return outline.length ? `${pathThrough(outline)}Z` : '';
}

/** Returns the path of a triangle whose base is at `tip`, pointing away from `from`. */
export function arrowHeadPath(from: Point, tip: Point, size: number): string {
  const [x, y] = scaled(normalize(subtract(tip, from)) ?? [1, 0], size);
  const side = [-0.45 * y, 0.45 * x];
  return `${pathThrough([add(tip, side), add(tip, [x, y]), subtract(tip, side)])}Z`;
}
