import { argumentsOf, changeArguments, type Argument } from '../../expression/arguments';
import { builderCalls } from '../../expression/calls';
import type { Rewrite } from '../../expression/retarget';
import { significant } from '../../math/scalar';
import type { Volume } from '../../math/volume';
import { isSlider } from '../../project/variable-edits';
import type { Evaluator } from '../evaluator';

export type Plane = 'near' | 'far';

/** These builders take the planes as distances along −z. The others take them as values of z. */
const BY_DISTANCE: ReadonlySet<string> = new Set(['perspective', 'frustum', 'ortho']);
const PLANE_PARAMETERS: ReadonlySet<string> = new Set(['n', 'f', 'z0', 'z1']);

/**
 * Returns the arguments of the projection's builders that set a plane, each with the sign that turns it into a
 * distance.
 */
export function planeArguments(
  evaluator: Evaluator,
  volume: Volume,
  plane: Plane,
): { argument: Argument; sign: number }[] {
  const { projection } = evaluator.view.camera;
  const tolerance = 1e-6 * Math.abs(volume.far - volume.near);
  return builderCalls(projection).flatMap(({ name }, call) => {
    const sign = BY_DISTANCE.has(name) ? -volume.forward : volume.forward;
    return argumentsOf(projection, call, (text) => evaluator.evaluate(text))
      .filter(
        (argument) =>
          PLANE_PARAMETERS.has(argument.name) &&
          Math.abs(sign * argument.values[0] - volume[plane]) <= tolerance,
      )
      .map((argument) => ({ argument, sign }));
  });
}

/** Returns the projection with its planes at other distances. A plane that no argument sets is left as it is. */
export function movePlanes(
  evaluator: Evaluator,
  volume: Volume,
  distances: Partial<Record<Plane, number>>,
): Rewrite {
  const changes = (['near', 'far'] as const).flatMap((plane) => {
    const distance = distances[plane];
    if (distance === undefined) return [];
    return planeArguments(evaluator, volume, plane).map(({ argument, sign }) => ({
      argument,
      component: 0,
      to: sign * significant(distance, 3),
    }));
  });
  const { project, view } = evaluator;
  return changeArguments(
    view.camera.projection,
    changes,
    (text) => evaluator.evaluate(text),
    (name) => isSlider(project, name),
  );
}
