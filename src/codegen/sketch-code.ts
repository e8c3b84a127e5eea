import { callText, soleCall } from '../expression/calls';
import { entry } from '../project/dictionary';
import type { Evaluator } from '../scene/evaluator';
import { subtreeOf, type Instance } from '../scene/instances';
import { comment, withDecimalPoint, type Language } from './language';
import type { ScalarWriter } from './scalar-writer';
import { P5_SHADERS, PROCESSING_SHADERS, type ShaderHost, type SketchParts } from './shader-hosts';
import { isPixelCamera, sketchCamera } from './sketch-camera';
import { SketchShaders } from './sketch-shaders';
import { inRows, nodeOps, type TransformOp } from './transform-ops';

/** A target with a matrix stack: Processing or p5. */
export interface SketchHost extends Language {
  define(name: string): string;
  canvas: string;
  renderer3d: string;
  push: string;
  pop: string;
  axis(components: readonly string[]): string;
  /** `applyMatrix` takes rows in Processing, and columns in p5. */
  takesRows: boolean;
  /** False for p5, which defines its maths functions only after the lines outside `setup` and `draw` have run. */
  hasMathsAtTopLevel: boolean;
  shaders: ShaderHost;
}

export const PROCESSING: SketchHost = {
  number: (x, isDivided) => (isDivided || Math.abs(x) >= 2 ** 31 ? withDecimalPoint(x) : String(x)),
  call: callText,
  pi: 'PI',
  declare: (name, value) => `float ${name} = ${value};`,
  clock: { time: 'millis() / 1000.0', frame: 'frameCount' },
  vectors: { resolution: ['width', 'height'], mouse: ['mouseX', 'height - mouseY'] },
  define: (name) => `void ${name}() {`,
  canvas: 'size',
  renderer3d: 'P3D',
  push: 'pushMatrix();',
  pop: 'popMatrix();',
  axis: (components) => components.join(', '),
  takesRows: true,
  hasMathsAtTopLevel: true,
  shaders: PROCESSING_SHADERS,
};

export const P5: SketchHost = {
  ...PROCESSING,
  number: String,
  declare: (name, value) => `let ${name} = ${value};`,
  define: (name) => `function ${name}() {`,
  canvas: 'createCanvas',
  renderer3d: 'WEBGL',
  push: 'push();',
  pop: 'pop();',
  axis: (components) => `[${components.join(', ')}]`,
  takesRows: false,
  hasMathsAtTopLevel: false,
  shaders: P5_SHADERS,
};

const SHAPES: Readonly<Record<string, string>> = {
  cube: 'box(1);',
  sphere: 'sphere(0.5);',
  rect: 'rect(0, 0, 1, 1);',
  quad: 'rect(-1, -1, 2, 2);',
  triangle: 'triangle(-0.5, -0.5, 0.5, -0.5, 0, 0.5);',
  axes: 'axes(1);',
};

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

function axesFunction(host: SketchHost, isFlat: boolean): string[] {
  const bar = (color: string): string[] => [`fill(${color});`, 'rect(0, -0.02 * n, n, 0.04 * n);'];
  const body = [
    ...bar('255, 0, 0'),
    'rotate(HALF_PI);',
    ...bar('0, 255, 0'),
    ...(isFlat ? [] : ['rotateY(-HALF_PI);', ...bar('0, 0, 255')]),
  ];
  const header = host.define('axes').replace('()', host.takesRows ? '(float n)' : '(n)');
  return [header, ...indented(['push();', 'noStroke();', ...body, 'pop();']), '}'];
}

function applyMatrix(host: SketchHost, cells: readonly string[], isFlat: boolean): string[] {
  const [rows, columns] = isFlat
    ? [
        [0, 1],
        [0, 1, 3],
      ]
    : [
        [0, 1, 2, 3],
        [0, 1, 2, 3],
      ];
  const ordered = host.takesRows
    ? rows.flatMap((row) => columns.map((column) => cells[4 * column + row]))
    : columns.flatMap((column) => rows.map((row) => cells[4 * column + row]));
  return inRows('applyMatrix(', ordered, (host.takesRows ? columns : rows).length, ');');
}

function opLines(host: SketchHost, op: TransformOp, isFlat: boolean): string[] {
  const { name, args } = op;
  switch (name) {
    case 'translate':
    case 'scale':
    case 'rotateX':
    case 'rotateY':
      return [`${callText(name, args)};`];
    case 'rotateZ':
      return [`${callText(isFlat ? 'rotate' : name, args)};`];
    case 'rotate':
      return [`${callText(name, [args[0], host.axis(args.slice(1))])};`];
    case 'shearX':
    case 'shearY': {
      // The shear functions of Processing and p5 take an angle, and shear by its tangent.
      const call = soleCall(args[0]);
      return [`${name}(${call?.name === 'tan' ? call.args[0].text : `atan(${args[0]})`});`];
    }
    default:
      return applyMatrix(host, op.cells(), isFlat);
  }
}

