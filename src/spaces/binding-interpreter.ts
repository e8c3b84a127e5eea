import { parseExpressionText } from '../expression/parse';
import type { Expression, ExpressionOf } from '../glsl/parse/syntax-tree';
import { entry } from '../project/dictionary';
import type { Camera, Light, Project } from '../project/types';
import { LIGHT_LISTS } from '../scene/lighting';
import { Algebra, type Operand } from './algebra';
import { Interpreter } from './interpreter';
import { blankMatrix, blankVector, SCALAR, type MatrixValue, type Value, type VectorValue } from './value';

/** What the expressions of one node's bindings can refer to. */
export interface BindingScope {
  variables: Project['variables'];
  camera: Camera;
  lights: readonly Light[];
  /** The address of the node that is drawn. */
  node: string | undefined;
}

const between = (from: string | undefined, to: string | undefined, size: number = 4): MatrixValue => ({
  shape: 'matrix',
  size,
  from,
  to,
  factors: [],
});
const inWorld = (size: number, fields: Partial<VectorValue>): VectorValue => ({
  shape: 'vector',
  size,
  space: 'world',
  kind: 'point',
  ...fields,
});

const NAMES: ReadonlyMap<string, Value> = new Map(
  Object.entries<Value>({
    model: between('object', 'world'),
    view: between('world', 'eye'),
    projection: between('eye', 'clip'),
    modelview: between('object', 'eye'),
    transform: between('object', 'clip'),
    normalMatrix: { ...between('object', 'eye', 3), isTransposed: true, isLinear: true },
    eye: inWorld(3, { meaning: 'eye' }),
    mouse: { shape: 'vector', size: 2, space: 'screen', kind: 'point' },
    resolution: blankVector(2),
    ambientLight: blankVector(3),
  }),
);

const LIGHT_VECTORS: ReadonlyMap<string, Value> = new Map(
  Object.entries<Value>({
    position: inWorld(4, { meaning: 'light' }),
    point: inWorld(3, { meaning: 'light' }),
    direction: inWorld(3, { kind: 'direction', meaning: 'to-light', isReversed: true, isUnit: true }),
  }),
);

/** The `position` of a directional light has w = 0. */
const TO_DIRECTIONAL_LIGHT = inWorld(4, { kind: 'direction', meaning: 'to-light', isUnit: true });

const PROJECTIONS: RegExp = /^(perspective|ortho|frustum)/;
/** Functions that make a 4 × 4 matrix which leaves a vector in the space that it is in. */
const TRANSFORMS: RegExp = /^(translate|rotate|scale|shear|mirror|fromQuat|euler|squish)/;

const withoutSpaces = (text: string): string => text.replace(/\s+/g, '');

/** Works out the spaces of a binding's expression from the scene's names in it. */
export class BindingInterpreter extends Interpreter {
  private readonly variableValues = new Map<string, Value | undefined>();
  /** The uniform or variable whose expression is being read. A camera that is made in it gets its name. */
  private owner = '';
  private text = '';

  constructor(private readonly scope: BindingScope) {
    super(new Algebra());
  }

  interpret(owner: string, text: string): Value | undefined {
    const { root, fault } = parseExpressionText(text);
    const outer = [this.owner, this.text];
    [this.owner, this.text] = [owner, text];
    const value = fault ? undefined : this.valueOf(root);
    [this.owner, this.text] = outer;
    return value;
  }

  protected read({ name }: ExpressionOf<'identifier'>): Value | undefined {
    const variable = entry(this.scope.variables, name);
    if (variable === undefined) return NAMES.get(name);
    if (typeof variable !== 'string') return SCALAR;
    if (!this.variableValues.has(name)) {
      // A variable that refers to itself finds this entry.
      this.variableValues.set(name, undefined);
      this.variableValues.set(name, this.interpret(name, variable));
    }
    return this.variableValues.get(name);
  }

  protected override member(node: ExpressionOf<'member'>): Value | undefined {
    const { object, field } = node;
    const list = object.kind === 'index' && object.object.kind === 'identifier' ? object.object.name : '';
    if (object.kind === 'index' && LIGHT_LISTS.has(list) && entry(this.scope.variables, list) === undefined) {
      const index = object.index && this.valueOf(object.index);
      const kind = LIGHT_LISTS.get(list);
      const light = this.scope.lights
        .filter(({ type }) => !kind || type === kind)
        .at((index?.shape === 'scalar' && index.constant) || 0);
      return field.text === 'position' && light?.type === 'directional'
        ? TO_DIRECTIONAL_LIGHT
        : LIGHT_VECTORS.get(field.text);
    }
    return super.member(node);
  }

  protected callOwn(
    { callee, args: nodes }: ExpressionOf<'call'>,
    args: readonly Operand[],
  ): Value | undefined {
    const name = callee.kind === 'identifier' ? callee.name : '';
    const first = nodes.at(0);
    if (name === 'world' && first?.kind === 'string') {
      const node = first.text.slice(1, -1);
      // A joint's matrix is applied to the vertices of another node, so no use of it is a mistake.
      return { ...between(node === this.scope.node ? 'object' : node, 'world'), isAssumed: true };
    }
    if (name === 'lookAt') return between('world', this.owner);
    if (PROJECTIONS.test(name)) return between(undefined, this.owner);
    if (name === 'viewport') return between('ndc', 'screen');
    if (name === 'affine2d')
      return args.at(0)?.value.shape === 'matrix'
        ? { ...(args[0].value as MatrixValue), size: 3 }
        : undefined;
    return TRANSFORMS.test(name) ? blankMatrix(4) : undefined;
  }

  protected assign(): undefined {
    return undefined;
  }

  protected write(): void {}

  protected placeOf(): undefined {
    return undefined;
  }

  /** An expression that is the camera's own has the camera's spaces. */
  protected finish(node: Expression, value: Value | undefined): Value {
    if (value?.shape !== 'matrix') return value ?? SCALAR;
    const { tokens } = parseExpressionText(this.text);
    const text = withoutSpaces(this.text.slice(tokens[node.first].start, tokens[node.last].end));
    const part = (['view', 'projection'] as const).find(
      (each) => withoutSpaces(this.scope.camera[each]) === text,
    );
    return (part && !/^mat4\(1/.test(text) && NAMES.get(part)) || value;
  }
}
