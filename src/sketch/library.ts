import { COLLECTIONS } from './collections';
import { COLORS } from './colors';
import { SETTINGS } from './commands';
import { DOM_MATRICES } from './dom-matrices';
import { LIGHTS } from './lights';
import { MATHS } from './maths';
import { MODELS } from './models';
import { PATHS } from './paths';
import { PICTURES } from './pictures';
import type { Call, Library, Returned } from './reading';
import { RETAINED_SHAPES } from './retained-shapes';
import { SHADERS } from './shaders';
import { SHAPES } from './shapes';
import { SOLIDS } from './solids';
import { surfaces } from './surfaces';
import { rowsByName } from './table';
import { TRANSFORMS } from './transforms';
import { UNREAD } from './unread';
import type { Value } from './values';
import { VECTORS } from './vectors';

/**
 * The table of calls: all that Processing and p5 give to a sketch. To add to it, export a `Library` from a new file and
 * list it here. A later row replaces an earlier one of the same name.
 *
 * - A function gets a `Call`, whose `args` are worked out. `reading.numbers(call, counts)` gives them as expressions,
 *   `reading.fixed` a present value, and `colorOf(call)` a colour. It throws `NotUnderstood` to have its line listed.
 * - A new kind of value is any `Thing` with a `kind` of its own. Its methods go under that kind in `methods`, and what
 *   it has in `fields` can be read and assigned.
 * - State that lasts for one reading is kept by `reading.part(start)`. A sketch is read several times, each time anew.
 * - `reading.style` is the drawing state, and `drawShape` in `painter.ts` gives each node its program, material and
 *   uniforms from it. At the end, `finishSurfaces` gives a shape with a shader or a texture its own program.
 * - The variables that the steps and uniforms of nodes, programs and the camera name are added to the project.
 */
const LIBRARIES: readonly Library[] = [
  UNREAD,
  MATHS,
  VECTORS,
  COLLECTIONS,
  COLORS,
  TRANSFORMS,
  SETTINGS,
  SHAPES,
  SOLIDS,
  PATHS,
  RETAINED_SHAPES,
  LIGHTS,
  PICTURES,
  MODELS,
  SHADERS,
  DOM_MATRICES,
  surfaces((name) => HOST_FUNCTIONS.get(name)),
];

export const HOST_FUNCTIONS: ReadonlyMap<string, (call: Call) => Returned> = rowsByName(
  LIBRARIES.map(({ functions }) => functions),
);
export const HOST_CLASSES = rowsByName(LIBRARIES.map(({ classes }) => classes));
export const HOST_NAMES = rowsByName(LIBRARIES.map(({ names }) => names));

const METHODS = new Map(
  LIBRARIES.flatMap(({ methods = {} }) => Object.keys(methods)).map((kind) => [
    kind,
    rowsByName(LIBRARIES.map(({ methods }) => methods?.[kind])),
  ]),
);

export function hostMethod(kind: string, name: string): ((call: Call, self: Value) => Returned) | undefined {
  const methods = METHODS.get(kind);
  return (methods?.get(name) ?? methods?.get('*')) as ReturnType<typeof hostMethod>;
}
