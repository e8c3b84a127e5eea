import type { Quantity } from './quantity';
import { NotUnderstood, type ClassSyntax, type FunctionSyntax } from './syntax';

export type Host = 'processing' | 'p5';

/** A variable, a field or an element. */
export interface Cell {
  value: Value;
  /** The type that it was declared with. */
  type: string;
  /** What `draw` has added to it. Null once `draw` has set it in any other way. */
  drift?: Quantity | null;
}

/** Any value but a number, a text or nothing. The table of calls lists the methods of each `kind`. */
export interface Thing {
  kind: string;
  fields?: Map<string, Cell>;
}

/** A string is text in quotes, or a constant of the host such as `P3D`. */
export type Value = Quantity | Thing | string | undefined;

export interface List extends Thing {
  kind: 'list';
  cells: Cell[];
}

/** Its fields are `x`, `y` and `z`. */
export interface SketchVector extends Thing {
  kind: 'vector';
  fields: Map<string, Cell>;
  /** True once a variable holds it. */
  isNamed?: boolean;
}

/** A matrix object, as the steps that calls of its methods have added. */
export interface SketchMatrix extends Thing {
  kind: 'matrix';
  steps: string[];
  /** The variable that first held it. */
  name?: string;
}

export interface Color extends Thing {
  kind: 'color';
  /** Red, green, blue and alpha, from 0 to 1. */
  channels: readonly Quantity[];
}

/** A name that the sketch gives no value. It becomes whatever its use needs. */
export interface Missing extends Thing {
  kind: 'missing';
  /** Empty for `...`. */
  name: string;
}

export interface Instance extends Thing {
  kind: 'instance';
  fields: Map<string, Cell>;
  /** Its class, and then that class's ancestors. */
  classes: readonly ClassSyntax[];
}

export interface Scope {
  /** A declared function `f` is under `f()`, because Java lets a variable have the same name. */
  cells: Map<string, Cell>;
  parent?: Scope;
  /** True for the outermost scope of a call. */
  isCall?: boolean;
  self?: Instance;
  /** The class whose method this scope belongs to. */
  owner?: ClassSyntax;
}

export interface Closure extends Thing {
  kind: 'function';
  /** Java's overloads. */
  forms: FunctionSyntax[];
  scope: Scope;
}

type Kinds = Quantity | List | SketchVector | SketchMatrix | Color | Missing | Instance | Closure;

export const is = <Kind extends Kinds['kind']>(
  value: Value,
  kind: Kind,
): value is Extract<Kinds, { kind: Kind }> => typeof value === 'object' && value.kind === kind;

export const missing = (name: string): Missing => ({ kind: 'missing', name });
export const colorFrom = (channels: readonly Quantity[]): Color => ({ kind: 'color', channels });

/** The sketch itself: `p` in p5's instance mode, or `this`. Its members are the global names. */
export const HOST: Thing = { kind: 'host' };

export function itemsOf(value: Value): Value[] {
  if (is(value, 'list')) return value.cells.map((cell) => cell.value);
  if (is(value, 'vector')) return [...value.fields.values()].map((cell) => cell.value);
  throw new NotUnderstood(`${describe(value)} stands where a list is needed.`);
}

export function describe(value: Value): string {
  if (typeof value !== 'object') return value === undefined ? 'Nothing' : `“${value.slice(0, 40)}”`;
  return is(value, 'missing')
    ? `“${value.name}”, which has no value,`
    : `A value of the kind “${value.kind}”`;
}
