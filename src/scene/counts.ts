import { weakMemo } from '../base/weak-memo';
import { BOOL, FLOAT, hasType, isFault, scalar } from '../expression/value';
import { TOO_MANY_NODES } from '../project/instancing';
import type { Problem } from '../project/problem';
import type { Project, SceneNode } from '../project/types';
import { fieldOf, type Field, type Place } from './field';
import { expand, type Instance, type SceneGraph } from './instances';

// The two counts of a node: `repeat`, which makes copies of it in the scene, and `instances`, which the GPU draws.

type CountName = 'instances' | 'repeat';

/** The part of an evaluator that counts need. */
interface CountContext {
  readonly project: Project;
  readonly graph: SceneGraph;
  numbers(field: Field, instance: Instance | undefined): readonly number[];
  report(place: Place, message: string, details: Partial<Problem>): void;
}

export const placeOfCount = ({ node, path }: Instance, name: CountName): Place => ({
  path: `${path}.${name}`,
  node: node.name,
});

const fieldsOf: (node: SceneNode) => Map<string, Field> = weakMemo(() => new Map<string, Field>());

/** A condition counts as 1 or 0. */
function countField(owner: Instance, name: CountName, text: string): Field {
  const place = placeOfCount(owner, name);
  let field = fieldsOf(owner.node).get(place.path);
  if (field) return field;
  field = fieldOf(text, place, FLOAT);
  const { formula } = field;
  field.formula = (scope) => {
    const result = formula(scope);
    return !isFault(result) && hasType(result, BOOL) ? scalar(result.data[0]) : result;
  };
  fieldsOf(owner.node).set(place.path, field);
  return field;
}

/** Evaluates a count of `owner` for the node `scope`. It is rounded down, but not for an error in the last digits. */
export function countOf(
  evaluator: CountContext,
  owner: Instance,
  name: CountName,
  scope: Instance | undefined,
): number {
  const count = owner.node[name] ?? 1;
  if (typeof count === 'number') return count;
  const [value] = evaluator.numbers(countField(owner, name, count), scope);
  return value > 0 ? Math.floor(value + 1e-9) : 0;
}

/** A scene's graph for some counts. There is none if they make too many nodes. */
interface Expansion {
  /** Each repeating node's first copy with its count, in the order in which they were asked for. */
  counts: [Instance, number][];
  graph: SceneGraph | undefined;
}

/** Passes and shots may each have counts of their own. */
const KEPT_EXPANSIONS = 4;
const expansionsOf: (scene: readonly SceneNode[]) => Expansion[] = weakMemo(() => []);

/**
 * Returns the graph with every `repeat` expanded. It is the same object for as long as the counts stay the same.
 * Meanwhile the evaluator has the graph with no copies, which is also the result if there are too many.
 */
export function repeatedGraph(evaluator: CountContext): SceneGraph {
  const { scene } = evaluator.project;
  const expansions = expansionsOf(scene);
  const repeatOf = (first: Instance): number => countOf(evaluator, first, 'repeat', first.parent);
  let found = expansions.find(({ counts }) => counts.every(([first, count]) => repeatOf(first) === count));
  if (!found) {
    const counts: Expansion['counts'] = [];
    const graph = expand(scene, (first) => {
      const count = repeatOf(first);
      counts.push([first, count]);
      return count;
    });
    expansions.unshift((found = { counts, graph }));
    expansions.splice(KEPT_EXPANSIONS);
  }
  if (found.graph) return found.graph;
  const [largest] = found.counts.reduce((a, b) => (b[1] > a[1] ? b : a));
  evaluator.report(placeOfCount(largest, 'repeat'), `${TOO_MANY_NODES} So nothing is repeated.`, {
    code: 'over-limit',
  });
  return evaluator.graph;
}
