import { MAX_NESTING } from '../glsl/diagnostic';
import type { SceneNode } from '../project/types';
import { ONE, type Quantity } from './quantity';
import { NotUnderstood } from './syntax';

interface Cursor {
  /** Undefined for the world. */
  node: SceneNode | undefined;
  /** True while more steps may be added to the node, because nothing has been drawn in it or pushed on it. */
  isOpen: boolean;
  /** The factor by which the frame scales lengths, and with them strokes. */
  zoom: Quantity;
}

export type Leaf = Omit<SceneNode, 'name' | 'children'>;

const WORLD: Cursor = { node: undefined, isOpen: false, zoom: ONE };
const MAX_DEPTH = MAX_NESTING / 2;

/**
 * Builds nodes from a stream of matrix-stack calls. Each run of transforms becomes one node. The tree's order is that
 * of the calls, so later shapes are drawn over earlier ones.
 */
export class TreeBuilder {
  readonly roots: SceneNode[] = [];
  /** The nodes that transforms and named pushes have made, but for those that go on elsewhere. */
  readonly frames: SceneNode[] = [];
  private readonly places = new Map<
    SceneNode,
    { parent: SceneNode | undefined; root: SceneNode; depth: number }
  >();
  private cursor = WORLD;
  private keepsOrder = true;
  private readonly stack: Cursor[] = [];

  constructor(readonly freeName: (wanted: string) => string) {}

  get zoom(): Quantity {
    return this.cursor.zoom;
  }

  set zoom(zoom: Quantity) {
    this.cursor = { ...this.cursor, zoom };
  }

  /** The steps from the world to the current frame. */
  get steps(): string[] {
    const { node } = this.close();
    return node ? [`world("${node.name}")`] : [];
  }

  /** Saves the current frame. With a `name`, a node is made at once, so that it exists even with no steps. */
  push(name?: string): void {
    this.stack.push(this.close());
    if (name) this.open(name);
  }

  pop(): void {
    const saved = this.stack.pop();
    if (!saved) throw new NotUnderstood('There is no push for this pop.');
    this.cursor = saved;
  }

  /** Returns to the world frame, as at the start of `draw`. */
  reset(): void {
    this.cursor = WORLD;
  }

  transform(steps: readonly string[], name: string = 'Frame'): void {
    if (!steps.length) return;
    const node = (this.cursor.isOpen && this.cursor.node) || this.open(name);
    for (const step of steps) (node.transform ??= []).push(step);
  }

  /** Adds a node in the current frame. Its steps do not affect what is drawn later. */
  add(name: string, leaf: Leaf = {}): SceneNode {
    const { node } = this.close();
    const place = node && this.places.get(node);
    // A frame that is too deep, or that a later root has followed, goes on as a new root.
    if (place && (place.depth >= MAX_DEPTH || (this.keepsOrder && place.root !== this.roots.at(-1)))) {
      const index = this.frames.lastIndexOf(node);
      if (index >= 0) this.frames.splice(index, 1);
      this.cursor = { ...this.cursor, node: this.addTo(undefined, 'Frame', { transform: this.steps }) };
    }
    return this.addTo(this.cursor.node, name, leaf);
  }

  private addTo(parent: SceneNode | undefined, name: string, leaf: Leaf): SceneNode {
    const node: SceneNode = { name: this.freeName(name.replace(/["'/\\\s]+/g, ' ').trim()), ...leaf };
    if (!node.transform?.length) delete node.transform;
    const { root = node, depth = 0 } = (parent && this.places.get(parent)) ?? {};
    this.places.set(node, { parent, root, depth: depth + 1 });
    (parent ? (parent.children ??= []) : this.roots).push(node);
    return node;
  }

  /** Makes a frame the current one again. What is drawn from now on may come before what has been drawn. */
  enter(node: SceneNode): void {
    this.keepsOrder = false;
    this.cursor = { ...WORLD, node };
  }

  remove(nodes: ReadonlySet<SceneNode>): void {
    for (const parent of new Set([...nodes].map((node) => this.places.get(node)?.parent))) {
      const siblings = parent?.children ?? this.roots;
      siblings.splice(0, Infinity, ...siblings.filter((node) => !nodes.has(node)));
    }
  }

  private open(name: string): SceneNode {
    const node = this.add(name);
    this.frames.push(node);
    this.cursor = { ...this.cursor, node, isOpen: true };
    return node;
  }

  private close(): Cursor {
    return (this.cursor = { ...this.cursor, isOpen: false });
  }
}
