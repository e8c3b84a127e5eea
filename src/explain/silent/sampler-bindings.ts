import type { Uniform } from '../../glsl/interface';
import { changed, setBinding, type Edit } from '../../project/edits';
import { setMaterialTexture } from '../../project/node-edits';
import { isTextureBinding } from '../../project/textures';
import type { TextureBinding } from '../../project/types';
import { findBinding, slotName } from '../../scene/bindings';
import type { Draw } from '../../scene/frame';
import { samplerReading, type SamplerReading } from '../../scene/sampling';
import type { ProgramSubject } from './check';

/** One sampler of one draw, or one element of an array of samplers. */
export interface BoundSampler {
  draw: Draw;
  uniform: Uniform;
  key: string;
  reading: SamplerReading;
  /** True when the user named its texture. */
  isChosen: boolean;
  /** Changes the binding that it has its settings from. */
  change(changes: TextureBinding): Edit;
}

const MAX_DRAWS = 20;

/** Returns the samplers of a program's first draws, each once for each texture that it reads. */
export function boundSamplers({ inspector, draws }: ProgramSubject): BoundSampler[] {
  const samplers = new Map<string, BoundSampler>();
  for (const draw of draws.slice(0, MAX_DRAWS)) {
    const context = inspector.bindingContext(draw);
    // The evaluator is a new one, since reading a sampler may report a problem to it.
    const evaluator = inspector.evaluator.inPass(context.pass.index);
    for (const [uniform, samplings] of draw.textures)
      for (const element of samplings.keys()) {
        const found = findBinding(context, uniform, element);
        const own = found?.owner && isTextureBinding(found.binding) ? found.binding : {};
        const reading = samplerReading(evaluator, context, uniform, element);
        const key = slotName(uniform, element);
        const change = (changes: TextureBinding): Edit => {
          let holder = context.instance;
          while (holder && !holder.node.material?.texture) holder = holder.parent;
          const ofMaterial = holder?.node.material?.texture;
          const isMaterials = (field: string): boolean => !(field in own) && field in (ofMaterial ?? {});
          return holder && ofMaterial && own.texture === undefined && Object.keys(changes).every(isMaterials)
            ? setMaterialTexture(holder.node.name, changed(ofMaterial, changes))
            : setBinding(found?.owner ?? { program: context.name }, found?.key ?? key, changed(own, changes));
        };
        const id = JSON.stringify([key, reading.binding]);
        if (!samplers.has(id))
          samplers.set(id, { draw, uniform, key, reading, isChosen: own.texture !== undefined, change });
      }
  }
  return [...samplers.values()];
}
