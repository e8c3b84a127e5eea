import earcut from 'earcut';

/**
 * Projects a polygon onto the axis plane that it faces most. Returns two coordinates for each corner, in
 * counter-clockwise order.
 */
function flattened(position: Float32Array, corners: Int32Array): number[] {
  const coordinate = (corner: number, axis: number): number =>
    position[3 * corners[corner % corners.length] + (axis % 3)] - position[3 * corners[0] + (axis % 3)];
  const normal = [0, 1, 2].map((axis) => {
    let area = 0;
    for (let i = 1; i < corners.length - 1; i++)
      area +=
        coordinate(i, axis + 1) * coordinate(i + 1, axis + 2) -
        coordinate(i, axis + 2) * coordinate(i + 1, axis + 1);
    return area;
  });
  const facing = normal.reduce(
    (best, area, axis) => (Math.abs(area) > Math.abs(normal[best]) ? axis : best),
    0,
  );
  const flat: number[] = [];
  for (let i = 0; i < corners.length; i++)
    flat.push(coordinate(i, facing + 1), (normal[facing] < 0 ? -1 : 1) * coordinate(i, facing + 2));
  return flat;
}

function signedArea(flat: readonly number[], a: number, b: number, c: number): number {
  return (
    (flat[2 * b] - flat[2 * a]) * (flat[2 * c + 1] - flat[2 * a + 1]) -
    (flat[2 * b + 1] - flat[2 * a + 1]) * (flat[2 * c] - flat[2 * a])
  );
}

/**
 * Returns exactly n − 2 triangles for a polygon of n corners, as indices into `corners`. They keep its winding and
 * stay inside its outline. Where corners repeat or lie in a line, some have no area.
 */
export function triangulate(position: Float32Array, corners: Int32Array): number[] {
  const flat = flattened(position, corners);
  const fan: number[] = [];
  let isFanInside = true;
  for (let i = 1; i < corners.length - 1; i++) {
    fan.push(0, i, i + 1);
    isFanInside &&= signedArea(flat, 0, i, i + 1) >= 0;
  }
  if (isFanInside) return fan;
  if (corners.length === 4) return [1, 2, 3, 1, 3, 0];
  const triangles = [...earcut(flat)].slice(0, fan.length);
  for (let i = 0; i < triangles.length; i += 3)
    if (signedArea(flat, triangles[i], triangles[i + 1], triangles[i + 2]) < 0)
      [triangles[i + 1], triangles[i + 2]] = [triangles[i + 2], triangles[i + 1]];
  while (triangles.length < fan.length) triangles.push(0);
  return triangles;
}
