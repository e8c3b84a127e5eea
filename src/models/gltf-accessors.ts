import type { Accessor } from '@gltf-transform/core';

/** Returns an accessor's data as floats, whatever type it is stored in. A colour with no alpha gets an alpha of 1. */
export function floatsOf(accessor: Accessor, size: number = accessor.getElementSize()): Float32Array {
  const array: unknown = accessor.getArray();
  if (array instanceof Float32Array && accessor.getElementSize() === size) return array;
  const [data, element] = [new Float32Array(size * accessor.getCount()), [0, 0, 0, 1]];
  for (let i = 0; i < accessor.getCount(); i++)
    data.set(accessor.getElement(i, element).slice(0, size), size * i);
  return data;
}
