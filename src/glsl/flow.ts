import type { Analysis } from './analysis';
import type { UserSymbol, VariableSymbol } from './check/symbols';
import type { Stage } from './diagnostic';
import type {
  Expression,
  ExpressionOf,
  FunctionDeclaration,
  Statement,
  TokenRange,
} from './parse/syntax-tree';
import { isMatrix, type Type } from './types';
import { pairVaryings, varyingsOf } from './varyings';

// Follows values through both stages, to tell what the shaders do with each uniform and attribute.
// The analysis is approximate, and is for guesses only: it takes every branch once, and keeps the main source
// of each value.

/** The main source of a value. Paths leave out indexes, as in `lights.position`. */
interface Flow {
  attribute?: string;
  uniform?: string;
  /**
   * The uniform matrices that the value was multiplied by, or is the product of, in the order in which they
   * apply.
   */
  factors: readonly string[];
  /** Where each of those matrices is named. */
  uses: readonly TokenRange[];
  /** −1 when the value is negated, else 1. `light - position` counts as positive, since it points at the light. */
  sign: number;
  /** The type of the uniform, or of the uniform's member, that the value comes from. */
  type?: Type;
  isMatrix?: boolean;
  isInverted?: boolean;
  isTransposed?: boolean;
}

/** Two vectors that must be in the same space, because the shader subtracts them or takes the angle between them. */
interface VectorComparison {
  kind: 'difference' | 'angle';
  a: Flow;
  /** This vector always comes from an attribute. */
  b: Flow;
  /** For an angle: 1 if `a` is taken to point at the light, and −1 if along its rays. */
  sign: number;
}

/** A vector from an attribute that is multiplied by uniform matrices directly, with no inverse or transpose. */
export interface VectorTransform {
  stage: Stage;
  attribute: string;
  /** The matrices, in the order in which they apply. */
  factors: readonly string[];
  /** The tokens on the left of the vector. `size` is the number of components of the vector. */
  matrix: TokenRange;
  size: number;
}

export interface ProgramFlow {
  /** The source of `gl_Position`. */
  position: Flow;
  comparisons: VectorComparison[];
  turnings: VectorTransform[];
  /**
   * `offsets` maps each uniform that is added to an attribute's value to that attribute. `divisors` does so
   * for division.
   */
  offsets: Map<string, string>;
  divisors: Map<string, string>;
  /** The attributes from which the vertex shader makes waves, noise or a place in a texture. */
  displacing: Set<string>;
}

const NOTHING: Flow = { factors: [], uses: [], sign: 1 };
/** Bounds the work where functions call each other many times over. */
const MAX_STEPS = 60_000;
const MAX_DEPTH = 400;
const MAX_FACTORS = 8;

const weight = ({ attribute, uniform, factors }: Flow): number =>
  (attribute ? 4 : 0) + (uniform ? 2 : 0) + (factors.length ? 1 : 0);
const dominantFlow = (flows: readonly Flow[]): Flow =>
  flows.reduce((a, b) => (weight(b) > weight(a) ? b : a), NOTHING);
const negated = (flow: Flow): Flow => ({ ...flow, sign: -flow.sign });

function uniformFlow(path: string, type: Type, use: TokenRange): Flow {
  const element = type.kind === 'array' ? type.element : type;
  if (element.kind === 'sampler') return NOTHING;
  return isMatrix(element)
    ? { factors: [path], uses: [use], sign: 1, isMatrix: true }
    : { ...NOTHING, uniform: path, type: element };
}

const isScalar = ({ type }: Flow): boolean => type?.kind === 'numeric' && type.rows === 1;

class FlowTracer {
  /** The current values, by variable and then by member. The empty member name stands for the whole variable. */
  readonly values = new Map<UserSymbol | 'gl_Position', Map<string, Flow>>();
  private readonly symbols: Map<number, UserSymbol | undefined>;
  private readonly bodies = new Map<UserSymbol | undefined, FunctionDeclaration>();
  private returned: Flow[] = [];
  private steps = 0;
  private depth = 0;

  constructor(
    private readonly shader: Analysis,
    private readonly found: Omit<ProgramFlow, 'position'>,
  ) {
    this.symbols = new Map(shader.references.map(({ token, symbol }) => [token, symbol]));
    for (const statement of shader.statements)
      if (statement.kind === 'function' && statement.body)
        this.bodies.set(this.symbols.get(statement.name.token), statement);
  }

  run(): void {
    this.walk(this.shader.statements);
    this.walk(this.shader.main ? (this.bodies.get(this.shader.main)?.body ?? []) : []);
  }

  set(variable: UserSymbol | 'gl_Position', flow: Flow, member: string = ''): void {
    this.values.set(variable, (this.values.get(variable) ?? new Map<string, Flow>()).set(member, flow));
  }

