import { decodeLink, tidyFragment } from '../files/link';
import type { Outcome } from '../project/outcome';
import { readPreset } from './presets';

/** Returns the JSON value that a link's fragment stands for. It is not yet checked to be a project. */
export function readFragment(fragment: string): Promise<Outcome<unknown>> {
  const tidy = tidyFragment(fragment);
  // A preset's id ends in a letter or a digit. Anything after that is punctuation from the text around the link.
  const preset = /^preset=([a-z\d]+(?:[-_]+[a-z\d]+)*)?/i.exec(tidy);
  return preset ? readPreset(preset[1] ?? '') : decodeLink(tidy);
}
