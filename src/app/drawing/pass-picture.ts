import type { SamplerSettings } from '../../project/types';
import { textureFrame } from '../../render/texture-draws';
import { frameOfPass, type Frame, type FramePass } from '../../scene/frame';

export const UPRIGHT: SamplerSettings = { filter: 'linear', wrap: 'clamp', mipmap: true, flip: true };

/** Returns a frame that shows one pass. A texture into which no colour is drawn is shown by its depth. */
export function passPicture(pass: FramePass): Frame {
  const isDepth = pass.draws.length > 0 && pass.draws.every(({ code }) => !code.writesColor);
  return pass.target
    ? textureFrame(
        isDepth ? 'depth' : 'flat',
        { ...UPRIGHT, source: { kind: 'pass', pass, isDepth } },
        pass.rectangle,
      )
    : frameOfPass(pass);
}
