import { decodeLink, tidyFragment } from '../files/link';
import type { Outcome } from '../project/outcome';
import { readPreset } from './presets';

/** The JSON value that a link's fragment stands for, not yet checked to be a project. */
export function readFragment(fragment: string): Promise<Outcome<unknown>> {
  const tidy = tidyFragment(fragment);
  // An id ends in a letter or a digit. What follows is from the sentence that the link stood in.
  const preset = /^preset=([a-z\d]+(?:[-_]+[a-z\d]+)*)?/i.exec(tidy);
  return preset ? readPreset(preset[1] ?? '') : decodeLink(tidy);
}