/** Returns a complete sketch for a whole scene, or lines to put into `draw` for one node. */
export function sketchCode(
  host: SketchHost,
  evaluator: Evaluator,
  scalars: ScalarWriter,
  root: Instance | undefined,
): string[][] {
  const instances = (root ? subtreeOf(root) : evaluator.graph.instances).filter(
    ({ hidden }) => !hidden || root?.hidden,
  );
  const ops = new Map(instances.map((instance) => [instance, nodeOps(evaluator, scalars, instance)]));
  const drawn = instances.filter(({ mesh }) => mesh);
  const shaders = new SketchShaders(host.shaders, evaluator, scalars, drawn, (op) =>
    opLines(host, op, false),
  );
  // Only in 3D can Processing draw each shape at once, with the values that were set for it.
  const isFlat =
    !shaders.setsUniforms &&
    (root !== undefined || isPixelCamera(evaluator)) &&
    instances.every(
      (instance) =>
        instance.mesh !== 'cube' && instance.mesh !== 'sphere' && ops.get(instance)?.every((op) => op.isFlat),
    );
  const nodeLines = (instance: Instance): string[] => {
    const own = ops.get(instance);
    if (!own) return [];
    const mesh = typeof instance.mesh === 'object' ? 'mesh' : instance.mesh;
    const outer = shaders.current;
    const choice = mesh ? shaders.before(instance) : [];
    const shape = mesh
      ? ((shaders.current && entry(host.shaders.shapes, mesh)) ?? [
          entry(SHAPES, mesh) ?? `// Draw the ${mesh} here.`,
        ])
      : [];
    const body = [
      ...own.flatMap((op) => opLines(host, op, isFlat)),
      ...choice,
      ...shape,
      ...instance.children.flatMap(nodeLines),
    ];
    if (host.shaders.popsShader) shaders.current = outer;
    return [`${host.push} ${comment(instance.node.name)}`, ...indented(body), host.pop];
  };
  const tree = instances.filter((instance) => instance === root || !instance.parent).flatMap(nodeLines);
  const axes = instances.some(({ mesh }) => mesh === 'axes') ? axesFunction(host, isFlat) : [];
  const parts = shaders.parts();
  const part = (name: keyof SketchParts): string[] => parts.flatMap((lines) => lines[name] ?? []);
  const setup3d = shaders.isUsed && !isFlat ? host.shaders.setup3d : [];
  // The next frame starts with the shader that this one ends with.
  const reset = shaders.current && shaders.hasDefaultShapes ? ['resetShader();'] : [];
  if (root) {
    const once = [...part('preload'), ...setup3d, ...part('setup')];
    return [
      shaders.isUsed ? ['// Before setup():', ...part('globals'), ...part('end')] : [],
      shaders.isUsed ? ['// In setup():', ...once, '', '// In draw():'] : [],
      [...scalars.constants, ...scalars.perFrame],
      [...tree, ...(shaders.current ? ['resetShader();'] : [])],
      axes,
    ];
  }
  const flatRenderer = shaders.isUsed ? [host.shaders.flat.renderer] : [];
  const { width, height } = evaluator.frameInputs;
  const camera = isFlat ? undefined : sketchCamera(evaluator);
  const setup = [
    `${callText(host.canvas, [width, height, ...(isFlat ? flatRenderer : [host.renderer3d])])};`,
    'noStroke();',
    ...(camera?.calls ?? []),
    ...setup3d,
    ...part('setup'),
  ];
  const draw = [
    `${callText(
      'background',
      evaluator.view.background.slice(0, 3).map((x) => Math.round(255 * x)),
    )};`,
    ...(isFlat && shaders.isUsed ? host.shaders.flat.draw : []),
    ...(!isFlat && shaders.needsLights ? ['lights();'] : []),
    ...(host.hasMathsAtTopLevel ? [] : scalars.constants),
    ...scalars.perFrame,
    ...(camera?.rest
      ? applyMatrix(
          host,
          camera.rest.map((x) => scalars.number(x)),
          false,
        )
      : []),
    ...tree,
    ...reset,
  ];
  return [
    [...(host.hasMathsAtTopLevel ? scalars.constants : []), ...part('globals')],
    part('preload').length ? [host.define('preload'), ...indented(part('preload')), '}'] : [],
    [host.define('setup'), ...indented(setup), '}'],
    [host.define('draw'), ...indented(draw), '}'],
    axes,
    part('end'),
  ];
}
