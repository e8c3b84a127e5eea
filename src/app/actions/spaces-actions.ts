import { CLIP } from '../../guides/spaces/space-indexes';
import type { Problem } from '../../project/problem';
import { SPACES } from '../../project/types';
import { prefersReducedMotion } from '../state/media-queries';
import type { Store } from '../state/store';
import { heldAt, tween, valueOf } from '../state/tween';

/** How long the Spaces view takes from one space to the next. Milliseconds. */
const MORPH_DURATION = 700;

export function goToSpace(store: Store, to: number): void {
  const { layout, space } = store.getState();
  if (layout === 'result') store.setLayout('both');
  store.setSpace(tween(valueOf(space), to, prefersReducedMotion() ? 0 : MORPH_DURATION));
}

/** Shows where the node of an empty picture went: in the world if the camera missed it, and else as the shader left it. */
export function showInSpaces(store: Store, { code, node, emptyPass = 0 }: Problem): void {
  const isShaders = [
    'w-zero',
    'matrix-order',
    'matrix-transposed',
    'position-unwritten',
    'not-a-number',
  ].includes(code);
  store.select(node, {
    pass: emptyPass,
    vertex: 0,
    layout: 'both',
    space: heldAt(isShaders ? CLIP : SPACES.indexOf('world')),
  });
  store.refitSpaces();
}
