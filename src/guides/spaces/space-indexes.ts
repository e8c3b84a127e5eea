import { SPACES } from '../../project/types';

/** Each space's position on the Spaces view's slider. */
export const [OBJECT, WORLD, EYE, CLIP, NDC, SCREEN] = SPACES.map((_, index) => index);
