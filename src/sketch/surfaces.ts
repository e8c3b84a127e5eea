import { MAX_PASSES, MAX_TEXTURE_SIDE } from '../project/limits';
import { namer } from '../project/names';
import { textureNames } from '../project/textures';
import type { Camera, Pass, SceneNode } from '../project/types';
import { STOCK_CAMERAS } from '../scene/camera/stock';
import { SETTINGS } from './commands';
import { canvasOf } from './painter';
import { pictureOf } from './pictures';
import type { Call, Library, Reading, Returned } from './reading';
import { ShaderPrograms } from './shader-programs';
import { isReached, shaderIn } from './shaders';
import { startingStyle, type Picture, type SketchShader, type Style } from './style';
import { NotUnderstood, OverLimit } from './syntax';
import { TreeBuilder } from './tree';
import { missing, type Cell, type SketchMatrix, type Thing, type Value } from './values';

// What a sketch draws on: its canvas and its graphics buffers, each with any filters. They become passes.

type Drawing = Pick<Reading, 'tree' | 'shapes' | 'style' | 'camera' | 'background' | 'is3d'>;

interface Filter {
  shader: SketchShader;
  settings: SketchShader['settings'];
  style: Style;
}

interface Buffer extends Picture {
  drawing: Drawing;
  size: number[] | undefined;
}

interface Surfaces {
  /** In the order in which they were last drawn into. */
  buffers: Set<Buffer>;
  /** The filters of each surface, by its tree. */
  filters: Map<TreeBuilder, Filter[]>;
  freeName: (wanted: string) => string;
}

const surfacesOf = ({ project }: Reading): Surfaces => ({
  buffers: new Set(),
  filters: new Map(),
  freeName: namer(new Set(textureNames({ ...project, passes: undefined }))),
});

function checkPassCount(reading: Reading): void {
  const { buffers, filters } = reading.part(surfacesOf);
  if (buffers.size + [...filters.values()].flat().length >= MAX_PASSES)
    throw new OverLimit(
      `This code needs more than the limit of ${MAX_PASSES} passes. Line ${reading.line} goes past it.`,
    );
}

function createGraphics(call: Call): Returned {
  const { reading, args } = call;
  if (!reading.survey.isWhole || reading.survey.keepsProgram) return SETTINGS.functions?.createGraphics(call);
  const sides = reading.numbers({ name: 'size', args: args.slice(0, 2) }, [2]);
  const size = sides.some(({ text }) => text.includes('resolution'))
    ? undefined
    : sides.map((side) => Math.min(Math.max(Math.floor(reading.fixed(side)), 1), MAX_TEXTURE_SIDE));
  const drawing: Drawing = {
    tree: new TreeBuilder(reading.tree.freeName),
    shapes: new Set(),
    style: startingStyle(reading.host),
    camera: {},
    background: undefined,
    is3d: args.some((arg) => arg === 'P3D' || arg === 'WEBGL'),
  };
  const { buffers, freeName } = reading.part(surfacesOf);
  const buffer: Buffer = { ...pictureOf(reading, freeName('Buffer'), sides), kind: 'buffer', drawing, size };
  buffers.add(buffer);
  checkPassCount(reading);
  return buffer;
}

function filter({ reading, args: [given] }: Call): void {
  const shader = shaderIn(given);
  if (!isReached(reading) || shader.sources.fragment === undefined) return;
  const { filters } = reading.part(surfacesOf);
  filters.set(reading.tree, [
    ...(filters.get(reading.tree) ?? []),
    { shader, settings: shader.settings, style: reading.style },
  ]);
  checkPassCount(reading);
}

