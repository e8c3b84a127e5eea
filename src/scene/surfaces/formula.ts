import { constructArray } from '../../expression/constructors';
import { partOf, valueNames } from '../../expression/edit';
import { evaluateExpression } from '../../expression/evaluate';
import { applyPrefix, indexCount, pick, swizzle } from '../../expression/operators';
import { parseExpressionText, type ParsedExpression } from '../../expression/parse';
import type { Scope } from '../../expression/scope';
import { boolean, FLOAT, isFault, scalar, type Fault, type Value } from '../../expression/value';
import { MAX_NESTING } from '../../glsl/diagnostic';
import type { Expression, ExpressionOf } from '../../glsl/parse/syntax-tree';
import { numericNamed } from '../../glsl/types';
import { entry } from '../../project/dictionary';
import { SURFACE_PARAMETERS } from '../../project/surface-mesh';
import type { Evaluator } from '../evaluator';
import { cycle, TOO_DEEP } from '../node-scope';
import {
  arithmetic,
  BY_U,
  BY_V,
  byComponent,
  byPoint,
  constantBlock,
  constantColumn,
  rearranged,
  sampleOf,
  type Block,
  type Grid,
} from './columns';
import { binary, chosen, named, type Operation } from './operations';
import { texelAt, texelBlock, type TexelLookup } from './texels';

/** A part of a formula. It has no block if it has a value at no point of the grid. */
type Part = (grid: Grid) => Block | undefined;

/** The formula's own text, or the definition of a variable that it uses. */
interface Source {
  parsed: ParsedExpression;
  isVariable: boolean;
}

const NOTHING: Part = () => undefined;

/** Guards the call stack, since a chain of variables adds the depths of their expressions up. */
const MAX_DEPTH = 2 * MAX_NESTING;

/**
 * A surface's formula, with the values that it reads in one frame. The evaluator computes the parts that are the same
 * at every point. Variables that use u or v become part of the formula.
 */
