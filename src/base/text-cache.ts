/** Remembers what `compute` gave for the most recently used texts, up to `capacity` characters and `count` of them. */
export function cachedByText<T>(
  capacity: number,
  compute: (text: string) => T,
  count: number = Infinity,
): (text: string) => T {
  // Two generations: dropping the older at once costs nothing on a hit, unlike keeping an exact order.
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
