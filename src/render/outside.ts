import type { SpacesFrame, ViewTransform } from '../guides/spaces/frame';
import { DEFAULT_STATE, type RenderState } from '../project/render-state/registry';
import type { Draw } from '../scene/frame';
import type { Rectangle } from '../scene/views';
import type { OwnUniforms } from './program';
import type { Renderer } from './renderer';
import { applyState, beginRectangle } from './state';

/**
 * The ghost is a translucent copy of the geometry. It adds `inside` within the clip volume, so that a black mesh is
 * visible too, and `beyond` outside it.
 */
const GHOST = {
  inside: [0.07, 0.07, 0.08, 1],
  beyond: [0.17, 0.18, 0.22, 1],
  shading: 0.6,
  showsInstance: 0,
};

const GHOST_STATE: RenderState = {
  ...DEFAULT_STATE,
  blend: { src: 'one', dst: 'one-minus-src-color' },
  depthWrite: false,
  polygonOffset: [-1, -4],
};

/** From outside, a face that the Result culls is as likely to be in view as any other, and depth always counts. */
export const fromOutside = (state: RenderState): RenderState => ({
  ...state,
  cull: 'none',
  depthTest: true,
  depthFunc: state.depthFunc === 'always' ? undefined : state.depthFunc,
});

export function viewTransformUniforms({ clipToGl, toShown, offset, toPicture }: ViewTransform): OwnUniforms {
  return { clipToGl, toShown, offset, toPicture };
}

/** Draws what the programs output as another camera sees it, with the parts that get clipped as ghosts. */
export function drawSpacesView(renderer: Renderer, frame: SpacesFrame, to: Rectangle): void {
  const { gl } = renderer;
  const { background, viewTransform, pass, guides } = frame;
  const own = {
    ...viewTransformUniforms(viewTransform),
    size: [pass.rectangle.width, pass.rectangle.height],
  };
  const drawInColor = (draws: readonly Draw[], areGuides: boolean): void =>
    renderer.run(draws, {
      variant: () => 'outside',
      own: { ...own, isWhole: Number(areGuides) },
      setState: ({ state, code }) =>
        applyState(gl, { ...fromOutside(state), ...(areGuides && { depthWrite: false }) }, code.writesColor),
    });
  beginRectangle(gl, to, background);
  drawInColor(pass.draws, false);
  drawInColor(guides, true);
  renderer.run(pass.draws, {
    variant: () => 'shape',
    own: { ...own, ...GHOST },
    setState: () => applyState(gl, GHOST_STATE, true),
  });
}