export class SurfaceFormula {
  /** Evaluates the formula on a grid. */
  readonly at: Part;
  readsTexture = false;
  /** The texts and values that the result depends on. */
  readonly inputs: unknown[];
  private readonly varying = new Map<string, boolean>();
  private readonly variables = new Map<string, Part>();
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly evaluator: Evaluator,
    private readonly texelsOf: TexelLookup,
  ) {
    this.inputs = [text];
    this.at = this.whole(text, false);
  }

  /** Evaluates one point in the ordinary way, which is slow but can say what is wrong. */
  valueAt(u: number, v: number): Value | Fault {
    const base = this.evaluator.scopeOf(undefined);
    const known = new Map<string, ReturnType<Scope['lookup']>>();
    const scopeIn = (depth: number): Scope => ({
      nesting: base.nesting,
      names: () => [...SURFACE_PARAMETERS, ...base.names()],
      member: (owner) => base.member(owner),
      world: (address) => base.world(address),
      textureSize: (name) => base.textureSize(name),
      playTime: (name) => base.playTime(name),
      pixel: (pass, at) => base.pixel(pass, at),
      key: (name) => base.key(name),
      track: (name) => base.track(name),
      texture: (name, uv) => texelAt(this.texelsOf(name), uv),
      lookup: (name) => {
        if (this.isParameter(name, depth > 0)) return scalar(name === 'u' ? u : v);
        const text = this.varyingDefinition(name);
        if (text === undefined) return base.lookup(name);
        if (depth >= MAX_NESTING) return TOO_DEEP;
        if (!known.has(name)) {
          known.set(name, cycle(`“${name}”`));
          const result = evaluateExpression(text, scopeIn(depth + 1));
          known.set(name, isFault(result) ? { variable: name, ...result } : result);
        }
        return known.get(name);
      },
    });
    return evaluateExpression(this.text, scopeIn(0));
  }

  /** A variable's definition means the same everywhere, so there a variable named `u` comes first. */
  private isParameter(name: string, isVariable: boolean): boolean {
    return (
      SURFACE_PARAMETERS.includes(name) && !(isVariable && entry(this.evaluator.project.variables, name))
    );
  }

  /** Returns a variable's text, if it differs from point to point. */
  private varyingDefinition(name: string): string | undefined {
    const text = entry(this.evaluator.project.variables, name);
    if (typeof text !== 'string') return undefined;
    if (!this.varying.has(name) && this.depth < MAX_DEPTH) {
      this.depth++;
      this.varying.set(name, false).set(name, this.varies(text, true));
      this.depth--;
    }
    return this.varying.get(name) ? text : undefined;
  }

  private varies(text: string, isVariable: boolean): boolean {
    return (
      /\btexture\s*\(/.test(text) ||
      valueNames(text).some((name) => this.isParameter(name, isVariable) || this.varyingDefinition(name))
    );
  }

  private whole(text: string, isVariable: boolean): Part {
    const parsed = parseExpressionText(text);
    return parsed.fault ? NOTHING : this.part(parsed.root, { parsed, isVariable });
  }

  private part(node: Expression, source: Source): Part {
    const { text } = partOf(source.parsed, node);
    if (!this.varies(text, source.isVariable)) {
      const value = this.evaluator.evaluate(text);
      this.inputs.push(isFault(value) ? value.message : [value.type.name, value.length, value.data]);
      const block = isFault(value) ? undefined : constantBlock(value);
      return () => block;
    }
    if (this.depth >= MAX_DEPTH) return NOTHING;
    this.depth++;
    const part = this.varyingPart(node, source);
    this.depth--;
    return part;
  }

  private applying(operation: Operation | undefined, nodes: readonly Expression[], source: Source): Part {
    const parts = nodes.map((node) => this.part(node, source));
    return (grid) => {
      const args = parts.map((part) => part(grid));
      return args.every((arg) => arg !== undefined) ? operation?.(grid, args) : undefined;
    };
  }

  private varyingPart(node: Expression, source: Source): Part {
    switch (node.kind) {
      case 'identifier':
        if (!this.isParameter(node.name, source.isVariable)) return this.variable(node.name);
        return ({ us, vs }) => ({
          type: FLOAT,
          columns: [node.name === 'u' ? { axes: BY_U, numbers: us } : { axes: BY_V, numbers: vs }],
        });
      case 'group':
        return this.part(node.inner, source);
      case 'prefix': {
        const apply = ([value]: Value[]): Value | string => applyPrefix(node.operator, value);
        const operation: Operation = (grid, args) =>
          node.operator === '-'
            ? byComponent(args, apply, ([x]) => arithmetic(grid, '*', constantColumn(-1), x))
            : byPoint(grid, args, apply);
        return this.applying(operation, [node.operand], source);
      }
      case 'member':
        return this.applying(
          (_, args) => rearranged(args, ([value]) => swizzle(value, node.field.text)),
          [node.object],
          source,
        );
      case 'index':
        return node.index
          ? this.applying(
              (grid, args) => byPoint(grid, args, ([list, index]) => pick(list, index)),
              [node.object, node.index],
              source,
            )
          : NOTHING;
      case 'conditional': {
        const parts = [node.condition, node.whenTrue, node.whenFalse].map((part) => this.part(part, source));
        return (grid) =>
          chosen(
            grid,
            parts.map((part) => part(grid)),
          );
      }
      case 'chain':
        return this.chain(node, source);
      case 'call':
        return this.call(node, source);
      default:
        return NOTHING;
    }
  }

  private variable(name: string): Part {
    const known = this.variables.get(name);
    if (known) return known;
    const text = this.varyingDefinition(name) ?? '';
    this.inputs.push(text);
    this.variables.set(name, NOTHING);
    const part = this.whole(text, true);
    let last: { grid: Grid; block: Block | undefined } | undefined;
    const shared: Part = (grid) => (last = last?.grid === grid ? last : { grid, block: part(grid) }).block;
    this.variables.set(name, shared);
    return shared;
  }

  private chain({ head, links }: ExpressionOf<'chain'>, source: Source): Part {
    const first = this.part(head, source);
    const steps = links.map(({ operator: { text }, operand }) => ({
      text,
      apply: binary(text),
      next: this.part(operand, source),
    }));
    return (grid) =>
      steps.reduce((left, { text, apply, next }) => {
        const right = next(grid);
        if (text === '&&') return chosen(grid, [left, right, constantBlock(boolean(false))]);
        if (text === '||') return chosen(grid, [left, constantBlock(boolean(true)), right]);
        return left && right && apply(grid, [left, right]);
      }, first(grid));
  }

  private call({ callee, args }: ExpressionOf<'call'>, source: Source): Part {
    if (callee.kind === 'identifier')
      return callee.name === 'texture'
        ? this.texture(args, source)
        : this.applying(named(callee.name), args, source);
    if (callee.kind === 'member' && callee.field.text === 'length' && !args.length)
      return this.applying(
        (_, [list]) => constantBlock(scalar(indexCount(sampleOf(list)))),
        [callee.object],
        source,
      );
    if (callee.kind !== 'index' || callee.object.kind !== 'identifier') return NOTHING;
    const element = numericNamed(callee.object.name);
    if (!element) return NOTHING;
    const { index } = callee;
    const apply = (values: Value[]): Value | string =>
      index
        ? constructArray(element, values[0], values.slice(1))
        : constructArray(element, undefined, values);
    return this.applying(
      (grid, blocks) => byPoint(grid, blocks, apply),
      index ? [index, ...args] : args,
      source,
    );
  }

  private texture(args: readonly Expression[], source: Source): Part {
    const [quoted, uv] = args;
    if (args.length !== 2 || quoted.kind !== 'string') return NOTHING;
    const texels = this.texelsOf(quoted.text.slice(1, -1));
    this.inputs.push(typeof texels === 'string' ? texels : texels.content);
    this.readsTexture = true;
    if (typeof texels === 'string') return NOTHING;
    return this.applying((grid, [at]) => texelBlock(grid, texels, at), [uv], source);
  }
}