  private walk(statements: readonly Statement[]): void {
    this.depth++;
    for (const statement of this.depth > MAX_DEPTH ? [] : statements) {
      if (statement.kind === 'block') this.walk(statement.statements);
      else if (statement.kind === 'if') this.walk(statement.branches.map(({ body }) => body));
      else if (statement.kind === 'loop') this.walk([...statement.header, statement.body]);
      else if (statement.kind === 'switch') this.walk([statement.body]);
      else if (statement.kind === 'expression') this.of(statement.expression);
      else if (statement.kind === 'return') this.returned.push(this.of(statement.expression));
      else if (statement.kind === 'declaration') {
        for (const { name, initializer } of statement.declarators) {
          const symbol = this.symbols.get(name.token);
          if (symbol?.kind === 'variable' && symbol.storage !== 'uniform' && initializer)
            this.set(symbol, this.of(initializer));
        }
      }
    }
    this.depth--;
  }

  private of(node: Expression | undefined): Flow {
    if (!node || ++this.steps > MAX_STEPS || this.depth > MAX_DEPTH) return NOTHING;
    this.depth++;
    const flow = this.compute(node);
    this.depth--;
    return flow;
  }

  private compute(node: Expression): Flow {
    switch (node.kind) {
      case 'identifier':
        return this.read(node);
      case 'group':
        return this.of(node.inner);
      case 'prefix':
        return node.operator === '-' ? negated(this.of(node.operand)) : this.of(node.operand);
      case 'index': {
        const flow = this.of(node.object);
        const symbol = this.symbols.get(node.object.last);
        // A column of a matrix does not transform anything, so it is not followed.
        return symbol?.kind === 'variable' && isMatrix(symbol.type) ? NOTHING : flow;
      }
      case 'member': {
        const own =
          node.object.kind === 'identifier'
            ? this.values.get(this.variableAt(node.object) ?? 'gl_Position')?.get(node.field.text)
            : undefined;
        const flow = own ?? this.of(node.object);
        const field =
          flow.type?.kind === 'struct' &&
          !own &&
          flow.type.fields.find(({ name }) => name === node.field.text);
        return field ? uniformFlow(`${flow.uniform}.${field.name}`, field.type, node) : flow;
      }
      case 'chain':
        return node.links.reduce((left, { operator, operand }) => {
          const right = this.of(operand);
          if (operator.text === '*')
            this.recordTurning(left, right, { first: node.first, last: operator.token - 1 }, operand);
          return this.combine(left, operator.text, right);
        }, this.of(node.head));
      case 'conditional':
        return dominantFlow([this.of(node.whenTrue), this.of(node.whenFalse)]);
      case 'assignment': {
        const value = this.of(node.value);
        const flow =
          node.operator === '=' ? value : this.combine(this.of(node.target), node.operator[0], value);
        this.write(node.target, flow);
        return flow;
      }
      case 'call':
        return this.call(node);
      default:
        return NOTHING;
    }
  }

  private variableAt({
    name,
    first,
  }: ExpressionOf<'identifier'>): VariableSymbol | 'gl_Position' | undefined {
    const symbol = this.symbols.get(first);
    return symbol?.kind === 'variable' ? symbol : name === 'gl_Position' ? name : undefined;
  }

  private read(node: ExpressionOf<'identifier'>): Flow {
    const variable = this.variableAt(node);
    if (typeof variable === 'object' && variable.storage === 'uniform')
      return uniformFlow(variable.name, variable.type, node);
    if (typeof variable === 'object' && variable.storage === 'input' && this.shader.stage === 'vertex')
      return isMatrix(variable.type)
        ? { ...NOTHING, isMatrix: true }
        : { ...NOTHING, attribute: variable.name };
    return (variable && this.values.get(variable)?.get('')) ?? NOTHING;
  }

  private write(target: Expression, flow: Flow): void {
    let whole = target;
    while (whole.kind === 'member' || whole.kind === 'index') whole = whole.object;
    const variable = whole.kind === 'identifier' ? this.variableAt(whole) : undefined;
    if (!variable) return;
    if (target.kind === 'member' && typeof variable === 'object' && variable.type.kind === 'struct')
      return this.set(variable, flow, target.field.text);
    const old = this.values.get(variable)?.get('') ?? NOTHING;
    // A write to one component, or another branch's value with no source, does not replace what is known of
    // the variable.
    const isKept = whole === target ? weight(flow) === 0 : weight(old) >= weight(flow);
    if (!isKept) this.set(variable, flow);
  }

  private recordComparison(
    kind: VectorComparison['kind'],
    first: Flow,
    second: Flow,
    sign: number = 1,
  ): void {
    for (const [a, b] of [
      [first, second],
      [second, first],
    ])
      if (b.attribute && (a.attribute || (a.uniform && !isScalar(a))))
        this.found.comparisons.push({ kind, a, b, sign: sign * a.sign * b.sign });
  }

