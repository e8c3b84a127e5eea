import type { Animations } from '../keyframes';
import type { Rig } from './deforming';
import { Mesh, type Geometry } from './mesh';

/** One part of a model, in the pose in which it was saved. */
export class ModelPart extends Mesh {
  readonly rig: Rig | undefined;

  /** `animations` are those of the whole model. */
  constructor(
    part: Geometry & { rig?: Rig },
    readonly animations: Animations | undefined,
  ) {
    super(part);
    this.rig = part.rig;
  }
}
