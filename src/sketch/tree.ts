import { MAX_NESTING } from '../glsl/diagnostic';
import type { MeshName, SceneNode } from '../project/types';
import { NotUnderstood } from './syntax';

interface Cursor {
  /** Undefined for the world. */
  node: SceneNode | undefined;
  /** True while more steps may be added to the node, because nothing has been drawn in it or pushed on it. */
  isOpen: boolean;
}

/** Builds nodes from a stream of matrix-stack calls. Each run of transforms becomes one node. */
export class TreeBuilder {
  readonly roots: SceneNode[] = [];
  /** Set before the tree is so deep that a recursive walk over it would overflow the stack. */
  isTooDeep = false;
  private readonly depths = new Map<SceneNode | undefined, number>();
  private cursor: Cursor = { node: undefined, isOpen: false };
  private readonly stack: Cursor[] = [];

  constructor(private readonly freeName: (wanted: string) => string) {}

  /** Saves the current frame. With a `name`, a node is made at once, so that it exists even with no steps. */
  push(name: string | undefined): void {
    this.cursor = { node: this.cursor.node, isOpen: false };
    this.stack.push(this.cursor);
    if (name) this.cursor = { node: this.add(name), isOpen: true };
  }

  pop(): void {
    const saved = this.stack.pop();
    if (!saved) throw new NotUnderstood('There is no push for this pop.');
    this.cursor = saved;
  }

  /** Returns to the world frame, as at the start of `draw`. */
  reset(): void {
    this.cursor = { node: undefined, isOpen: false };
  }

  transform(steps: readonly string[]): void {
    if (!steps.length) return;
    const node = (this.cursor.isOpen && this.cursor.node) || this.add('Frame');
    for (const step of steps) (node.transform ??= []).push(step);
    this.cursor = { node, isOpen: true };
  }

  /**
   * Adds a mesh. `steps` set its size and must not affect what is drawn later, so a mesh with steps gets a node of its
   * own.
   */
  shape(name: string, mesh: MeshName, steps: readonly string[]): void {
    const { node, isOpen } = this.cursor;
    if (node && isOpen && !steps.length) node.mesh = mesh;
    else Object.assign(this.add(name), { mesh, ...(steps.length > 0 && { transform: [...steps] }) });
    this.cursor = { node, isOpen: false };
  }

  private add(name: string): SceneNode {
    const node = { name: this.freeName(name) };
    const { node: parent } = this.cursor;
    const depth = (this.depths.get(parent) ?? 0) + 1;
    this.depths.set(node, depth);
    this.isTooDeep ||= depth > MAX_NESTING;
    (parent ? (parent.children ??= []) : this.roots).push(node);
    return node;
  }
}
