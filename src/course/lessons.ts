import { PRESETS, type Preset } from 'virtual:course';

/** The id of the preset that teaches each mistake, by its problem code. */
export const LESSONS: Readonly<Record<string, string>> = {
  'varying-unwritten': 'first-shader',
  'mixed-spaces': 'pipeline',
  'direction-as-point': 'homogeneous',
  'w-zero': 'homogeneous',
  'not-normalized': 'gouraud-phong',
  'light-unclamped': 'gouraud-phong',
  'reflection-reversed': 'environment',
  'normals-skewed': 'normal-matrix',
  'aspect-mismatch': 'field-of-view',
  'depth-precision': 'depth',
  'near-clipped': 'frustum',
  'far-clipped': 'frustum',
  'behind-camera': 'look-at',
  'matrix-order': 'composition',
  'matrix-transposed': 'row-column-major',
  'singular-matrix': 'inverse',
  'view-not-inverted': 'eye-frame',
  'not-a-rotation': 'rotate-2d',
  'angle-in-degrees': 'rotate-2d',
  'early-divide': 'texture',
  'coordinate-range': 'texture',
  'shadow-acne': 'shadow-map',
  'integer-division': 'glsl-slips',
  'color-unwritten': 'glsl-slips',
  uninitialized: 'glsl-slips',
  'shadowed-variable': 'glsl-slips',
  'float-equality': 'glsl-slips',
  'undefined-result': 'glsl-slips',
  'not-portable': 'glsl-slips',
  'wrong-arguments': 'glsl-slips',
  'reserved-name': 'glsl-slips',
};

export const lessonFor = (code: string): Preset | undefined => PRESETS.find(({ id }) => id === LESSONS[code]);
