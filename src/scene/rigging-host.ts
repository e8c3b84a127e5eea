import { weakMemo } from '../base/weak-memo';
import type { Refusal, Value } from '../expression/value';
import type { Matrix } from '../math/matrix';
import { allNodes } from '../project/nodes';
import type { FieldProblem } from '../project/problem';
import type { Project, SceneNode } from '../project/types';
import type { Field, Place } from './field';
import type { Instance, SceneGraph } from './instances';
import type { Models } from './meshes/catalogue';
import type { Mesh } from './meshes/mesh';
import type { UniformRow } from './uniform-columns';

// The two sides of skins, morph targets and animation, whose code is fetched when a scene first has one.

/** The frame and view in which meshes are posed. The evaluator provides it. */
export interface RiggingHost {
  readonly project: Project;
  readonly graph: SceneGraph;
  readonly view: { index: number };
  readonly frameInputs: { models?: Models };
  model(instance: Instance | undefined): Matrix | Refusal;
  numbers(field: Field, instance: Instance | undefined): readonly number[];
  report(place: Place, message: string, details?: Partial<FieldProblem>): void;
}

/** The part of a draw that says how much of the posing its shader does. */
export interface RiggedDraw extends UniformRow {
  address: string | undefined;
  program?: string;
  mesh: Mesh;
  attributes: readonly (readonly [name: string, supply: unknown])[];
}

export interface Rigging {
  /** These two are undefined for a node with no skin, or no morph weights. */
  jointMatrices(host: RiggingHost, instance: Instance | undefined): Value | Refusal | undefined;
  morphWeights(host: RiggingHost, instance: Instance | undefined): Value | Refusal | undefined;
  track(host: RiggingHost, instance: Instance | undefined, name: string): Value | Refusal;
  /** Returns a node's mesh as it stands now. */
  posedMesh(host: RiggingHost, instance: Instance, mesh: Mesh): Mesh;
  /** Poses each draw's mesh, as far as its shader does not. */
  posedDraws<Draw extends RiggedDraw>(host: RiggingHost, draws: Draw[]): Draw[];
}

export const isRigged: (scene: readonly SceneNode[]) => boolean = weakMemo((scene: readonly SceneNode[]) =>
  allNodes(scene).some(({ node }) => node.skin ?? node.morph ?? node.animation),
);
