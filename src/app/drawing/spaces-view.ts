import type { EvaluatedFrame } from '../../engine/evaluation';
import { gridDraw } from '../../guides/guide-draws';
import { faded, type MarkGroup } from '../../guides/marks';
import type { Box } from '../../guides/screen-projector';
import { spaceMatricesOf } from '../../guides/spaces/chain';
import type { Fit } from '../../guides/spaces/fit';
import { SPACES_BACKGROUND, viewProjector, type SpacesFrame } from '../../guides/spaces/frame';
import { morphAt } from '../../guides/spaces/morph';
import { moveOutside, outsideMatrix } from '../../guides/spaces/outside-camera';
import { CLIP, EYE, NDC } from '../../guides/spaces/space-indexes';
import { spaceAxes } from '../../guides/spaces/space-marks';
import { volumeMarks } from '../../guides/spaces/volume-marks';
import { eyeRayMark, vertexMarks, type PickedVertex } from '../../guides/vertex-marks';
import { translation } from '../../math/affine';
import { multiply } from '../../math/matrix';
import { drawSpacesView } from '../../render/outside';
import type { CameraMove } from '../../scene/camera/moves';
import type { Evaluator } from '../../scene/evaluator';
import { firstMesh, type Instance } from '../../scene/instances';
import type { Store } from '../state/store';
import { valueOf } from '../state/tween';
import type { SecondView } from './frame-loop';
import type { Pickable } from './pickable';
import { SteadyFit, type SpacesScene } from './spaces-fit';
import type { Surface } from './surface';

/** In a picture wider than this aspect, the depth plot gets a share of the width. A taller picture has room for it in a corner. */
const WIDE = 1.6;
const PLOT_SHARE = 0.24;

/** Returns the node whose object space is shown: the selected one, or else the first with a mesh. */
export function objectOf(store: Store, { graph }: Evaluator): Instance | undefined {
  return store.selectedInstance() ?? firstMesh(graph);
}

/** The Spaces view: what the shaders output, seen from outside in any space. Its engine draws the Result's frames. */
export class SpacesView implements SecondView {
  private steady: { fit: SteadyFit; document: object; pass: number; spacesFits: number } | undefined;
  private shown:
    { frame: SpacesFrame; marksWith: (picked: PickedVertex | undefined) => MarkGroup } | undefined;
  private pickedVertex: PickedVertex | undefined;

  constructor(
    private readonly store: Store,
    readonly surface: Surface,
  ) {}

  get box(): Box | undefined {
    return this.shown && this.surface.boxOf(this.shown.frame);
  }

  get pickable(): Pickable | undefined {
    const { box, shown } = this;
    const { renderer } = this.surface.engine.context;
    if (!renderer || !shown || !box) return undefined;
    return {
      renderer,
      draws: shown.frame.pass.draws,
      viewTransform: shown.frame.viewTransform,
      box,
      culls: false,
    };
  }

  draw({ frame, evaluators }: EvaluatedFrame): void {
    const { store, surface } = this;
    const { space, outside, overlays, previewScale } = store.getState();
    const index = store.scenePass();
    const size = surface.pixels;
    if (!size) return;
    const [evaluator, pass] = [evaluators[index], frame.passes[index]];
    const object = objectOf(store, evaluator);
    const chain = spaceMatricesOf(evaluator, object);
    const aspect = size.width / size.height;
    const plotShare = overlays.includes('depth') && aspect > WIDE ? PLOT_SHARE : 0;
    const fit = this.fitFor({
      evaluator,
      chain,
      pass,
      object: object?.address,
      aspect: aspect * (1 - plotShare),
    });
    const position = Math.max(valueOf(space), chain.earliest);
    const toPicture = multiply(
      translation([-plotShare, 0, 0]),
      outsideMatrix(outside, fit, position, aspect),
    );
    const viewTransform = { ...morphAt(chain, fit, position), clipToGl: pass.clipToGl, toPicture };
    const guides =
      overlays.includes('grid') && position > 0.5 && position < EYE + 0.5
        ? [gridDraw(evaluator, SPACES_BACKGROUND).draw]
        : [];
    const picture = { ...size, background: SPACES_BACKGROUND, viewTransform, pass, guides };
    surface.engine.context.show(picture, previewScale, (renderer, to) => {
      drawSpacesView(renderer, picture, to);
      renderer.keep([...frame.passes, { ...pass, draws: guides }]);
      renderer.keepPrograms(
        new Set([...frame.passes.flatMap(({ draws }) => draws), ...guides].map(({ code }) => code)),
      );
    });
    const marksWith = (picked: PickedVertex | undefined): MarkGroup => {
      const box = surface.boxOf(size);
      const projector = viewProjector(box, viewTransform);
      const hasLineOfSight = picked && chain.volume?.isParallel === false && position < NDC;
      const marks = [
        // In object space the volume is mostly out of sight, and its edges only cross the object.
        ...faded(volumeMarks(evaluator, chain, projector, position), 0.35 + position),
        ...spaceAxes({ chain, fit, position, projector, toPicture, size: pass.rectangle }),
        ...(hasLineOfSight
          ? faded(
              [eyeRayMark(projector, picked, multiply(chain.toGlClip, [0, 0, 0, 1]))],
              CLIP + 1 - position,
            )
          : []),
        ...(picked ? vertexMarks(projector, picked) : []),
      ];
      return { box, brightness: 0, marks };
    };
    this.shown = { frame: picture, marksWith };
    this.markVertex(this.pickedVertex);
  }

  /** Shows the marks, with the picked vertex where it was last traced. */
  markVertex(picked: PickedVertex | undefined): void {
    this.pickedVertex = picked;
    if (this.shown) this.surface.marks.show([this.shown.marksWith(picked)]);
  }

  /** Frees the meshes and textures that the view last showed. */
  close(): void {
    if (this.shown) this.surface.engine.context.release();
    this.steady?.fit.close();
    this.steady = this.shown = undefined;
  }

  moveCamera(move: CameraMove): void {
    const { width = 1, height = 1 } = this.shown?.frame ?? {};
    this.store.setOutsideCamera(moveOutside(this.store.getState().outside, move, width / height));
  }

  private fitFor(scene: SpacesScene): Fit {
    const { document, spacesFits } = this.store.getState();
    const pass = this.store.scenePass();
    if (
      this.steady?.document !== document ||
      this.steady.pass !== pass ||
      this.steady.spacesFits !== spacesFits
    ) {
      this.steady?.fit.close();
      this.steady = {
        fit: new SteadyFit(scene, this.surface, this.store.isDragging),
        document,
        pass,
        spacesFits,
      };
    }
    return this.steady.fit.for(scene);
  }
}
