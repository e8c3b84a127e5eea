import type { Project } from '../project/types';
import { HOST_CLASSES, HOST_FUNCTIONS, HOST_NAMES, hostMethod } from './library';
import { operate, testOf } from './operators';
import { asFloat, asInt, combined, literal, negated, not, truth, type Quantity } from './quantity';
import { Reading, type Findings, type Survey } from './reading';
import { standIn, type Place } from './stand-ins';
import { rolesOf } from './starting-values';
import {
  lastNameOf,
  NotUnderstood,
  NUMBER_TYPES,
  OverLimit,
  type ClassSyntax,
  type Expression,
  type ExpressionOf,
} from './syntax';
import {
  describe,
  HOST,
  is,
  itemsOf,
  missing,
  type Cell,
  type Closure,
  type Instance,
  type Scope,
  type Value,
} from './values';

/** Expressions and blocks, inside calls inside others. */
const MAX_DEPTH = 400;

/** Returns the sum in `x = x + d`, `x = x - d` or `x = (x + d) % n`. */
function addedTerm(target: Expression, value: Expression): ExpressionOf<'binary'> | undefined {
  const sum = value.kind === 'binary' && value.operator === '%' ? value.left : value;
  if (sum.kind !== 'binary' || !'+-'.includes(sum.operator)) return undefined;
  return JSON.stringify(sum.left) === JSON.stringify(target) ? sum : undefined;
}

/** Returns the host's function that a method of an unknown object stands for, as in `pg.box(80)`, or else nothing. */
function hostCallFor(owner: string, name: string): string {
  const isMatrix = /^(m|.*(model|view|matrix|transform).*)$/i.test(owner);
  if (isMatrix && (name === 'reset' || name === 'apply')) return `${name}Matrix`;
  return (rolesOf(name).length && name !== 'size') ||
    /^(push|pop).|^no(Fill|Stroke)$/.test(name) ||
    (!isMatrix && owner.length < 3 && /^(push|pop)$/.test(name))
    ? name
    : '';
}

/** Works out a sketch's expressions. A number becomes a Clipspace expression, and nothing is run. */
export abstract class SketchEvaluator {
  readonly reading: Reading;
  readonly globals: Scope = { cells: new Map() };
  protected readonly classes = new Map<string, ClassSyntax>();
  protected scope = this.globals;
  /** The names of the sketch's functions that are being followed. */
  protected readonly callStack: string[] = [];
  protected loopDepth = 0;
  private depth = 0;

  constructor(project: Project, survey: Survey, findings: Findings) {
    this.reading = new Reading(project, survey, findings, (callee, args) => {
      if (!is(callee, 'function'))
        throw new NotUnderstood(`${describe(callee)} stands where a function is needed.`);
      this.loopDepth++;
      try {
        return this.enter(callee, args);
      } finally {
        this.loopDepth--;
      }
    });
  }

  abstract enter(closure: Closure, args: readonly Value[], name?: string): Value;
  protected abstract construct(type: string, args: readonly Value[]): Value;

  /** `place` is given for an expression that is a whole statement. */
  protected value(node: Expression, place?: Place): Value {
    this.reading.spend(1 / 16);
    return this.deeper(() => this.workOut(node, place));
  }

  /** Keeps the reader's own stack from overflowing. */
  protected deeper<T>(work: () => T): T {
    try {
      if (++this.depth > MAX_DEPTH)
        throw new OverLimit(
          `With its calls written out, this code is nested more than ${MAX_DEPTH} deep, which is the limit.`,
        );
      return work();
    } finally {
      this.depth--;
    }
  }

  private workOut(node: Expression, place: Place | undefined): Value {
    const { reading } = this;
    switch (node.kind) {
      case 'number':
        return node.isWhole ? reading.whole(literal(node.value).now) : literal(node.value);
      case 'string':
        return node.text;
      case 'gap':
        return missing('');
      case 'name':
        return this.named(node.name);
      case 'list':
        return reading.list(this.values(node.items));
      case 'sequence':
        return node.items.map((item) => this.value(item, place)).at(-1);
      case 'record':
        return this.instance(
          [],
          node.entries.map(([name, item]) => [name, reading.cell(this.value(item))]),
        );
      case 'function': {
        const closure: Closure = { kind: 'function', forms: [node.definition], scope: this.scope };
        return closure;
      }
      case 'member':
        return this.member(this.value(node.object), node.name);
      case 'index':
        return this.element(this.value(node.object), this.counted(node.index));
      case 'call':
        return this.call(node, place);
      case 'new':
        return this.created(node.type, this.values(node.args));
      case 'array':
        return this.array(
          node.type,
          node.args.map((size) => reading.fixed(reading.number(this.counted(size), { role: 'count' }))),
        );
      case 'prefix':
        return this.prefixed(node.operator, this.value(node.operand));
      case 'binary':
        return this.binary(node);
      case 'choice':
        return this.choice(node);
      case 'assignment':
        return this.assign(node);
    }
  }

