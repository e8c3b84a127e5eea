import type { MenuItem } from './Menu';

/** The most nodes in one menu. A longer menu would be slow to open and too long to read. */
const MAX_LISTED = 200;

export function nodeItems(names: readonly string[], choose: (name: string) => void): MenuItem[] {
  return names.slice(0, MAX_LISTED).map((name) => ({ label: name, run: () => choose(name) }));
}
