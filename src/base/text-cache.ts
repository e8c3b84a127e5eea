/** Caches the results of `compute` for the most recently used texts, up to `capacity` characters and `count` texts. */
export function cachedByText<T>(
  capacity: number,
  compute: (text: string) => T,
  count: number = Infinity,
): (text: string) => T {
  // The cache has two generations and drops the older one whole. Unlike an exact order, that costs nothing on a hit.
  let recent = new Map<string, T>();
  let older = new Map<string, T>();
  let size = 0;
  return (text) => {
    let value = recent.get(text);
    if (value !== undefined) return value;
    value = older.get(text) ?? compute(text);
    if (size > capacity || recent.size >= count) {
      older = recent;
      recent = new Map();
      size = 0;
    }
    recent.set(text, value);
    size += text.length;
    return value;
  };
}
