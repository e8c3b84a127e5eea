import { weakMemo } from '../../../base/weak-memo';
import type { Analysis } from '../../../glsl/analysis';
import type { Stage } from '../../../glsl/diagnostic';
import type { Expression, ExpressionOf } from '../../../glsl/parse/syntax-tree';
import { pairVaryings, varyingsOf } from '../../../glsl/varyings';
import { append, Copies } from './copies';

export type Call = ExpressionOf<'call'>;

/** Where a value comes from, if only copies, minus signs and `normalize` are followed. */
export interface Source {
  node: Expression;
  /** Equal for two sources that are written alike. */
  key: string;
  sign: number;
  isNormalized: boolean;
}

/** A binary operator that is applied to a value. `others` make up its other side. */
export interface Operation {
  operator: string;
  others: readonly Expression[];
  isOnRight: boolean;
}

/** Bounds a search through the code, which may go round in circles. */
const MAX_STEPS = 40;

/** How values pass through the variables, functions and varyings of a program. */
export class DataFlow {
  readonly nodes: readonly Expression[];
  /** The expressions that the fragment shader writes to a colour output. */
  readonly colors: ReadonlySet<Expression>;
  private readonly stages = new Map<Expression, Copies>();
  private readonly origins = new Map<Expression, readonly Expression[]>();
  private readonly copies = new Map<Expression, Expression[]>();

  constructor(shaders: Record<Stage, Analysis>) {
    const pairs = [...pairVaryings(varyingsOf(shaders.vertex), varyingsOf(shaders.fragment))];
    const vertex = new Copies(shaders.vertex);
    const fragment = new Copies(shaders.fragment, (variable, path) => {
      const output = pairs.find(([{ symbol }]) => symbol === variable)?.[1];
      return output ? vertex.finalValues(output.symbol, path) : [];
    });
    for (const stage of [vertex, fragment]) {
      for (const node of stage.nodes) {
        const origins = [...new Set(stage.originsOf(node))];
        this.stages.set(node, stage);
        this.origins.set(node, origins);
        for (const origin of origins) append(this.copies, origin, node);
      }
    }
    this.nodes = [...this.stages.keys()];
    const outputs = shaders.fragment.globals.filter(({ storage }) => storage === 'output');
    this.colors = new Set(
      [...outputs, 'gl_FragColor', 'gl_FragData'].flatMap((output) => fragment.finalValues(output)),
    );
  }

  shaderOf(node: Expression): Analysis {
    return (this.stages.get(node) as Copies).shader;
  }

  parentOf(node: Expression): Expression | undefined {
    return this.stages.get(node)?.parents.get(node);
  }

  /** Returns the expressions whose value an expression may have, one step back. */
  originsOf(node: Expression): readonly Expression[] {
    return this.origins.get(node) ?? [];
  }

  /** Returns the expressions that may have an expression's value, one step on. */
  copiesOf(node: Expression): readonly Expression[] {
    return this.copies.get(node) ?? [];
  }

  isOwnCall(node: Expression): boolean {
    return this.stages.get(node)?.definitionOf(node) !== undefined;
  }

  /** Returns the name of the built-in function or constructor that an expression calls, or else ''. */
  builtInOf(node: Expression | undefined): string {
    return node?.kind === 'call' && node.callee.kind === 'identifier' && !this.isOwnCall(node)
      ? node.callee.name
      : '';
  }

  callsOf(pattern: RegExp): Call[] {
    return this.nodes.filter((node): node is Call => pattern.test(this.builtInOf(node)));
  }

  /** Returns how many components a float or a vector of floats has, and 0 for any other type. */
  sizeOf(node: Expression): number {
    const type = this.shaderOf(node).types.get(node);
    return type?.kind === 'numeric' && type.base === 'float' && type.columns === 1 ? type.rows : 0;
  }

  sourceOf(start: Expression): Source {
    let [node, sign, isNormalized] = [start, 1, false];
    for (let steps = 0; steps < MAX_STEPS; steps++) {
      const step = this.stepBack(node);
      if (!step) break;
      isNormalized ||= this.builtInOf(node) === 'normalize';
      [node, sign] = [step[0], sign * step[1]];
    }
    const tokens = this.shaderOf(node).tokens.slice(node.first, node.last + 1);
    return { node, key: tokens.map(({ text }) => text).join(' '), sign, isNormalized };
  }

  /** Returns the number that an expression always has, in every component. */
  constantOf(expression: Expression): number | undefined {
    const { node, sign } = this.sourceOf(expression);
    return node.kind === 'number' ? sign * Number.parseFloat(node.text) : undefined;
  }

  /** Returns the operators that an operand's parent applies to it, in order. */
  operationsOn(node: Expression): Operation[] {
    const parent = this.parentOf(node);
    if (parent?.kind === 'assignment' && parent.operator !== '=') {
      const isOnRight = parent.value === node;
      const others = [isOnRight ? parent.target : parent.value];
      return [{ operator: parent.operator.slice(0, -1), others, isOnRight }];
    }
    if (parent?.kind !== 'chain') return [];
    const at = parent.links.findIndex(({ operand }) => operand === node);
    const before = [parent.head, ...parent.links.slice(0, Math.max(at, 0)).map(({ operand }) => operand)];
    return parent.links.slice(Math.max(at, 0)).map(({ operator, operand }) => ({
      operator: operator.text,
      others: operand === node ? before : [operand],
      isOnRight: operand === node,
    }));
  }

  /**
   * Follows a value forwards, through its copies, and returns each expression on the way with its state. `pass` gives
   * the state in which the value goes on from an operand to its parent, or undefined if it ends there.
   */
  follow<State extends number | string>(
    start: Expression,
    initial: State,
    pass: (node: Expression, parent: Expression, state: State) => State | undefined,
  ): Map<Expression, State> {
    const reached = new Map([[start, initial]]);
    for (const [node, state] of reached) {
      const copies = this.copiesOf(node);
      for (const copy of copies) if (!reached.has(copy)) reached.set(copy, state);
      const parent = this.parentOf(node);
      if (!parent || reached.has(parent) || this.isOwnCall(parent)) continue;
      const next = pass(node, parent, state);
      if (next !== undefined) reached.set(parent, next);
    }
    return reached;
  }

  private stepBack(node: Expression): [node: Expression, sign: number] | undefined {
    const origins = this.originsOf(node);
    if (origins.length) return origins.length === 1 ? [origins[0], 1] : undefined;
    if (node.kind === 'prefix' && node.operator === '-') return [node.operand, -1];
    if (node.kind === 'member' && /^(xyz|rgb|stp)$/.test(node.field.text)) return [node.object, 1];
    if (node.kind === 'call' && /^(normalize|vec[234]|float)$/.test(this.builtInOf(node)))
      return node.args.length === 1 || (node.args.length === 2 && this.sizeOf(node.args[0]) === 3)
        ? [node.args[0], 1]
        : undefined;
    if (node.kind !== 'chain' || node.links.length > 1 || node.links[0].operator.text !== '*')
      return undefined;
    const factors = [node.head, node.links[0].operand];
    const minus = factors.findIndex(
      (factor) =>
        factor.kind === 'prefix' &&
        factor.operator === '-' &&
        factor.operand.kind === 'number' &&
        Number.parseFloat(factor.operand.text) === 1,
    );
    return minus < 0 ? undefined : [factors[1 - minus], -1];
  }
}

export const dataFlowOf: (shaders: Record<Stage, Analysis>) => DataFlow = weakMemo(
  (shaders: Record<Stage, Analysis>) => new DataFlow(shaders),
);
