import { COLORS } from './colors';
import { drawPath, PATHS, penOf, type Path } from './paths';
import { step } from './quantity';
import type { Call, Library, Reading } from './reading';
import { SHAPES } from './shapes';
import { SOLIDS } from './solids';
import { standIn } from './stand-ins';
import type { Style } from './style';
import { NotUnderstood } from './syntax';
import { rowsByName } from './table';
import { stepsFor, TRANSFORM_NAMES } from './transforms';
import { LIGHTS } from './lights';
import { is, type Thing, type Value } from './values';

/** Processing's `PShape`: what it draws, with the style that it was made in. */
export interface RetainedShape extends Thing {
  kind: 'shape';
  style: Style;
  steps: string[];
  children: RetainedShape[];
  path?: Path;
  /** A call such as `box(100)`. */
  primitive?: Pick<Call, 'name' | 'args'>;
  /** Draws the model that it was loaded from. */
  drawModel?: () => void;
  isHidden?: boolean;
  /** True after `disableStyle`. */
  borrowsStyle?: boolean;
}

const DRAWING = rowsByName([COLORS, SHAPES, SOLIDS, PATHS, LIGHTS].map(({ functions }) => functions));
const MAX_GROUP_DEPTH = 32;

const isShape = (value: Value): value is RetainedShape => typeof value === 'object' && value.kind === 'shape';

/** Follows a drawing call with the shape's own style and path in place of the sketch's. */
function inShape(call: Call, shape: RetainedShape): void {
  const { reading, name } = call;
  const pen = reading.part(penOf);
  const [{ style }, { path }] = [reading, pen];
  const follow = DRAWING.get(name);
  if (!follow) throw new NotUnderstood(`A shape has no method “${name}” that is understood.`);
  [reading.style, pen.path] = [shape.style, shape.path];
  try {
    follow(call);
  } finally {
    [shape.style, shape.path] = [reading.style, pen.path];
    [reading.style, pen.path] = [style, path];
  }
}

/** `setFill(colour)` is `fill(colour)` for the whole shape, and `setFill(false)` is `noFill()`. */
function setStyle(call: Call, shape: RetainedShape, depth: number = 0): void {
  const term = call.name.slice('set'.length);
  const [first] = call.args;
  const isSwitch = is(first, 'number') && first.type === 'bool';
  call.reading.spend();
  if (isSwitch && first.now) return;
  inShape(
    {
      ...call,
      name: isSwitch ? `no${term}` : term[0].toLowerCase() + term.slice(1),
      args: call.args.slice(-1),
    },
    shape,
  );
  if (term === 'Fill' || term === 'Stroke')
    for (const vertex of shape.path?.contours.flat() ?? [])
      delete vertex[term === 'Fill' ? 'fill' : 'stroke'];
  if (depth < MAX_GROUP_DEPTH) for (const child of shape.children) setStyle(call, child, depth + 1);
}

function draw(reading: Reading, shape: RetainedShape, steps: readonly string[], depth: number = 0): void {
  const { style, tree } = reading;
  if (shape.isHidden || depth > MAX_GROUP_DEPTH) return;
  reading.spend();
  tree.push();
  try {
    reading.transform([...steps, ...shape.steps]);
    const { lights, shader } = style;
    reading.style = { ...(shape.borrowsStyle ? style : shape.style), lights, shader, keepsVertices: true };
    shape.drawModel?.();
    if (shape.primitive) DRAWING.get(shape.primitive.name)?.({ reading, ...shape.primitive });
    if (shape.path) drawPath(reading, 'Shape', shape.path);
    for (const child of shape.children) draw(reading, child, [], depth + 1);
  } finally {
    reading.style = style;
    tree.pop();
  }
}

export const RETAINED_SHAPES: Library = {
  functions: {
    createShape({ reading, args: [kind, ...args] }) {
      const name = reading.text(kind).toLowerCase();
      const primitive = DRAWING.has(name) ? { name, args } : undefined;
      const shape: RetainedShape = {
        kind: 'shape',
        style: reading.style,
        steps: [],
        children: [],
        primitive,
      };
      return shape;
    },
    'shape model'(call) {
      const { reading } = call;
      const [shape, ...args] = call.args;
      if (!isShape(shape)) return standIn({ ...call, name: 'draw', args }, reading.text(shape) || 'shape');
      draw(
        reading,
        shape,
        step('translate', reading.numbers({ name: 'point', args }, [0, 2, 4]).slice(0, 2)),
      );
    },
  },
  methods: {
    shape: {
      '*': inShape,
      'setFill setStroke setStrokeWeight setAmbient setSpecular setEmissive setShininess': (
        call,
        shape: RetainedShape,
      ) => setStyle(call, shape),
      endShape({ args }, { path }: RetainedShape) {
        if (path) path.isClosed = args[0] === 'CLOSE';
      },
      // A shape's transforms are applied after those that it already has.
      [TRANSFORM_NAMES]: (call, shape: RetainedShape) => void shape.steps.unshift(...stepsFor(call).steps),
      resetMatrix: (_, shape: RetainedShape) => void (shape.steps = []),
      addChild: ({ args: [child] }, { children }: RetainedShape) =>
        void (isShape(child) && children.push(child)),
      getChild: (call, { children }: RetainedShape) => children.at(call.reading.fixedNumbers(call, [1])[0]),
      getChildCount: ({ reading }, { children }: RetainedShape) => reading.whole(children.length),
      getVertexCount: ({ reading }, { path }: RetainedShape) => reading.whole(path?.contours[0].length ?? 0),
      getVertex: (call, { path }: RetainedShape) =>
        call.reading.vector(path?.contours[0].at(call.reading.fixedNumbers(call, [1])[0])?.at ?? []),
      setVisible: (call, shape: RetainedShape) =>
        void (shape.isHidden = !call.reading.fixedNumbers(call, [1])[0]),
      'disableStyle enableStyle': ({ name }, shape: RetainedShape) =>
        void (shape.borrowsStyle = name === 'disableStyle'),
    },
  },
};
