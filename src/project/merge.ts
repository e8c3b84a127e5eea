import { entry, isDictionary, type Dictionary } from './dictionary';
import { isEqual } from './equality';
import { restoreProject } from './restore';
import type { Project } from './types';

/** Lists are compared item by item only while their length holds, and a list of numbers is one value. */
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

/** `mine` with what has changed from `base` to `theirs`. Where both changed a field, theirs wins, as it does if the two do not fit together. */
export function withChangesOf(base: Project, theirs: Project, mine: Project): Project {
  const project = merged(base, theirs, mine) as Project;
  return restoreProject(project).ok ? project : theirs;
}