  private used<T>(role: string | undefined, work: () => T): T {
    const { use } = this.reading;
    this.reading.use = { role: role ?? use.role };
    try {
      return work();
    } finally {
      this.reading.use = use;
    }
  }

  protected counted(node: Expression): Value {
    return this.used('count', () => this.value(node));
  }

  private values(nodes: readonly Expression[], roles: readonly string[] = []): Value[] {
    return nodes.flatMap((node, i) =>
      node.kind === 'prefix' && node.operator === '...'
        ? itemsOf(this.value(node.operand))
        : [this.used(roles.at(i), () => this.value(node))],
    );
  }

  protected test(node: Expression): Quantity {
    return this.reading.short(testOf(this.reading, this.value(node)), 'condition');
  }

  /** Does some work as if it were inside `if (test)`. */
  protected guarded<T>(test: Quantity, work: () => T): T {
    const { reading } = this;
    const { guard } = reading;
    reading.guard = guard ? reading.short(combined(guard, '&&', test), 'condition') : test;
    try {
      return work();
    } finally {
      reading.guard = guard;
    }
  }

  protected instance(classes: readonly ClassSyntax[], fields: [string, Cell][] = []): Instance {
    return { kind: 'instance', classes, fields: new Map(fields) };
  }

  private enclosing(): Scope | undefined {
    let scope: Scope | undefined = this.scope;
    while (scope && !scope.self) scope = scope.parent;
    return scope;
  }

  private find(name: string): Cell | undefined {
    for (let scope: Scope | undefined = this.scope; scope; scope = scope.parent) {
      const cell =
        scope.cells.get(name) ?? (this.reading.host === 'p5' ? undefined : scope.self?.fields.get(name));
      if (cell) return cell;
    }
    return undefined;
  }

  private named(name: string, cell: Cell | undefined = this.find(name)): Value {
    if (cell) return cell.value;
    if (name === 'this') return this.enclosing()?.self ?? HOST;
    if (name === 'null' || name === 'undefined') return undefined;
    if (name === 'true' || name === 'false') return truth(name === 'true');
    return (
      HOST_NAMES.get(name)?.({ reading: this.reading, name, args: [] }) ??
      this.find(`${name}()`)?.value ??
      missing(name)
    );
  }

  private member(object: Value, name: string): Value {
    const { reading } = this;
    if (name === 'length' && (typeof object === 'string' || is(object, 'list')))
      return reading.whole(typeof object === 'string' ? object.length : object.cells.length);
    if (typeof object !== 'object') throw new NotUnderstood(`${describe(object)} has no “${name}”.`);
    const isHostName = is(object, 'missing') && /^[A-Z_]{2,}$/.test(name) && HOST_NAMES.has(name);
    if (object === HOST || object.kind === 'math' || isHostName)
      return (
        this.globals.cells.get(name)?.value ??
        HOST_NAMES.get(name)?.({ reading, name, args: [] }) ??
        missing(name)
      );
    const cell = is(object, 'number') ? undefined : object.fields?.get(name);
    if (cell || is(object, 'instance')) return cell?.value;
    if (is(object, 'missing')) return missing(`${object.name}.${name}`);
    throw new NotUnderstood(`${describe(object)} has no “${name}”.`);
  }

  private element(object: Value, index: Value): Value {
    if (typeof index === 'string' && !is(object, 'list')) return this.member(object, index);
    const at = this.reading.fixed(this.reading.number(index, { role: 'zero' }));
    if (is(object, 'missing')) return missing(`${object.name}_${at}`);
    if (typeof object === 'string') return object[at];
    const cell = is(object, 'list') ? object.cells[at] : undefined;
    if (!cell && (this.reading.host !== 'p5' || !is(object, 'list')))
      throw new NotUnderstood(`${describe(object)} has no element ${at}.`);
    return cell?.value;
  }

  protected unset(type: string): Value {
    if (NUMBER_TYPES.has(type)) return literal(0);
    return type === 'boolean' ? truth(false) : undefined;
  }

  private array(type: string, [size = 0, ...inner]: readonly number[]): Value {
    this.reading.spend(Math.abs(size) / 8);
    const items = Array.from({ length: size }, () =>
      inner.length ? this.array(type, inner) : this.unset(type),
    );
    return this.reading.list(items, type);
  }

