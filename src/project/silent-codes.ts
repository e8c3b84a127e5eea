/**
 * The registry of the checks for mistakes that no compiler reports: each code with its heading. The order is the
 * priority. The checks themselves are the files in explain/silent/checks/, which are fetched when first needed.
 */
export const SILENT_CODES = {
  'position-unwritten': 'No position is set',
  'color-unwritten': 'No colour is set',
  'varying-unwritten': 'A varying is never set',
  'not-a-number': 'A value is not a number',
  'w-zero': 'A position has w = 0',
  'matrix-transposed': 'A matrix is transposed',
  'matrix-order': 'The matrices are in the wrong order',
  'singular-matrix': 'A matrix collapses the mesh',
  'all-discarded': 'Every fragment is thrown away',
  'view-not-inverted': 'The view matrix is not inverted',
  'not-a-rotation': 'This is not a rotation',
  'early-divide': 'The divide by w comes too early',
  'mixed-spaces': 'Two spaces are mixed',
  'direction-as-point': 'A direction is moved like a point',
  'reflection-reversed': 'A reflection points the wrong way',
  'not-normalized': 'A direction is not of length 1',
  'light-unclamped': 'Light is not kept to the lit side',
  'coordinate-range': 'Texture coordinates are not in 0..1',
  'shadow-acne': 'A surface shadows itself',
  'aspect-mismatch': 'The projection does not fit the view',
  'depth-precision': 'Surfaces fight for depth',
  'misspelled-name': 'A name looks misspelt',
  'same-as-background': 'It is drawn, but cannot be seen',
  'behind-camera': 'It is behind the camera',
  'near-clipped': 'It is in front of the near plane',
  'far-clipped': 'It is past the far plane',
  'off-screen': 'It is off the screen',
  'too-small': 'It is too small to see',
  'all-culled': 'Every triangle is culled',
  'missing-attribute': 'An attribute has no data',
  'unset-uniform': 'A uniform is not set',
  'color-range': 'A colour looks like 0 to 255',
  'normals-skewed': 'The normals are skewed',
  'angle-in-degrees': 'An angle looks like degrees',
  'unknown-uniform': 'A binding has no uniform',
} as const;

export type SilentCode = keyof typeof SILENT_CODES;
