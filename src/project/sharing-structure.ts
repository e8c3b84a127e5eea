import { entry, isDictionary, mapEntries } from './dictionary';
import { isEqual } from './equality';

/** Returns `next`, but with the objects of `old` wherever they are equal, so that caches keyed by those stay valid. */
export function sharingStructure<T>(old: unknown, next: T): T {
  if (isEqual(old, next)) return old as T;
  if (!isDictionary(old) || !isDictionary(next)) return next;
  return mapEntries(next, (value, key) => sharingStructure(entry(old, key), value)) as T;
}