  private created(type: string, args: readonly Value[]): Value {
    if (this.classes.has(type)) return this.construct(type, args);
    const maker = this.callable(type);
    if (maker) {
      const self = this.instance([]);
      this.enter({ ...maker, scope: { cells: new Map(), parent: maker.scope, self } }, args);
      return self;
    }
    const made = HOST_CLASSES.get(type)?.({ reading: this.reading, name: type, args });
    if (!made) this.reading.remark('fault', `The class “${type}” is not given.`);
    return made ?? missing('');
  }

  private prefixed(operator: string, operand: Value): Value {
    const { reading } = this;
    if (operator === '!') return not(testOf(reading, operand));
    const number = reading.number(operand);
    if (operator === '-') return negated(number.type === 'bool' ? asFloat(number) : number);
    if (operator === '~') return literal(~reading.fixed(number), number.type);
    if (operator === 'float' || operator === 'double') return asFloat(number);
    return NUMBER_TYPES.has(operator) ? asInt(number) : number;
  }

  private binary({ operator, left, right }: ExpressionOf<'binary'>): Value {
    const first = this.value(left);
    if (operator === '??') return first ?? this.value(right);
    if (operator !== '&&' && operator !== '||')
      return operate(this.reading, first, operator, this.value(right));
    const test = testOf(this.reading, first);
    if (test.needs) return this.reading.short(combined(test, operator, this.test(right)), 'condition');
    return Boolean(test.now) === (operator === '&&') ? this.value(right) : first;
  }

  private choice({ test: condition, yes, no }: ExpressionOf<'choice'>): Value {
    const test = this.test(condition);
    // Following both sides of a function that calls itself would never end.
    const recurs = (): boolean =>
      this.callStack.some((name) => JSON.stringify([yes, no]).includes(`"name":"${name}"`));
    if (!test.needs || recurs()) return this.value(this.reading.fixed(test) ? yes : no);
    const first = this.guarded(test, () => this.value(yes));
    return this.reading.either(
      test,
      first,
      this.guarded(not(test), () => this.value(no)),
    );
  }

  /** Returns the cell that an assignment sets, and makes it if there is none. */
  private cellOf(target: Expression): Cell {
    const { reading } = this;
    const within = (cells: Map<string, Cell>, name: string): Cell => {
      const cell = cells.get(name) ?? reading.cell(undefined);
      cells.set(name, cell);
      return cell;
    };
    if (target.kind === 'name') return this.find(target.name) ?? within(this.globals.cells, target.name);
    if (target.kind !== 'member' && target.kind !== 'index')
      throw new NotUnderstood('This cannot be assigned to.');
    const object = this.value(target.object);
    const key = target.kind === 'member' ? target.name : this.counted(target.index);
    if (is(object, 'list') && typeof key !== 'string') {
      const at = reading.fixed(reading.number(key));
      if (!Number.isInteger(at) || at < 0) throw new NotUnderstood(`A list has no element ${at}.`);
      reading.spend(Math.max(0, at - object.cells.length) / 8);
      while (object.cells.length <= at) object.cells.push(reading.cell(undefined));
      return object.cells[at];
    }
    const fields =
      object === HOST
        ? this.globals.cells
        : typeof object === 'object' && !is(object, 'number') && object.fields;
    if (!fields) throw new NotUnderstood(`${describe(object)} has no part that can be set.`);
    return within(fields, reading.text(key));
  }

  /** Gives a value the name of the variable that gets it. Outside loops and calls, a number becomes a variable of the project. */
  protected labelled(name: string, value: Value, type: string): Value {
    const { reading } = this;
    if (is(value, 'missing') && !value.name) return missing(name);
    if (is(value, 'matrix')) value.name ??= name;
    const typed = reading.typed(value, type);
    if (this.loopDepth || this.callStack.length > 1 || reading.guard) return typed;
    if (is(typed, 'vector') && !typed.isNamed) {
      typed.isNamed = true;
      for (const [axis, cell] of typed.fields)
        cell.value = this.labelled(`${name}_${axis}`, cell.value, 'float');
    }
    return is(typed, 'number') && typed.depth < 8 ? reading.variables.define(name, typed) : typed;
  }

  private assign({ operator, target, value, isPostfix }: ExpressionOf<'assignment'>): Value {
    const { reading } = this;
    const cell = this.cellOf(target);
    const name = lastNameOf(target);
    const old = cell.value ?? missing(name);
    const term = operator ? undefined : addedTerm(target, value);
    const [sign, amount] = [term?.operator ?? operator, this.value(term?.right ?? value)];
    const sum = sign ? operate(reading, old, sign, amount) : amount;
    const wraps = term && term !== value && value.kind === 'binary';
    const result = wraps ? operate(reading, sum, '%', this.value(value.right)) : sum;
    const added =
      is(amount, 'number') && /^[-+]$/.test(sign) ? combined(literal(0, 'int'), sign, amount) : undefined;
    const isVariable = target.kind === 'name' && !added && !this.enclosing();
    reading.store(cell, isVariable ? this.labelled(name, result, cell.type) : result, added);
    return isPostfix ? old : cell.value;
  }

