import { isDictionary } from './dictionary';

/** For plain data and maps of it. Libraries compare `constructor`, which here is a name like any other. */
export function isEqual(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, i) => isEqual(item, b[i]));
  if (a instanceof Map) return b instanceof Map && isEqual([...a], [...b]);
  if (!isDictionary(a) || !isDictionary(b)) return false;
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && isEqual(a[key], b[key]))
  );
}
