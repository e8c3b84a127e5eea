import type { Dictionary } from '../project/dictionary';
import { namer } from '../project/names';
import { nodeNames } from '../project/nodes';
import type { Camera, Project, SceneNode, Size, UnguessedProgram } from '../project/types';
import { asFloat, asInt, called, chosen, combined, GUESS, literal, LIVE, type Quantity } from './quantity';
import type { GivenFiles } from './given-files';
import { requiredRolesOf, roleFor, rolesOf, startingSlider, type Use } from './starting-values';
import { startingStyle, type Style } from './style';
import { NotUnderstood, NUMBER_TYPES, OverLimit } from './syntax';
import { TreeBuilder } from './tree';
import {
  colorFrom,
  describe,
  is,
  itemsOf,
  missing,
  type Cell,
  type Host,
  type List,
  type SketchVector,
  type Value,
} from './values';
import { SketchVariables } from './variables';

/** What one reading of a sketch finds out for the next. A sketch is read again until nothing new is found. */
export interface Findings {
  /** A length that suits the sketch: 100 in pixels, and about 1 in units. */
  unit: number;
  /** See `SketchVariables`. */
  fixed: Set<string>;
  /** What each frame adds to a cell, by the cell's index. */
  drifts?: ReadonlyMap<number, Quantity>;
}

/** What the code says as a whole. */
export interface Survey {
  host: Host;
  /** True if it sets its canvas. Any other code is taken as a part of a sketch. */
  isWhole: boolean;
  comments: ReadonlyMap<number, string>;
  /** The names that something is assigned to. */
  assigned: ReadonlySet<string>;
  /** The names that are passed to a call, or returned. */
  applied: ReadonlySet<string>;
  /** True to leave filled shapes to the project's own program. */
  keepsProgram: boolean;
  files: GivenFiles;
}

export interface Remark {
  line: number;
  /** `fault`: not understood. `ignored`: it has no counterpart here. `guess`: read, but with something filled in. */
  kind: 'fault' | 'ignored' | 'guess';
  reason: string;
}

/** A call of one of the host's functions, or of a method. */
export interface Call {
  reading: Reading;
  name: string;
  args: readonly Value[];
}

/** Functions, methods and classes of the host. See `library.ts`. */
export interface Library {
  /** By name. A row whose key has several names serves them all. */
  functions?: Readonly<Record<string, (call: Call) => Returned>>;
  /** By the `kind` of their receiver, and then like `functions`. The key `*` takes every other name. */
  methods?: Readonly<Record<string, Readonly<Record<string, (call: Call, self: never) => Returned>>>>;
  /** Like `functions`, for what `new` makes. */
  classes?: Readonly<Record<string, (call: Call) => Value>>;
  /** Like `functions`, for constants and for variables such as `width`. */
  names?: Readonly<Record<string, (call: Call) => Value>>;
}

const MAX_STATEMENTS = 100_000;
/** An expression with more characters than this gets a variable, so that using it twice does not double the text. */
const MAX_INLINED = 60;
/** The evaluator limits how deep variables can refer to each other. */
const MAX_VARIABLE_DEPTH = 24;

/** The state of one reading of a sketch: what its calls have set and drawn so far. */
export class Reading {
  readonly host: Host;
  /** With `shapes`, the style and the camera, it is a graphics buffer's own during a call on that buffer. */
  tree: TreeBuilder;
  readonly variables: SketchVariables;
  readonly remarks = new Map<string, Remark>();
  /** The programs that the sketch adds to the project. */
  readonly programs: Dictionary<UnguessedProgram> = {};
  readonly freeProgramName: (wanted: string) => string;
  /** The nodes of the shapes that are drawn, and those of them that stand in for missing code. */
  shapes = new Set<SceneNode>();
  readonly standIns = new Set<SceneNode>();
  /** The files that the sketch names, but that are not given. */
  readonly lacking = new Set<string>();
  /** Every cell so far. Two readings with the same findings make them in the same order. */
  readonly cells: Cell[] = [];
  /** The greatest length among the sketch's own numbers. */
  longest = 0;
  /** True once a length has been made up from `findings.unit`. */
  hasGuessed = false;
  style: Style;
  size: Size | undefined;
  /** True if the code reads the size of the picture, and so places things by it. */
  readsSize = false;
  /** Undefined until the canvas or a call shows whether the sketch is 3D. */
  is3d: boolean | undefined;
  usesDegrees = false;
  /** True after `noLoop`. */
  isStill = false;
  background: number[] | undefined;
  camera: Partial<Camera> = {};
  /** The line of the statement that is being read. */
  line = 1;
  /** The condition under which that statement runs, if it depends on a slider or on time. */
  guard: Quantity | undefined;
  /** How the value that is being worked out will be used. */
  use: Use = { role: undefined };
  private budget = MAX_STATEMENTS;
  private readonly guesses = new Map<string, Quantity>();
  private readonly roleCounts = new Map<string, number>();
  private readonly parts = new Map<unknown, unknown>();

