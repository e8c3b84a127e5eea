import { VIEWPORT_HEIGHT } from '../prelude/other-versions';
import type { Dialect } from './dialect';
import { hasDesktopVersion } from './recognition';

export const desktop: Dialect = {
  label: 'Desktop GLSL',
  recognizes: hasDesktopVersion,
  convertsIntegers: true,
  vocabulary: { uniforms: { [VIEWPORT_HEIGHT]: 'resolution.y' } },
};
