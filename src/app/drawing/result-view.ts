import type { Playback } from '../../guides/composition';
import { withGuides } from '../../guides/result';
import { matrixProjector, type Box, type Point } from '../../guides/screen-projector';
import { resultViewTransform } from '../../guides/spaces/frame';
import { vertexMarks } from '../../guides/vertex-marks';
import { IDENTITY } from '../../math/matrix';
import { targetBeside } from '../../project/exercise';
import { scenePassOf } from '../../project/passes';
import { presented, type Frame } from '../../scene/frame';
import { pickAt } from '../inspecting/picking';
import { probeStore, setPin, type Pixel } from '../inspecting/probe-store';
import { pickedVertex } from '../inspecting/tracing';
import { movePointer } from '../state/pointer';
import { currentProject, store } from '../state/store';
import { drawingScale } from './evaluation';
import { resultSurface } from './surface';
import { passPicture } from './thumbnails';
import type { Evaluated } from './vetting';

// The Result: the project's own picture, with guides over it.

let shown: Frame | undefined;
let editingGuides: typeof import('../../guides/editing').editingGuides | undefined;

/** They come with the panels, since the first picture and embeds do without them. */
export const addEditingGuides = (guides: typeof editingGuides): void => void (editingGuides = guides);

/** Gives a function that shows the marks, with the picked vertex as it was last traced. */
export function drawResult(live: Evaluated, playback: Playback | undefined): () => void {
  const { overlays, selection, activeStep, gizmo, pass: current, showsGhost } = store.getState();
  const { evaluators } = live;
  const { project } = evaluators[0];
  const target =
    showsGhost && project.exercise?.ghost === 'pose' ? targetBeside(project, project.exercise) : undefined;
  const editing = { evaluators, overlays, selection, activeStep, gizmo, playback, target };
  const frame = presented(live.frame, current);
  const guided = frame.passes.map((pass, index) => {
    if (!pass.isShown) return { pass, group: undefined, scene: index };
    // A filter shows the marks of the scene under it. Guides that the scene could hide have no depth to go by there.
    const scene = scenePassOf(project, index);
    // Drawing it again on the canvas would not show its depth, or what it keeps.
    const isCopied =
      pass.target && (pass.target.startsAs ?? pass.draws.every(({ code }) => !code.writesColor));
    const own = isCopied ? { ...passPicture(live.frame.passes[index]).passes[0], target: pass.target } : pass;
    const { pass: withDraws, group } = withGuides(
      evaluators[scene],
      pass,
      resultSurface.boxOf(frame, pass.rectangle),
      overlays,
      (evaluator, projector) => editingGuides?.(evaluator, projector, editing),
    );
    return { pass: isCopied || evaluators[index].quad ? own : withDraws, group, scene };
  });
  shown = frame;
  resultSurface.show(
    { ...frame, passes: guided.map(({ pass }) => pass) },
    drawingScale(),
    (renderer, picture, to) => {
      renderer.draw(picture, { to });
      renderer.keep([...new Set([...picture.passes, ...frame.passes])]);
    },
  );
  return () => {
    const picked = pickedVertex();
    const groups = guided.flatMap(({ group, scene }) =>
      group && picked?.evaluator.view.index === scene
        ? { ...group, marks: [...vertexMarks(matrixProjector(group.box, IDENTITY), picked), ...group.marks] }
        : (group ?? []),
    );
    resultSurface.marks.show(groups);
  };
}

function passBoxes(): Box[] {
  const frame = shown;
  return frame?.passes.map(({ rectangle }) => resultSurface.boxOf(frame, rectangle)) ?? [];
}

/** Makes the view under the pointer the current one, and gives the box of the current one. */
export function enterViewAt(pointer: Point | undefined): Box | undefined {
  const boxes = passBoxes();
  const [x, y] = pointer ?? [NaN, NaN];
  const pass = boxes.findLastIndex(
    ({ left, top, width, height }, index) =>
      shown?.passes[index].isShown && left <= x && x <= left + width && top <= y && y <= top + height,
  );
  if (pass >= 0 && pass !== store.getState().pass) store.setState({ pass });
  return boxes.at(store.getState().pass);
}

/** From 0 to 1 over the canvas, from its bottom left. */
function fractionsAt(frame: Frame, [x, y]: Point): number[] {
  const { left, top, width, height } = resultSurface.boxOf(frame);
  return [(x - left) / width, 1 - (y - top) / height];
}

function pixelAt(pointer: Point | undefined): Pixel | undefined {
  const [x, y] = shown && pointer ? fractionsAt(shown, pointer) : [];
  return shown && x >= 0 && x < 1 && y >= 0 && y < 1
    ? [Math.floor(x * shown.width), Math.floor(y * shown.height)]
    : undefined;
}

/** With no pointer, it has left the picture. */
export function hoverResult(pointer: Point | undefined, isHeld: boolean): void {
  if (shown && pointer) movePointer(fractionsAt(shown, pointer), isHeld);
  const hover = isHeld ? undefined : pixelAt(pointer);
  probeStore.setState({ hover, ...(!hover && { hovered: undefined }) });
}

export const pinAt = (pointer: Point): void => setPin(pixelAt(pointer));

/** Pins the pixel under the pointer, or else the middle one. */
export function togglePin(): void {
  const { pin, hover } = probeStore.getState();
  setPin(pin || !shown ? undefined : (hover ?? [shown.width >> 1, shown.height >> 1]));
}

export async function clickResult(pointer: Point): Promise<void> {
  const box = enterViewAt(pointer);
  const pass = shown?.passes.at(scenePassOf(currentProject(), store.getState().pass));
  const { renderer } = resultSurface;
  if (renderer && pass && box)
    await pickAt(
      { renderer, draws: pass.draws, viewTransform: resultViewTransform(pass), box, culls: true },
      pointer,
    );
}
