import { endOf } from '../../app/actions/node-actions';
import { positionOf, type Position } from '../../project/nodes';
import type { SceneNode } from '../../project/types';
import type { Instance, SceneGraph } from '../../scene/instances';
import type { RowPosition } from '../controls/use-row-drag';

export interface TreeRow {
  instance: Instance;
  /** The depth in the tree. Top-level nodes have level 1. */
  level: number;
  /** Whether the children are shown. It is undefined for a node with no children. */
  isOpen: boolean | undefined;
  /** True when the node appears here only because an ancestor uses another node, under which it is defined. */
  isRepeat: boolean;
}

/** Returns the rows that are not inside a folded node, from top to bottom. */
export function treeRows({ instances }: SceneGraph, closed: ReadonlySet<string>): TreeRow[] {
  const levels = new Map<Instance | undefined, number>([[undefined, 0]]);
  return instances.flatMap((instance) => {
    const above = levels.get(instance.parent);
    if (above === undefined) return [];
    const isOpen = instance.children.length ? !closed.has(instance.address) : undefined;
    if (isOpen) levels.set(instance, above + 1);
    return { instance, level: above + 1, isOpen, isRepeat: instance.address !== instance.node.name };
  });
}

export type DropZone = 'before' | 'inside' | 'after' | 'top';

/**
 * Returns where a dragged node drops: inside a row at its middle, beside it at its edges, and at the top
 * level below the last row.
 */
export function zoneOf({ fraction }: RowPosition): DropZone {
  if (fraction > 1) return 'top';
  return fraction < 0.25 ? 'before' : fraction > 0.75 ? 'after' : 'inside';
}

export function dropPosition(
  scene: readonly SceneNode[],
  { instance: { node }, isOpen }: TreeRow,
  zone: DropZone,
): Position {
  if (zone === 'top' || zone === 'inside') return endOf(scene, zone === 'top' ? undefined : node);
  // The gap under an unfolded row is also the gap above its first child.
  if (zone === 'after' && isOpen) return { parent: node.name, index: 0 };
  const { parent, index } = positionOf(scene, node.name);
  return { parent, index: zone === 'after' ? index + 1 : index };
}

/**
 * Returns where an arrow key moves a node: up or down among its siblings, right into the sibling above, or
 * left out of its parent.
 */
export function nudgedPosition(
  scene: readonly SceneNode[],
  { node, parent: above }: Instance,
  key: string,
): Position | undefined {
  const { parent, index } = positionOf(scene, node.name);
  const siblings = (parent === undefined ? scene : above?.node.children) ?? [];
  if (key === 'ArrowUp') return index > 0 ? { parent, index: index - 1 } : undefined;
  if (key === 'ArrowDown') return index < siblings.length - 1 ? { parent, index: index + 2 } : undefined;
  if (key === 'ArrowRight')
    return index > 0 && siblings[index - 1] ? endOf(scene, siblings[index - 1]) : undefined;
  const outer = parent === undefined ? undefined : positionOf(scene, parent);
  return outer && { ...outer, index: outer.index + 1 };
}
