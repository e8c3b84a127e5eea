import { weakMemo } from '../../../base/weak-memo';
import type { Analysis } from '../../../glsl/analysis';
import type { Stage } from '../../../glsl/diagnostic';
import type { Expression } from '../../../glsl/parse/syntax-tree';
import { allOperands, operandsOf } from '../../../glsl/parse/walk';
import type { ProgramSpaces } from '../../../spaces/infer';
import { spacesOf } from '../../../spaces/program-spaces';
import type { VectorValue } from '../../../spaces/value';
import type { ProgramSubject } from '../check';
import { dataFlowOf, type Call, type DataFlow } from './data-flow';

/** A dot product of two directions that goes into the colour. One is a normal, or else a reflection. */
export interface Cosine {
  call: Call;
  /** The call, with any minus sign before it. */
  node: Expression;
  kind: 'normal' | 'reflection';
  /** The normal or the reflection. */
  axis: Expression;
  other: Expression;
}

/** What the expressions of a program mean for its lighting. */
export class Shading {
  readonly flow: DataFlow;
  /** The calls of `reflect` and `refract` in three dimensions. */
  readonly bounces: readonly Call[];
  readonly cosines: readonly Cosine[];

  constructor(
    readonly spaces: ProgramSpaces,
    shaders: Record<Stage, Analysis>,
  ) {
    const flow = (this.flow = dataFlowOf(shaders));
    const isSpatial = ({ args }: Call): boolean => args.length > 1 && flow.sizeOf(args[0]) > 2;
    this.bounces = flow.callsOf(/^ref(le|ra)ct$/).filter(isSpatial);
    this.cosines = flow
      .callsOf(/^dot$/)
      .filter(isSpatial)
      .flatMap((call) => this.asCosine(call) ?? []);
  }

  vectorOf(node: Expression): VectorValue | undefined {
    const value = this.spaces[this.flow.shaderOf(node).stage].values.get(node);
    return value?.shape === 'vector' ? value : undefined;
  }

  /** Besides what comes from the mesh, a normal is what a ray bounces off, or the gradient of a distance function. */
  isNormal(node: Expression): boolean {
    const { flow } = this;
    const meaning = this.vectorOf(node)?.meaning;
    if (meaning) return meaning === 'normal';
    const source = flow.sourceOf(node);
    if (this.bounces.some(({ args }) => flow.sourceOf(args[1]).key === source.key)) return true;
    const callees = allOperands([source.node]).flatMap((part) =>
      flow.isOwnCall(part) ? flow.shaderOf(part).tokens[part.first].text : [],
    );
    return callees.filter((name) => name === callees[0]).length >= 3;
  }

  /** Returns 1 if a cosine is cut off below 0 before anything is added to it, −1 if its negative is, and else 0. */
  clampOf({ call }: Cosine): number {
    const { flow } = this;
    const signs = new Set<number>();
    flow.follow<number>(call, 1, (node, parent, sign) => {
      if (parent.kind === 'prefix') return parent.operator === '-' ? -sign : undefined;
      const name = flow.builtInOf(parent);
      const bound = operandsOf(parent).find((arg) => arg !== node);
      const isCut = /^(max|clamp)$/.test(name) && bound && Math.abs(flow.constantOf(bound) ?? 1) < 0.02;
      if (isCut || name === 'saturate') signs.add(sign);
      const operations = flow.operationsOn(node);
      const isScaled = operations.every(
        ({ operator, others }) => operator === '*' && others.every((by) => (flow.constantOf(by) ?? 1) > 0),
      );
      return operations.length && isScaled ? sign : undefined;
    });
    return signs.size === 1 ? [...signs][0] : 0;
  }

  /** Returns true when an expression is a point or a direction, and so no amount of light. */
  isGeometry(node: Expression): boolean {
    const vector = this.vectorOf(node);
    return (
      vector?.space !== undefined ||
      vector?.kind === 'direction' ||
      /^(normalize|dot|length|cross|reflect|refract)$/.test(this.flow.builtInOf(node))
    );
  }

  private asCosine(call: Call): Cosine | undefined {
    const { flow } = this;
    const [a, b] = call.args;
    if (flow.sourceOf(a).key === flow.sourceOf(b).key) return undefined;
    const isReflection = (arg: Expression): boolean =>
      this.vectorOf(arg)?.meaning === 'reflection' || flow.builtInOf(flow.sourceOf(arg).node) === 'reflect';
    const reflection = call.args.find(isReflection);
    const axis = reflection ?? call.args.find((arg) => this.isNormal(arg));
    const other = axis === a ? b : a;
    if (!axis || /surface|tangent/.test(this.vectorOf(other)?.meaning ?? '') || !this.shades(call))
      return undefined;
    const parent = flow.parentOf(call);
    const node = parent?.kind === 'prefix' && parent.operator === '-' ? parent : call;
    return { call, node, kind: reflection ? 'reflection' : 'normal', axis, other };
  }

  /** Returns true when a number reaches the colour, or decides it, without becoming part of a point or a direction. */
  private shades(call: Call): boolean {
    const { flow } = this;
    const reached = flow.follow<string>(call, 'number', (node, parent, state) => {
      const isComponent =
        flow.builtInOf(parent) === 'vec3' &&
        operandsOf(parent).filter((arg) => flow.builtInOf(flow.sourceOf(arg).node) === 'dot').length > 2;
      const isScale = flow.sizeOf(node) === 1 && this.vectorOf(parent)?.meaning !== undefined;
      return isComponent || isScale || /^(normalize|cross|reflect|refract)$/.test(flow.builtInOf(parent))
        ? undefined
        : state;
    });
    const isThreshold = (node: Expression): boolean =>
      flow.operationsOn(node).some(({ operator }) => /^[<>]/.test(operator));
    return [...reached.keys()].some((node) => flow.colors.has(node) || isThreshold(node));
  }
}

const shadings = weakMemo(() => new WeakMap<ProgramSpaces, Shading>());

/** Returns undefined, at next to no cost, for a program that has no token that fits `needed`. */
export function shadingOf({ inspector, draw }: ProgramSubject, needed: RegExp): Shading | undefined {
  const { shaders } = inspector.runnable(draw);
  if (!Object.values(shaders).some(({ tokens }) => tokens.some(({ text }) => needed.test(text))))
    return undefined;
  const spaces = spacesOf(inspector.project, inspector.bindingContext(draw), shaders);
  const shading = shadings(shaders).get(spaces) ?? new Shading(spaces, shaders);
  shadings(shaders).set(spaces, shading);
  return shading;
}
