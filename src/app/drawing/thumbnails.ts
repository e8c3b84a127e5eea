import type { SamplerSettings, Size } from '../../project/types';
import { imageOf, placeInShot } from '../../render/capture';
import { gpuFinished } from '../../render/fence';
import { readColors } from '../../render/readback';
import { textureFrame } from '../../render/texture-draws';
import { samplingOf } from '../../scene/draws';
import { frameOfPass, type Frame, type FramePass } from '../../scene/frame';
import type { SamplerReading } from '../../scene/sampling';
import { currentProject } from '../state/store';
import { loadingAssets } from './media';
import { resultSurface } from './surface';
import type { Evaluated } from './vetting';

// Small pictures of what samplers read and passes draw, from the frame that the screen last showed.

let drawn: Evaluated | undefined;

export const noteDrawn = (live: Evaluated): void => void (drawn = live);

/** Undefined while the screen has not caught up with an edit. */
function current(): Evaluated | undefined {
  const isCurrent =
    drawn?.evaluators[0].project.passes?.length === currentProject().passes?.length &&
    !loadingAssets(currentProject());
  return isCurrent ? drawn : undefined;
}

const UPRIGHT: SamplerSettings = { filter: 'linear', wrap: 'clamp', mipmap: true, flip: true };

export function textureThumbnail(reading: SamplerReading, isCube: boolean): Frame | undefined {
  const { source, width, height } = reading;
  const passes = current()?.frame.passes;
  if (!passes || (source.kind === 'pass' && !passes[source.index].target)) return undefined;
  const sampling = { ...samplingOf(reading, (index) => passes[index]), ...UPRIGHT };
  if (isCube) return textureFrame('unwrapped', sampling, { width: 2, height: 1 });
  return textureFrame('isDepth' in source && source.isDepth ? 'depth' : 'flat', sampling, { width, height });
}

/** A texture into which no colour is drawn is shown by its depth. */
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

export function passThumbnail(index: number): Frame | undefined {
  const pass = current()?.frame.passes.at(index);
  return pass && passPicture(pass);
}

/** At the frame's own proportions, within a box. */
export async function readThumbnail(frame: Frame, box: Size): Promise<ImageData | undefined> {
  const { renderer } = resultSurface;
  // Compiling would hold the page up for as long as the GPU is still drawing.
  if (renderer) await gpuFinished(renderer.gl);
  const { width, height } = placeInShot(frame, box);
  return renderer && imageOf(await readColors(renderer, frame, { width, height }), { width, height });
}