  /** Returns the sketch's own function of some name. */
  callable(name: string): Closure | undefined {
    return [this.find(`${name}()`)?.value, this.find(name)?.value].find((value) => is(value, 'function'));
  }

  protected method(
    self: Instance,
    name: string,
    classes: readonly ClassSyntax[] = self.classes,
    count?: number,
  ): Closure | undefined {
    const formsOf = ({ methods }: ClassSyntax): Closure['forms'] =>
      methods.filter((method) => method.name === name);
    const owner =
      classes.find((type) => formsOf(type).some(({ parameters }) => parameters.length === count)) ??
      classes.find((type) => formsOf(type).length);
    const field = self.fields.get(name)?.value;
    if (owner)
      return {
        kind: 'function',
        forms: formsOf(owner),
        scope: { cells: new Map(), parent: this.globals, self, owner },
      };
    return is(field, 'function')
      ? { ...field, scope: { cells: new Map(), parent: field.scope, self } }
      : undefined;
  }

  /** Handles `super(…)`, `super.f(…)`, `this(…)`, and Java's call of a method without `this`. */
  private ownMethod(callee: Expression, count: number): Closure | undefined {
    const { self, owner } = this.enclosing() ?? {};
    if (!self || !owner) return undefined;
    const name = lastNameOf(callee);
    const from = self.classes.indexOf(owner);
    if (callee.kind === 'member')
      return lastNameOf(callee.object) === 'super'
        ? this.method(self, name, self.classes.slice(from + 1), count)
        : undefined;
    if (name === 'super' || name === 'this')
      return this.method(self, 'constructor', self.classes.slice(from + Number(name === 'super')), count);
    return this.reading.host === 'p5' ? undefined : this.method(self, name, self.classes, count);
  }

  /** Returns the sketch's own function or method that a call means, if there is one. */
  private ownFunction(receiver: Value, { callee, args }: ExpressionOf<'call'>): Closure | undefined {
    const name = lastNameOf(callee);
    if (is(receiver, 'instance')) return this.method(receiver, name, receiver.classes, args.length);
    const own = receiver === HOST ? this.callable(name) : undefined;
    const fits = own?.forms.some(({ parameters }) => parameters.length === args.length);
    // A slide's `draw(node)` is not the sketch's `draw()`.
    if (name === 'draw' && !fits) return undefined;
    // Java chooses by the number of arguments. In p5's instance mode, `p.box()` is always the host's.
    const isHosts = callee.kind === 'member' || (!fits && this.reading.host !== 'p5');
    return isHosts && HOST_FUNCTIONS.has(name) ? undefined : own;
  }

  private call(node: ExpressionOf<'call'>, place: Place | undefined): Value {
    const { reading } = this;
    const { callee, args: nodes } = node;
    const name = lastNameOf(callee);
    const inherited = this.ownMethod(callee, nodes.length);
    if (inherited) return this.enter(inherited, this.values(nodes), name);
    if (name === 'super') return undefined;
    if (!name) return reading.invoke(this.value(callee), this.values(nodes));
    const receiver = callee.kind === 'member' ? this.value(callee.object) : HOST;
    const call = { reading, name, args: this.values(nodes, rolesOf(name)) };
    const own = this.ownFunction(receiver, node);
    if (own) return this.enter(own, call.args, name);
    const owner = callee.kind === 'member' && receiver !== HOST ? lastNameOf(callee.object) : '';
    const isUnknown = receiver === undefined || is(receiver, 'missing');
    const hostName = receiver === HOST ? name : isUnknown ? hostCallFor(owner, name) : '';
    const follow =
      hostMethod(typeof receiver === 'string' ? 'string' : (receiver?.kind ?? ''), name) ??
      HOST_FUNCTIONS.get(hostName);
    if (follow) {
      const result = follow({ ...call, name: hostName || name }, receiver) ?? undefined;
      return is(result, 'number') ? reading.short(result) : result;
    }
    if (receiver !== HOST && !isUnknown && !is(receiver, 'instance'))
      throw new NotUnderstood(`${describe(receiver)} has no method “${name}” that is understood.`);
    if (!place) return missing(owner ? `${owner}.${name}` : name);
    // In `scene.draw(n1)` it is the argument that tells one call from the next.
    const subject = nodes.length === 1 && !is(call.args[0], 'number') ? lastNameOf(nodes[0]) : '';
    const isGeneral = subject && /^(draw|render|display|show|apply|transform)$|Transform/.test(name);
    return void (isGeneral
      ? standIn({ reading, name: `${name}_${subject}`, args: [] }, '', place)
      : standIn(call, owner, place));
  }
}