  private recordTurning(
    left: Flow,
    { attribute, factors }: Flow,
    matrix: TokenRange,
    vector: Expression,
  ): void {
    const type = this.shader.types.get(vector);
    if (
      !left.isMatrix ||
      left.isInverted ||
      left.isTransposed ||
      !attribute ||
      factors.length ||
      type?.kind !== 'numeric'
    )
      return;
    this.found.turnings.push({
      stage: this.shader.stage,
      attribute,
      factors: left.factors,
      matrix,
      size: type.rows,
    });
  }

  private combine(left: Flow, operator: string, right: Flow): Flow {
    if (operator === '*' && (left.isMatrix || right.isMatrix)) return this.product(left, right);
    const [vertex, other] = left.attribute ? [left, right] : [right, left];
    const isPair = vertex.attribute !== undefined && other.uniform !== undefined && !other.attribute;
    if (isPair && operator === '/' && vertex === left)
      this.found.divisors.set(other.uniform ?? '', vertex.attribute ?? '');
    if (isPair && operator === '+') this.found.offsets.set(other.uniform ?? '', vertex.attribute ?? '');
    if (isPair && operator === '-') {
      this.recordComparison('difference', left, right);
      return { ...vertex, sign: vertex === right ? 1 : -1 };
    }
    const main = dominantFlow([left, right]);
    return operator === '-' && main === right ? negated(main) : main;
  }

  private product(left: Flow, right: Flow): Flow {
    // A row vector on the left is transformed by the matrix too.
    const [matrix, operand] = left.isMatrix ? [left, right] : [right, left];
    if (matrix.attribute) {
      // The matrix is a basis made of the vertex's own directions, such as tangent space.
      this.recordComparison('difference', operand, matrix);
      return operand.attribute ? operand : NOTHING;
    }
    if (!operand.isMatrix && weight(operand) === 0 && !left.isMatrix) return matrix;
    const added = matrix.isInverted === matrix.isTransposed ? matrix : NOTHING;
    return {
      ...operand,
      factors: [...operand.factors, ...added.factors].slice(0, MAX_FACTORS),
      uses: [...operand.uses, ...added.uses].slice(0, MAX_FACTORS),
    };
  }

  private call({ callee, args: nodes }: ExpressionOf<'call'>): Flow {
    const args = nodes.map((arg) => this.of(arg));
    const name = callee.kind === 'identifier' ? callee.name : '';
    const [first = NOTHING, second = NOTHING] = args;
    if (this.shader.stage === 'vertex' && /^(sin|cos|fract|exp)$|^texture|noise/i.test(name))
      for (const { attribute } of args) if (attribute) this.found.displacing.add(attribute);
    if (name === 'inverse') return { ...first, isInverted: first.isInverted ? undefined : true };
    if (name === 'transpose') return { ...first, isTransposed: first.isTransposed ? undefined : true };
    const own = this.bodies.get(this.symbols.get(callee.first));
    if (own) return this.enter(own, nodes, args);
    if (name === 'dot' || name === 'reflect')
      this.recordComparison('angle', first, second, name === 'dot' ? 1 : -1);
    if (name === 'distance') this.recordComparison('difference', first, second);
    if (/^(dot|length|distance|tex|shadow)/.test(name)) return NOTHING;
    const main = dominantFlow(args);
    if (!/^d?mat/.test(name)) return { ...main, isMatrix: undefined };
    return main.isMatrix || main.attribute ? { ...main, isMatrix: true } : { ...NOTHING, isMatrix: true };
  }

  private enter(
    { parameters, body = [] }: FunctionDeclaration,
    nodes: readonly Expression[],
    args: readonly Flow[],
  ): Flow {
    const symbols = parameters.map(({ declarators }) =>
      this.symbols.get(declarators.at(0)?.name.token ?? -1),
    );
    symbols.forEach((symbol, i) => symbol && this.set(symbol, args.at(i) ?? NOTHING));
    const outer = this.returned;
    this.returned = [];
    if (this.steps < MAX_STEPS) this.walk(body);
    const result = dominantFlow(this.returned);
    this.returned = outer;
    symbols.forEach((symbol, i) => {
      const isOut = parameters[i].qualifiers.some(({ text }) => text.endsWith('out'));
      if (symbol && isOut && i < nodes.length)
        this.write(nodes[i], this.values.get(symbol)?.get('') ?? NOTHING);
    });
    return result;
  }
}

export function flowOf(vertex: Analysis, fragment: Analysis): ProgramFlow {
  const found = {
    comparisons: [],
    turnings: [],
    offsets: new Map<string, string>(),
    divisors: new Map<string, string>(),
    displacing: new Set<string>(),
  };
  const [before, after] = [
    new FlowTracer(vertex, found),
    new FlowTracer(fragment, { ...found, offsets: new Map(), divisors: new Map() }),
  ];
  before.run();
  for (const [input, output] of pairVaryings(varyingsOf(vertex), varyingsOf(fragment))) {
    const flow = output && before.values.get(output.symbol)?.get(output.field ?? '');
    if (flow) after.set(input.symbol, flow, input.field);
  }
  after.run();
  return { ...found, position: before.values.get('gl_Position')?.get('') ?? NOTHING };
}
