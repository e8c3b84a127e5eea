import type { Refusal } from '../../expression/value';
import { lookAt, translation } from '../../math/affine';
import { determinant, IDENTITY, inverse, mapPoint, multiply, type Matrix } from '../../math/matrix';
import { perspective } from '../../math/projection';
import { scaled } from '../../math/vector';
import { clipToGl } from '../camera/conventions';
import { cameraMatricesOf } from '../camera/optics';
import { Evaluator } from '../evaluator';
import type { Instance } from '../instances';
import type { FrameInputs, Layer } from '../names';
import type { NamedTexture } from '../sampling';
import { frameInputsIn, type View } from '../views';

/** Where each face of a cube map looks, and what is up in it, by the table of face selection in OpenGL's specification. */
const FACES = [
  { at: [1, 0, 0], up: [0, -1, 0] },
  { at: [-1, 0, 0], up: [0, -1, 0] },
  { at: [0, 1, 0], up: [0, 0, 1] },
  { at: [0, -1, 0], up: [0, 0, -1] },
  { at: [0, 0, 1], up: [0, -1, 0] },
  { at: [0, 0, -1], up: [0, -1, 0] },
];

/** The planes of a cube whose camera has none in front of its eye. */
const DEFAULT_PLANES = { near: 0.1, far: 100 };

function faceCamera(evaluator: Evaluator, face: number): Record<'view' | 'projection', Matrix> {
  const { view, volume } = cameraMatricesOf(evaluator);
  const eye = mapPoint(inverse(view) ?? IDENTITY, [0, 0, 0]);
  const { near, far } = volume && volume.near > 0 && volume.far > 0 ? volume : DEFAULT_PLANES;
  const fromGl = inverse(clipToGl(evaluator.view.camera.clip)) ?? IDENTITY;
  return {
    view: multiply(lookAt({ eye: [0, 0, 0], ...FACES[face] }) ?? IDENTITY, translation(scaled(eye, -1))),
    projection: multiply(fromGl, perspective(Math.PI / 2, 1, near, far)),
  };
}

/** Whether triangles wind the other way through the camera than on the faces of a cube, as in a left-handed world. */
export function isMirrored(evaluator: Evaluator): boolean {
  const { view, toGlClip, volume } = cameraMatricesOf(evaluator);
  return volume?.isParallel === false && determinant(multiply(toGlClip, view)) > 0;
}

/** The values of a pass in one of its turns, at one mip level, and on one face if it draws a cube. */
export class LayerEvaluator extends Evaluator {
  declare view: View;
  declare frameInputs: FrameInputs;
  private readonly faceCamera: ReturnType<typeof faceCamera> | undefined;

  /** `fedSamplers` are the samplers that read the turn before. */
  constructor(
    private readonly whole: Evaluator,
    layer: Layer,
    private readonly fedSamplers: ReadonlySet<string>,
  ) {
    super(whole.project, whole.canvas, whole.lastGood, whole.view.index, whole.posing);
    const { rectangle } = whole.view;
    const [width, height] = [rectangle.width, rectangle.height].map((side) => side >> layer.level || 1);
    this.view = { ...whole.view, rectangle: { ...rectangle, width, height } };
    this.frameInputs = { ...frameInputsIn(this.view, whole.canvas), layer };
    this.faceCamera = layer.face === undefined ? undefined : faceCamera(whole, layer.face);
  }

  override camera(part: 'view' | 'projection'): Matrix | Refusal {
    return this.faceCamera?.[part] ?? super.camera(part);
  }

  override texture(name: string, instance: Instance | undefined): NamedTexture | Refusal {
    const { width, height } = this.whole.view.rectangle;
    const texture = super.texture(name, instance);
    return this.fedSamplers.has(name) && typeof texture !== 'string'
      ? { ...texture, width, height }
      : texture;
  }
}
