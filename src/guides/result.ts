import { IDENTITY, multiply } from '../math/matrix';
import type { Overlay } from '../project/types';
import { eyeToGlClip, focusOf } from '../scene/camera/optics';
import { shownInstances } from '../scene/evaluate-frame';
import type { Evaluator } from '../scene/evaluator';
import type { Draw, FramePass } from '../scene/frame';
import { frameMarks } from './frame-marks';
import { gridDraw, normalsDraw } from './guide-draws';
import { brightnessOf, type Mark, type MarkGroup } from './marks';
import { matrixProjector, type Box, type ScreenProjector } from './screen-projector';
import { vertexMarks, type PickedVertex } from './vertex-marks';

export interface Guides {
  draws: Draw[];
  marks: Mark[];
}

/** The most nodes that get axes, normals or light marks. More could not be told apart. */
export const MAX_MARKED = 200;
/** The length of a drawn normal, as a fraction of half the picture's height. */
const NORMAL_SHARE = 0.1;

/** Returns a pass with the guides added to its draws, and the marks that go over it. */
export function withGuides(
  evaluator: Evaluator,
  pass: FramePass,
  box: Box,
  overlays: readonly Overlay[],
  more: (evaluator: Evaluator, projector: ScreenProjector) => Guides | undefined,
): { pass: FramePass; group: MarkGroup } {
  const projector = matrixProjector(box, multiply(eyeToGlClip(evaluator), evaluator.matrix('view')));
  const { graph } = evaluator;
  const under: Draw[] = [];
  const over: Draw[] = [];
  const marks: Mark[] = [];
  if (overlays.includes('grid')) {
    const { draw, isUnder } = gridDraw(evaluator, pass.background);
    (isUnder ? under : over).push(draw);
  }
  if (overlays.includes('normals')) {
    const reach = NORMAL_SHARE * focusOf(evaluator).halfHeight;
    for (const instance of shownInstances(evaluator)
      .filter(({ mesh }) => mesh)
      .slice(0, MAX_MARKED))
      if (instance.mesh)
        over.push(
          normalsDraw(evaluator, evaluator.posedMesh(instance), evaluator.matrix('model', instance), reach),
        );
  }
  const hasAllAxes = overlays.includes('axes');
  if (hasAllAxes) marks.push(...frameMarks(projector, IDENTITY));
  for (const instance of shownInstances(evaluator, hasAllAxes ? graph.instances : graph.withAxes).slice(
    0,
    MAX_MARKED,
  ))
    marks.push(...frameMarks(projector, evaluator.matrix('model', instance), instance.node.name));
  const added = more(evaluator, projector);
  over.push(...(added?.draws ?? []));
  marks.push(...(added?.marks ?? []));
  return {
    pass: under.length || over.length ? { ...pass, draws: under.concat(pass.draws, over) } : pass,
    group: { box, brightness: brightnessOf(pass.background), marks },
  };
}

export const withPickedVertex = (group: MarkGroup, picked: PickedVertex): MarkGroup => ({
  ...group,
  marks: [...vertexMarks(matrixProjector(group.box, IDENTITY), picked), ...group.marks],
});
