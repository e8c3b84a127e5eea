import type { Channel } from './channels';

/** Merges equal points, keeping their order, and renumbers `ids` to match. With no `ids`, each point is one corner. */
export function welded(values: Float32Array, size: number, ids?: Int32Array): Required<Channel> {
  const count = Math.floor(values.length / size);
  const unique = values.slice();
  // Adding 0 makes −0 equal to 0.
  for (let i = 0; i < unique.length; i++) unique[i] += 0;
  const bits = new Int32Array(unique.buffer);
  const table = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * count + 2))).fill(-1);
  const renumbered = new Int32Array(count);
  let kept = 0;
  const isEqual = (a: number, b: number): boolean => {
    for (let i = 0; i < size; i++) if (bits[size * a + i] !== bits[size * b + i]) return false;
    return true;
  };
  for (let point = 0; point < count; point++) {
    let hash = 0;
    for (let i = 0; i < size; i++) {
      hash = Math.imul(hash ^ bits[size * point + i], 0x9e3779b1);
      hash = Math.imul(hash ^ (hash >>> 16), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    let slot = hash & (table.length - 1);
    while (table[slot] >= 0 && !isEqual(table[slot], point)) slot = (slot + 1) & (table.length - 1);
    if (table[slot] < 0) {
      for (let i = 0; i < size; i++) bits[size * kept + i] = bits[size * point + i];
      table[slot] = kept++;
    }
    renumbered[point] = table[slot];
  }
  return {
    values: unique.subarray(0, size * kept),
    ids: ids?.map((id) => renumbered[id] ?? -1) ?? renumbered,
  };
}
