import { isDictionary } from './dictionary';

/** Decides for two values that are not identical, or returns undefined to have them compared as usual. */
type EqualityRule = (a: unknown, b: unknown) => boolean | undefined;

/**
 * Compares plain data, and maps of it, in depth. `rule` is asked first, at every depth.
 * Libraries for this compare `constructor`, which in a project is a name like any other.
 */
export function isEqual(a: unknown, b: unknown, rule?: EqualityRule): boolean {
  if (Object.is(a, b)) return true;
  const decided = rule?.(a, b);
  if (decided !== undefined) return decided;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, i) => isEqual(item, b[i], rule));
  if (a instanceof Map) return b instanceof Map && isEqual([...a], [...b], rule);
  // Here 0 equals −0, as it does in JSON.
  if (!isDictionary(a) || !isDictionary(b)) return a === b;
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && isEqual(a[key], b[key], rule))
  );
}
