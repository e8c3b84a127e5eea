import type { Bytes } from '../base/bytes';
import { ModelPart } from '../scene/meshes/model-part';
import { unpackAll } from './packed';

/** Returns the parts of a stored model, ready to draw. Undefined if it is damaged. */
export function meshesOf(bytes: Bytes): ModelPart[] | undefined {
  const model = unpackAll(bytes);
  return model?.parts.map((part) => new ModelPart(part, model.animations));
}
