import { entry, isDictionary, type Dictionary } from './dictionary';
import { isEqual } from './equality';
import { restoreProject } from './restore';
import type { Project } from './types';

/**
 * A three-way merge. Lists of objects are merged item by item only if all three have the same names in order. Any other
 * list is one value.
 */
function merged(base: unknown, theirs: unknown, mine: unknown): unknown {
  if (isEqual(base, theirs)) return mine;
  if (isDictionary(base) && isDictionary(theirs) && isDictionary(mine)) {
    const keys = [...new Set([...Object.keys(theirs), ...Object.keys(mine)])];
    const entries = keys.map((key) => [key, merged(entry(base, key), entry(theirs, key), entry(mine, key))]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }
  const lists = [base, theirs, mine].filter(
    (list): list is Dictionary<unknown>[] => Array.isArray(list) && list.every(isDictionary),
  );
  const isAlike =
    lists.length === 3 &&
    lists.every((list) =>
      isEqual(
        list.map(({ name }) => name),
        lists[0].map(({ name }) => name),
      ),
    );
  return isAlike ? lists[0].map((item, i) => merged(item, lists[1][i], lists[2][i])) : theirs;
}

/**
 * Returns `mine` with the changes from `base` to `theirs`. Where both changed a field, `theirs` wins. If the merged
 * project is not valid, the result is `theirs`.
 */
export function withChangesOf(base: Project, theirs: Project, mine: Project): Project {
  const project = merged(base, theirs, mine) as Project;
  return restoreProject(project).ok ? project : theirs;
}
