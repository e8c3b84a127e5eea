import { gridDraw } from '../../guides/guide-draws';
import { faded } from '../../guides/marks';
import type { Box, Point } from '../../guides/screen-projector';
import { chainOf, CLIP, EYE, NDC } from '../../guides/spaces/chain';
import { SPACES_BACKGROUND, viewProjector, type SpacesFrame } from '../../guides/spaces/frame';
import { morphAt } from '../../guides/spaces/morph';
import { moveOutside, outsideMatrix, SIDE_VIEW } from '../../guides/spaces/outside-camera';
import { spaceAxes } from '../../guides/spaces/space-marks';
import { volumeMarks } from '../../guides/spaces/volume-marks';
import { sightMark, vertexMarks } from '../../guides/vertex-marks';
import { translation } from '../../math/affine';
import { multiply } from '../../math/matrix';
import type { Problem } from '../../project/problem';
import { SPACES } from '../../project/types';
import { drawOutside } from '../../render/outside';
import type { CameraMove } from '../../scene/camera/moves';
import type { Evaluator } from '../../scene/evaluator';
import { firstMesh, type Instance } from '../../scene/instances';
import { pickAt } from '../inspecting/picking';
import { pickedVertex } from '../inspecting/tracing';
import { select, selectedInstance } from '../state/selection';
import { scenePass, store } from '../state/store';
import { heldAt, prefersStillness, tween, valueOf } from '../state/tween';
import { SteadyFit } from './spaces-fit';
import { spacesSurface } from './surface';
import type { Evaluated } from './vetting';

// The Spaces view: what the shaders output, seen from outside in any space.

/** From one space to the next. Milliseconds. */
const MORPH_DURATION = 700;

/** In a picture wider than this, the depth plot gets a share of the width to itself. A higher one has room for it in its corner. */
const WIDE = 1.6;
const PLOT_SHARE = 0.24;

let steady: { fit: SteadyFit; document: object; pass: number } | undefined;
let shown: SpacesFrame | undefined;

/** The node whose object space is shown: the selected one, or else the first with a mesh. */
export function objectOf({ graph }: Evaluator): Instance | undefined {
  return selectedInstance() ?? firstMesh(graph);
}

export function goToSpace(space: number): void {
  const pace = prefersStillness() ? 0 : MORPH_DURATION;
  store.setState(({ layout, space: now }) => ({
    layout: layout === 'result' ? 'both' : layout,
    space: tween(valueOf(now), space, pace),
  }));
}

/** Shows where the node of an empty picture went: in the world if the camera missed it, and else as the shader left it. */
export function showInSpaces({ code, node, emptyPass = 0 }: Problem): void {
  const isShaders = [
    'w-zero',
    'matrix-order',
    'matrix-transposed',
    'position-unwritten',
    'not-a-number',
  ].includes(code);
  select(node, {
    pass: emptyPass,
    vertex: 0,
    layout: 'both',
    space: heldAt(isShaders ? CLIP : SPACES.indexOf('world')),
  });
  refitSpaces();
}

export function refitSpaces(): void {
  steady = undefined;
  store.setState({ outside: { ...SIDE_VIEW } });
}

/** Gives a function that shows the marks, with the picked vertex as it was last traced. */
export function drawSpaces({ frame, evaluators }: Evaluated): () => void {
  const { space, outside, overlays, document, previewScale } = store.getState();
  const index = scenePass();
  const size = spacesSurface.pixels;
  if (!size) return () => undefined;
  const [evaluator, pass] = [evaluators[index], frame.passes[index]];
  const object = objectOf(evaluator);
  const chain = chainOf(evaluator, object);
  const aspect = size.width / size.height;
  const plotShare = overlays.includes('depth') && aspect > WIDE ? PLOT_SHARE : 0;
  const scene = { evaluator, chain, pass, object: object?.address, aspect: aspect * (1 - plotShare) };
  if (steady?.document !== document || steady.pass !== index)
    steady = { fit: new SteadyFit(scene), document, pass: index };
  const fit = steady.fit.for(scene);
  const position = Math.max(valueOf(space), chain.earliest);
  const toPicture = multiply(translation([-plotShare, 0, 0]), outsideMatrix(outside, fit, position, aspect));
  const viewTransform = { ...morphAt(chain, fit, position), clipToGl: pass.clipToGl, toPicture };
  const guides =
    overlays.includes('grid') && position > 0.5 && position < EYE + 0.5
      ? [gridDraw(evaluator, SPACES_BACKGROUND).draw]
      : [];
  shown = { ...size, background: SPACES_BACKGROUND, viewTransform, pass, guides };
  spacesSurface.show(shown, previewScale, (renderer, picture, to) => {
    drawOutside(renderer, picture, to);
    renderer.keep([...frame.passes, { ...pass, draws: guides }]);
    renderer.keepPrograms(
      new Set([...frame.passes.flatMap(({ draws }) => draws), ...guides].map(({ code }) => code)),
    );
  });
  return () => {
    const box = spacesSurface.boxOf(size);
    const projector = viewProjector(box, viewTransform);
    const picked = pickedVertex();
    const hasSight = picked && chain.volume?.isParallel === false && position < NDC;
    const marks = [
      // In object space the volume is mostly out of sight, and its edges only cross the object.
      ...faded(volumeMarks(evaluator, chain, projector, position), 0.35 + position),
      ...spaceAxes({ chain, fit, position, projector, toPicture, size: pass.rectangle }),
      ...(hasSight
        ? faded([sightMark(projector, picked, multiply(chain.toGlClip, [0, 0, 0, 1]))], CLIP + 1 - position)
        : []),
      ...(picked ? vertexMarks(projector, picked) : []),
    ];
    spacesSurface.marks.show([{ box, brightness: 0, marks }]);
  };
}

/** Lets go of the meshes and textures that it last showed. */
export function closeSpaces(): void {
  if (shown) spacesSurface.clear();
  if (steady) steady.fit.isClosed = true;
  steady = shown = undefined;
}

export const spacesBox = (): Box | undefined => shown && spacesSurface.boxOf(shown);

export function moveSpacesCamera(move: CameraMove): void {
  store.setState(({ outside }) => ({
    outside: moveOutside(outside, move, shown ? shown.width / shown.height : 1),
  }));
}

export async function clickSpaces(pointer: Point): Promise<void> {
  const { renderer } = spacesSurface;
  if (!renderer || !shown) return;
  await pickAt(
    {
      renderer,
      draws: shown.pass.draws,
      viewTransform: shown.viewTransform,
      box: spacesSurface.boxOf(shown),
      culls: false,
    },
    pointer,
  );
}