  /** `invoke` follows one of the sketch's own functions. */
  constructor(
    readonly project: Project,
    readonly survey: Survey,
    readonly findings: Findings,
    readonly invoke: (callee: Value, args: readonly Value[]) => Value,
  ) {
    this.host = survey.host;
    this.style = startingStyle(survey.host);
    this.tree = new TreeBuilder(namer(nodeNames(project.scene)));
    this.variables = new SketchVariables(Object.keys(project.variables), new Set(findings.fixed));
    this.freeProgramName = namer(new Set(Object.keys(project.programs)), '');
  }

  /** Returns the state that one file of calls keeps for this reading. `start` makes it, and is its key. */
  part<T>(start: (reading: Reading) => T): T {
    if (!this.parts.has(start)) this.parts.set(start, start(this));
    return this.parts.get(start) as T;
  }

  spend(statements: number = 1): void {
    this.budget -= statements;
    if (!(this.budget >= 0))
      throw new OverLimit(
        `With its loops and functions written out, this code is longer than the limit of ${MAX_STATEMENTS.toLocaleString('en')} statements. Line ${this.line} goes past it.`,
      );
  }

  remark(kind: Remark['kind'], reason: string = '', line: number = this.line): void {
    const key = `${line} ${kind} ${kind === 'guess' ? reason : ''}`;
    if (!this.remarks.has(key)) this.remarks.set(key, { line, kind, reason });
  }

  restyle(changes: Partial<Style>): void {
    this.style = { ...this.style, ...changes };
  }

  /** Multiplies the current frame by some steps. */
  transform(steps: readonly string[], name?: string): void {
    const { guard } = this;
    this.spend(steps.length);
    this.tree.transform(guard ? steps.map((step) => `(${guard.text}) ? ${step} : mat4(1)`) : steps, name);
  }

  cell(value: Value, type: string = 'let'): Cell {
    const cell = { value: this.typed(value, type), type };
    this.cells.push(cell);
    return cell;
  }

  list(items: readonly Value[], type?: string): List {
    this.spend(items.length / 8);
    return { kind: 'list', cells: items.map((item) => this.cell(item, type)) };
  }

  vector(parts: readonly Quantity[]): SketchVector {
    const fields = [...'xyz'].map((axis, i): [string, Cell] => [
      axis,
      this.cell(parts.at(i) ?? literal(0), 'float'),
    ]);
    return { kind: 'vector', fields: new Map(fields) };
  }

  /** Converts a value to the type of the variable that gets it. */
  typed(value: Value, type: string): Value {
    if (is(value, 'list') && type.endsWith('[]'))
      for (const cell of value.cells) {
        cell.type = is(cell.value, 'list') && type !== cell.type ? type : type.slice(0, -2);
        if (cell.value !== value) cell.value = this.typed(cell.value, cell.type);
      }
    if (!is(value, 'number')) return value;
    if (!NUMBER_TYPES.has(type)) return this.short(value);
    return this.short(type === 'float' || type === 'double' ? asFloat(value) : asInt(value));
  }

  /** Sets a cell. `added` is the amount, if the new value is the old one plus that. */
  store(cell: Cell, value: Value, added?: Quantity): void {
    const { guard } = this;
    const typed = this.typed(value, cell.type);
    cell.value = guard ? this.either(guard, typed, cell.value) : typed;
    if (guard || cell.drift === null) return;
    cell.drift =
      added && !(added.needs & LIVE)
        ? this.short(combined(cell.drift ?? literal(0, 'int'), '+', added))
        : null;
  }

