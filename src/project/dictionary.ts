/** An object whose keys are names that users choose. Read it with `entry`, since a name may be `constructor`. */
export type Dictionary<T> = Record<string, T>;

export function entry<T>(dictionary: Readonly<Dictionary<T>> | undefined, key: string): T | undefined {
  return dictionary && Object.hasOwn(dictionary, key) ? dictionary[key] : undefined;
}

export function mapEntries<T, U>(
  dictionary: Readonly<Dictionary<T>>,
  map: (value: T, key: string) => U,
): Dictionary<U> {
  return Object.fromEntries(Object.entries(dictionary).map(([key, value]) => [key, map(value, key)]));
}

/** Returns a copy with one key renamed. The entry keeps its place in the order. */
export function renameEntry<T>(dictionary: Readonly<Dictionary<T>>, from: string, to: string): Dictionary<T> {
  return Object.fromEntries(
    Object.entries(dictionary).map(([key, value]) => [key === from ? to : key, value]),
  );
}

export function isDictionary(value: unknown): value is Dictionary<unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
