import type { CodeTarget, Gizmo, Layout, Overlay, SPACES } from '../../project/types';

/** What buttons and commands call the choices that a project's `start` can name. */
export const LABELS: {
  layout: Record<Layout, string>;
  space: Record<(typeof SPACES)[number], string>;
  gizmo: Record<Gizmo, string>;
  overlay: Record<Overlay, string>;
  code: Record<CodeTarget, string>;
} = {
  layout: { result: 'Result', spaces: 'Spaces', both: 'Both' },
  space: { object: 'Object', world: 'World', eye: 'Eye', clip: 'Clip', ndc: 'NDC', screen: 'Screen' },
  gizmo: { none: 'Select', move: 'Move', rotate: 'Rotate', scale: 'Scale', fly: 'Fly' },
  overlay: {
    grid: 'Grid',
    axes: 'Axes of every frame',
    normals: 'Normals',
    lights: 'Lights',
    cameras: 'Cameras of other views',
    depth: 'Depth plot',
  },
  code: { processing: 'Processing', p5: 'p5.js', glm: 'GLM', 'gl-matrix': 'gl-matrix' },
};
