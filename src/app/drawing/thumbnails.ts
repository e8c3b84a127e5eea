import type { Engine } from '../../engine/engine';
import { entry } from '../../project/dictionary';
import type { Size } from '../../project/types';
import { imageOf, placeInShot } from '../../render/capture';
import { gpuFinished } from '../../render/fence';
import { readColors } from '../../render/readback';
import { textureFrame, UPRIGHT } from '../../render/texture-draws';
import { lookFrame, rangeOf, shownBy, type Attachment, type Look } from '../../render/texture-look';
import { samplingOf } from '../../scene/draws';
import { frameOfPass, type Frame, type FramePass } from '../../scene/frame';
import type { SamplerReading } from '../../scene/sampling';
import type { Store } from '../state/store';

const TEXEL_BY_TEXEL = { filter: 'nearest', minFilter: undefined, mipmap: false } as const;

const encoded = (linear: number): number => Math.round(255 * (linear / 255) ** (1 / 2.2));

/** Small pictures of what samplers read and passes draw, from the frame that the screen last showed. */
export class Thumbnails {
  constructor(
    private readonly store: Store,
    private readonly engine: Engine,
  ) {}

  ofTexture(reading: SamplerReading, isCube: boolean): Frame | undefined {
    const { source, width, height } = reading;
    const { passes } = this;
    if (!passes || (source.kind === 'pass' && !passes[source.index].target)) return undefined;
    const sampling = {
      ...samplingOf(reading, (index) => passes[index]),
      ...UPRIGHT,
      srgb: false,
      minLod: undefined,
      ...(reading.recipe?.type === 'data' && TEXEL_BY_TEXEL),
    };
    if (isCube) return textureFrame('unwrapped', sampling, { width: 2, height: 1 });
    return textureFrame('isDepth' in source && source.isDepth ? 'depth' : 'flat', sampling, {
      width,
      height,
    });
  }

  /** `attachment` chooses one of the pass's textures, in place of the one that is being looked at. */
  ofPass(index: number, attachment?: Attachment): Frame | undefined {
    const pass = this.passes?.at(index);
    if (!pass?.target) return pass && frameOfPass(pass);
    const look = this.lookAt(pass);
    return lookFrame(pass, { ...look, attachment: attachment ?? look.attachment }, 'thumbnail');
  }

  /** Returns which of a pass's textures is being looked at. */
  attachmentOf(index: number): Attachment {
    const pass = this.passes?.at(index);
    return pass ? shownBy(this.lookAt(pass), pass).attachment : 0;
  }

  /** Returns the range of the values that are being looked at in a pass. */
  async rangeOf(index: number): Promise<number[] | undefined> {
    const [{ renderer }, pass] = [this.engine.context, this.passes?.at(index)];
    return renderer && pass?.target && rangeOf(renderer, pass, this.lookAt(pass));
  }

  /** Draws a frame at its own proportions, within a box. */
  async read(frame: Frame, box: Size): Promise<ImageData | undefined> {
    const { renderer } = this.engine.context;
    if (!renderer) return undefined;
    // Compiling would hold the page up for as long as the GPU is still drawing.
    await gpuFinished(renderer.gl);
    const { width, height } = placeInShot(frame, box);
    const colors = await readColors(renderer, frame, { width, height });
    return imageOf(this.showsLight(frame) ? colors.map(encoded) : colors, { width, height });
  }

  /** Whether a frame is the plain picture of an HDR image, which is too dark until it is encoded for the screen. */
  private showsLight({ passes }: Frame): boolean {
    const draw = passes[0].draws.at(0);
    const source = draw?.program === undefined ? draw?.textures.at(0)?.[1][0].source : undefined;
    const content = source?.kind === 'cube' ? source.faces[0] : source?.kind === 'image' && source.content;
    const image = content && this.engine.media.imageOf({ kind: 'image', content });
    return !!image && 'isLight' in image && image.isLight;
  }

  private lookAt({ target }: FramePass): Look {
    return entry(this.store.getState().looks, target?.name ?? '') ?? {};
  }

  /** Undefined while the screen has not caught up with an edit. */
  private get passes(): FramePass[] | undefined {
    const { lastDrawn, media } = this.engine;
    const project = this.store.project();
    const isCurrent =
      lastDrawn?.evaluators[0].project.passes?.length === project.passes?.length && !media.load(project);
    return isCurrent ? lastDrawn?.frame.passes : undefined;
  }
}
