import type { EvaluatedFrame } from '../../engine/evaluation';
import type { Playback } from '../../guides/composition';
import type { editingGuides } from '../../guides/editing/editing-guides';
import type { MarkGroup } from '../../guides/marks';
import type * as ResultGuides from '../../guides/result';
import type { Box, Point } from '../../guides/screen-projector';
import { resultViewTransform } from '../../guides/spaces/frame';
import type { PickedVertex } from '../../guides/vertex-marks';
import { entry } from '../../project/dictionary';
import { targetBeside } from '../../project/exercise';
import { scenePassOf } from '../../project/passes';
import type { Size } from '../../project/types';
import { frameForScreen, type Frame } from '../../scene/frame';
import type { CoreStore } from '../state/core-store';
import type { Pickable, Pixel } from './pickable';
import type { Surface } from './surface';

/** The Result: the project's own picture, with guides over it. */
export class ResultView {
  private editingGuides: typeof editingGuides | undefined;
  private guides: typeof ResultGuides | undefined;
  private loadingGuides: Promise<void> | undefined;
  private shown: Frame | undefined;
  /** The marks of each pass, with the pass whose nodes it shows. */
  private groups: { group: MarkGroup | undefined; scene: number }[] = [];
  private pickedVertex: PickedVertex | undefined;

  constructor(
    private readonly store: CoreStore,
    readonly surface: Surface,
  ) {}

  /** The size of the picture that is shown, in its own pixels. */
  get size(): Size | undefined {
    return this.shown;
  }

  /** Gizmos and the other editing guides load with the panels, to keep them out of the first download. */
  addEditingGuides(guides: typeof editingGuides): void {
    this.editingGuides = guides;
    this.loadGuides();
  }

  /** Fetches the code of the grid, the axes and the normals, and then draws again. A failed fetch is tried at the next frame. */
  private loadGuides(): void {
    this.loadingGuides ??= import('../../guides/result').then(
      (guides) => {
        this.guides = guides;
        this.surface.invalidate();
      },
      () => (this.loadingGuides = undefined),
    );
  }

  draw(live: EvaluatedFrame, playback: Playback | undefined): void {
    const {
      overlays,
      selection,
      activeStep,
      gizmo,
      pass: current,
      looks,
      showsGhost,
    } = this.store.getState();
    const { evaluators } = live;
    const { project } = evaluators[0];
    const target =
      showsGhost && project.exercise?.ghost === 'pose' ? targetBeside(project, project.exercise) : undefined;
    const editing = { evaluators, overlays, selection, activeStep, gizmo, playback, target };
    const hasGuides =
      this.editingGuides !== undefined ||
      evaluators[0].graph.withAxes.length > 0 ||
      overlays.some((overlay) => ['grid', 'axes', 'normals'].includes(overlay));
    if (hasGuides) this.loadGuides();
    const frame = frameForScreen(live.frame, current);
    const { code } = this.surface.engine.media.passCode;
    const guided = frame.passes.map((pass, index) => {
      if (!pass.isShown) return { pass, group: undefined, scene: index };
      // A filter shows the marks of the scene under it. Guides that the scene could hide have no depth to go by there.
      const scene = scenePassOf(project, index);
      const [drawn, look] = [live.frame.passes[index], entry(looks, pass.target?.name ?? '') ?? {}];
      const isCopied = code?.isShownByCopy(drawn, look);
      const own = code && isCopied ? { ...code.lookFrame(drawn, look).passes[0], target: pass.target } : pass;
      // An unfolded cube is not what the camera sees, so it has no marks.
      if (pass.target?.layout?.isCube || !this.guides) return { pass: own, group: undefined, scene };
      const { pass: withDraws, group } = this.guides.withGuides(
        evaluators[scene],
        pass,
        this.surface.boxOf(frame, pass.rectangle),
        overlays,
        (evaluator, projector) => this.editingGuides?.(evaluator, projector, editing),
      );
      return { pass: isCopied || evaluators[index].quad ? own : withDraws, group, scene };
    });
    this.shown = frame;
    this.groups = guided;
    this.surface.engine.showFrame(live, { ...frame, passes: guided.map(({ pass }) => pass) });
    this.markVertex(this.pickedVertex);
  }

  /** Shows the marks, with the picked vertex where it was last traced. */
  markVertex(picked: PickedVertex | undefined): void {
    this.pickedVertex = picked;
    this.surface.marks.show(
      this.groups.flatMap(({ group, scene }) =>
        group && picked?.evaluator.view.index === scene
          ? (this.guides?.withPickedVertex(group, picked) ?? [])
          : (group ?? []),
      ),
    );
  }

  /** Makes the pass under the pointer the current one. Returns the box of the current pass. */
  enterPassAt(pointer: Point | undefined): Box | undefined {
    const { shown, store } = this;
    const boxes = shown?.passes.map(({ rectangle }) => this.surface.boxOf(shown, rectangle)) ?? [];
    const [x, y] = pointer ?? [NaN, NaN];
    const pass = boxes.findLastIndex(
      ({ left, top, width, height }, index) =>
        shown?.passes[index].isShown && left <= x && x <= left + width && top <= y && y <= top + height,
    );
    if (pass >= 0 && pass !== store.getState().pass) store.setPass(pass);
    return boxes.at(store.getState().pass);
  }

  /** Returns the pointer's place from 0 to 1 over the canvas, from its bottom left. */
  fractionsAt([x, y]: Point): number[] | undefined {
    if (!this.shown) return undefined;
    const { left, top, width, height } = this.surface.boxOf(this.shown);
    return [(x - left) / width, 1 - (y - top) / height];
  }

  pixelAt(pointer: Point): Pixel | undefined {
    const { shown } = this;
    const [x, y] = this.fractionsAt(pointer) ?? [];
    return shown && x >= 0 && x < 1 && y >= 0 && y < 1
      ? [Math.floor(x * shown.width), Math.floor(y * shown.height)]
      : undefined;
  }

  pickableAt(pointer: Point): Pickable | undefined {
    const box = this.enterPassAt(pointer);
    const pass = this.shown?.passes.at(this.store.scenePass());
    const { renderer } = this.surface.engine.context;
    return (
      renderer &&
      pass &&
      box && { renderer, draws: pass.draws, viewTransform: resultViewTransform(pass), box, culls: true }
    );
  }
}
