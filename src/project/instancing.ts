import { MAX_DRAW_VERTICES, MAX_INSTANCES, MAX_NODES } from './limits';

const written = (count: number): string => count.toLocaleString('en');

export const TOO_MANY_NODES = `The scene has more than the limit of ${written(MAX_NODES)} nodes, with uses and repeats counted.`;

/** Returns a message if one draw of a mesh with this many vertices or indices is over a limit. */
export function instancesFault(instances: number, vertices: number): string | undefined {
  const [count, limit, what] =
    instances > MAX_INSTANCES
      ? [instances, MAX_INSTANCES, 'instances']
      : [instances * vertices, MAX_DRAW_VERTICES, 'vertices'];
  return count > limit
    ? `${written(count)} ${what} are more than the limit of ${written(limit)} ${what} in one draw.`
    : undefined;
}