  /** Returns `test ? yes : no`. Only numbers and colours can depend on a test, and others are chosen once. */
  either(test: Quantity, yes: Value, no: Value): Value {
    if (yes === no || yes === undefined || no === undefined) return yes ?? no;
    if (is(yes, 'number') && is(no, 'number')) return this.short(chosen(test, yes, no));
    if (is(yes, 'color') && is(no, 'color'))
      return colorFrom(yes.channels.map((channel, i) => this.short(chosen(test, channel, no.channels[i]))));
    return this.fixed(test) ? yes : no;
  }

  short(value: Quantity, name: string = 'term'): Quantity {
    if (value.text.length <= MAX_INLINED) return value;
    if (value.depth >= MAX_VARIABLE_DEPTH) return literal(this.fixed(value), value.type);
    return this.variables.define(name, value);
  }

  /** Returns the present value of a number that the project cannot keep as an expression. */
  fixed(value: Quantity): number {
    if (value.needs) this.variables.pin(value.text);
    if (value.needs & LIVE)
      this.remark('guess', 'It changes from frame to frame, and is read as in the first frame.');
    return literal(value.now).now;
  }

  /** Returns a value as a number. A name with no value becomes a slider. */
  number(value: Value, use: Use = this.use): Quantity {
    if (is(value, 'number')) return value;
    if (!is(value, 'missing')) throw new NotUnderstood(`${describe(value)} stands where a number is needed.`);
    const role = roleFor(value.name, use);
    const name = value.name || role.split(':')[0];
    const known = value.name && this.guesses.get(name);
    if (known) return known;
    const earlier = this.roleCounts.get(role) ?? 0;
    const { value: start, ...range } = startingSlider(role, earlier, this.findings.unit, this.usesDegrees);
    const slider = this.variables.define(name, literal(start), range);
    const guess = slider.needs ? { ...slider, needs: slider.needs | GUESS } : slider;
    const becomes = slider.needs ? `is the slider ${slider.text}` : `is taken as ${slider.text}`;
    this.remark('guess', `“${value.name || '...'}” has no value, and ${becomes}.`);
    this.roleCounts.set(role, earlier + 1);
    this.guesses.set(name, guess);
    this.hasGuessed = true;
    return guess;
  }

  /** Returns a call's arguments as floats, with lists and vectors flattened. `counts` are how many there may be. */
  numbers({ name, args }: Pick<Call, 'name' | 'args'>, counts?: readonly number[]): Quantity[] {
    const roles = rolesOf(name);
    let values = args.flatMap((arg) => (is(arg, 'list') || is(arg, 'vector') ? itemsOf(arg) : [arg]));
    const [last, required] = [values.at(-1), requiredRolesOf(name)];
    // `...` stands for all the arguments that are left, and a lone name for a vector.
    if (
      is(last, 'missing') &&
      values.length < required.length &&
      (!last.name || !counts?.includes(values.length))
    )
      values = [
        ...values.slice(0, -1),
        ...required.slice(values.length - 1).map((role) => missing(last.name && `${last.name}.${role}`)),
      ];
    if (counts && !counts.includes(values.length))
      throw new NotUnderstood(
        `${name} takes ${counts.join(' or ')} ${counts.join() === '1' ? 'number' : 'numbers'}, not ${values.length}.`,
      );
    return values.map((value, i) => {
      const number = asFloat(this.number(value, { role: roles.at(i) }));
      if (!(number.needs & GUESS) && /^([xyz]|size|radius)$/.test(roles.at(i) ?? '') && name !== 'lerp')
        this.longest = Math.max(this.longest, Math.abs(number.now) || 0);
      return number;
    });
  }

  /** Like `numbers`, for a call whose arguments cannot stay expressions. */
  fixedNumbers(call: Pick<Call, 'name' | 'args'>, counts?: readonly number[]): number[] {
    return this.numbers(call, counts).map((number) => this.fixed(number));
  }

  /** Returns an angle in radians. */
  angle(value: Quantity): Quantity {
    return this.usesDegrees ? called('radians', [value]) : value;
  }

  /** Returns a whole number, which is an `int` in Processing. */
  whole(value: number): Quantity {
    return literal(value, this.host === 'processing' ? 'int' : 'float');
  }

  text(value: Value): string {
    if (is(value, 'number')) return literal(this.fixed(value), value.type).text;
    return typeof value === 'string' ? value : is(value, 'missing') ? value.name : '';
  }
}

/** What a host's function gives back. Most give nothing. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- It is only ever a return type.
export type Returned = Value | void;
