import type { Problem } from '../../project/problem';

/** Returns the related places that say where a problem's values came from. The others are the compiler's, or repeat it. */
export const originsOf = ({ log, message, related = [] }: Problem): Problem[] =>
  log === undefined ? related.filter((other) => other.message !== message) : [];