/** Processing's `g`, whose matrices a sketch can read. */
function renderer({ reading, name }: Call): Value {
  if (reading.host !== 'processing' || !reading.survey.isWhole) return missing(name);
  const thing: Thing = {
    kind: 'renderer',
    get fields() {
      const { steps } = reading.tree;
      const matrices = {
        projection: ['projection'],
        camera: ['view'],
        cameraInv: ['inverse(view)'],
        modelview: ['view', ...steps],
        projmodelview: ['projection', 'view', ...steps],
      };
      return new Map(
        Object.entries(matrices).map(([field, factors]): [string, Cell] => {
          const value: SketchMatrix = { kind: 'matrix', steps: factors };
          return [field, { value, type: 'PMatrix3D' }];
        }),
      );
    },
  };
  return thing;
}

/** `functionNamed` looks in the whole table of calls, which has this library in it. */
export function surfaces(functionNamed: (name: string) => ((call: Call) => Returned) | undefined): Library {
  const follow = (call: Call): Returned => {
    const found = functionNamed(call.name);
    if (!found) throw new NotUnderstood(`“${call.name}” is not a call that is understood.`);
    return found(call);
  };
  /** Follows a call with a buffer's own state in place of the canvas's. */
  const inBuffer = (call: Call, buffer: Buffer): Returned => {
    const { reading } = call;
    const { buffers } = reading.part(surfacesOf);
    const swap = (): void => {
      const { tree, shapes, style, camera, background, is3d } = reading;
      Object.assign(reading, buffer.drawing);
      buffer.drawing = { tree, shapes, style, camera, background, is3d };
    };
    buffers.delete(buffer);
    buffers.add(buffer);
    swap();
    try {
      return follow(call);
    } finally {
      swap();
    }
  };
  return {
    functions: { createGraphics, filter },
    methods: {
      renderer: { '*': follow },
      buffer: {
        '*': inBuffer,
        'beginDraw reset': (_, { drawing }: Buffer) => drawing.tree.reset(),
        'endDraw hide size resizeCanvas': () => undefined,
      },
    },
    names: { g: renderer },
  };
}

/**
 * Gives the shapes that have a shader or a texture their programs, and adds the buffers' nodes to the scene. Returns
 * the passes, or undefined if one will do.
 */
export function finishSurfaces(reading: Reading): Pass[] | undefined {
  const { buffers, filters, freeName } = reading.part(surfacesOf);
  const programs = new ShaderPrograms(reading);
  const namesOf = (nodes: readonly SceneNode[]): string[] => nodes.map(({ name }) => name);
  /** `last` has the name and the target of the pass that ends the surface. */
  const passesOf = (tree: TreeBuilder, drawn: Omit<Pass, 'name'>, last: Pass): Pass[] => {
    const own = filters.get(tree) ?? [];
    const passes = [drawn, ...own.map(() => ({ quad: true, background: drawn.background }))].map(
      (pass, i): Pass =>
        i === own.length
          ? { ...pass, ...last }
          : {
              ...pass,
              name: freeName(i ? 'Filter' : 'Drawing'),
              target: { ...last.target, antialias: i === 0 },
            },
    );
    own.forEach((use, i) => programs.addFilter(passes[i + 1], use, passes[i].name));
    return passes;
  };
  const canvasNodes = namesOf(reading.tree.roots);
  const passes = [...buffers].flatMap(({ texture, size, drawing }) => {
    const { tree, shapes, is3d, background = [0, 0, 0, 0] } = drawing;
    const camera: Camera = { ...STOCK_CAMERAS[is3d ? reading.host : 'pixels'].camera, ...drawing.camera };
    reading.tree.roots.push(...tree.roots);
    for (const node of shapes) reading.shapes.add(node);
    return passesOf(
      tree,
      { nodes: namesOf(tree.roots), camera, background },
      { name: texture, target: size ? { size } : {} },
    );
  });
  passes.push(
    ...passesOf(reading.tree, buffers.size ? { nodes: canvasNodes } : {}, { name: freeName('Canvas') }),
  );
  for (const [node, dressed] of reading.part(canvasOf).dressed)
    if (reading.shapes.has(node)) programs.addShape(node, dressed);
  programs.finish();
  return passes.length > 1 ? (JSON.parse(JSON.stringify(passes)) as Pass[]) : undefined;
}
