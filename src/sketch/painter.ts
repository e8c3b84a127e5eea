import { roundTo } from '../math/scalar';
import type { Dictionary } from '../project/dictionary';
import { isEqual } from '../project/equality';
import type { Binding, Material, MeshDescription, SceneNode, TypedMesh } from '../project/types';
import { programFor, type Look } from './programs';
import { combined, isExactly, written } from './quantity';
import type { Reading } from './reading';
import type { Channels, SketchShader, Style } from './style';
import { OverLimit } from './syntax';
import type { Leaf } from './tree';

export interface Shape {
  name: string;
  /** They place and size the meshes, and do not affect what is drawn later. */
  steps?: readonly string[];
  surface?: MeshDescription;
  /** True if the surface's vertices have colours that take the place of the fill. */
  hasColors?: boolean;
  /** A mesh from `outlineOf`, or one whose mode is `lines`. It is made only if there is a stroke. */
  outline?: () => TypedMesh;
}

const MAX_SHAPES = 10_000;
const MAX_VERTICES = 200_000;
/** Moves a shape out of every view. A scale of zero would leave it with no normal matrix. */
const AWAY = 'translate(0, 0, 1e9)';

/** How a shape with a shader or a texture was drawn. */
export interface Dressed {
  style: Style;
  settings: SketchShader['settings'];
  hasColors: boolean;
  is3d: boolean | undefined;
}

interface Canvas {
  dressed: Map<SceneNode, Dressed>;
  /** The nodes that each of the host's programs draws. */
  users: Map<SceneNode, { look: Look; lights: Style['lights'] }>;
  lightCount: number;
  meshes: Map<string, TypedMesh>;
  counted: Set<object>;
  vertices: number;
}

export const canvasOf = (): Canvas => ({
  dressed: new Map(),
  users: new Map(),
  lightCount: 0,
  meshes: new Map(),
  counted: new Set(),
  vertices: 0,
});

/** Returns the same mesh for the same key, so that the nodes which have it can share it. */
export function sharedMesh(reading: Reading, key: string, make: () => TypedMesh): TypedMesh {
  const { meshes } = reading.part(canvasOf);
  const mesh = meshes.get(key) ?? make();
  meshes.set(key, mesh);
  return mesh;
}

const present = (color: Channels): number[] =>
  color.slice(0, 3).map(({ now }) => roundTo(Math.min(Math.max(now || 0, 0), 1), 4));

/** A material holds only opaque, constant colours. Any other is given to the program as an expression too. */
function painted(color: Channels): { material: Material; uniforms: Dictionary<Binding> } {
  const isPlain = isExactly(color[3], 1) && color.every(({ needs }) => !needs);
  return {
    material: { diffuse: present(color) },
    uniforms: isPlain ? {} : { paint: written('vec4', color) },
  };
}

function surfaceLook(
  { fill = [], ambient, specular, emission, shininess, lights }: Style,
  hasColors?: boolean,
): Leaf {
  const { material, uniforms } = painted(fill);
  if (hasColors) uniforms.hasColors = true;
  if (!lights) return { material, uniforms };
  if (ambient) uniforms.hasAmbient = true;
  for (const [term, color] of Object.entries({ ambient, specular, emission }))
    if (color?.some(({ needs }) => needs)) uniforms[term] = written('vec3', color.slice(0, 3));
  if (shininess.needs) uniforms.shininess = shininess.text;
  const terms = {
    ambient: present(ambient ?? fill),
    specular: specular ? present(specular) : [0, 0, 0],
    shininess: shininess.now || 1,
  };
  return { material: { ...material, ...terms, ...(emission && { emission: present(emission) }) }, uniforms };
}

function strokeLook({ host, is3d, tree }: Reading, { stroke = [], strokeWeight }: Style, look: Look): Leaf {
  const { material, uniforms } = painted(stroke);
  // Only p5's WEBGL leaves the width of a stroke alone when the frame is scaled.
  const weight = host === 'p5' && is3d ? strokeWeight : combined(strokeWeight, '*', tree.zoom);
  if (look === 'stroke' && !isExactly(weight, 1))
    uniforms.weight = weight.needs ? weight.text : roundTo(weight.now, 4);
  return { material, uniforms };
}

function count(reading: Reading, node: SceneNode): void {
  const canvas = reading.part(canvasOf);
  const { mesh } = node;
  if (typeof mesh === 'object' && 'position' in mesh && !canvas.counted.has(mesh)) {
    canvas.counted.add(mesh);
    canvas.vertices += (mesh.position?.length ?? 0) / 3;
  }
  const limit =
    reading.shapes.add(node).size > MAX_SHAPES
      ? `${MAX_SHAPES.toLocaleString('en')} fills and strokes`
      : canvas.vertices > MAX_VERTICES && `${MAX_VERTICES.toLocaleString('en')} vertices`;
  if (limit)
    throw new OverLimit(
      `This code draws more than the limit of ${limit}. Line ${reading.line} goes past it.`,
    );
}

/** Adds the nodes for a shape's fill and its stroke, and returns them. */
export function drawShape(reading: Reading, shape: Shape, style: Style = reading.style): SceneNode[] {
  const { tree, guard, survey } = reading;
  const transform = [...(guard ? [`(${guard.text}) ? mat4(1) : ${AWAY}`] : []), ...(shape.steps ?? [])];
  const nodes: SceneNode[] = [];
  const add = (name: string, look: Look | undefined, leaf: Leaf): SceneNode => {
    const node = tree.add(name, { transform: [...transform], ...leaf });
    if (look) reading.part(canvasOf).users.set(node, { look, lights: style.lights });
    count(reading, node);
    nodes.push(node);
    return node;
  };
  if (shape.surface && style.fill) {
    const look = style.showsNormals ? 'normals' : style.lights ? 'lit' : 'fill';
    const { material, uniforms } = surfaceLook(style, shape.hasColors);
    const isOwn = survey.keepsProgram;
    const node = add(shape.name, isOwn ? undefined : look, {
      mesh: shape.surface,
      material,
      uniforms: isOwn || look === 'normals' ? {} : uniforms,
    });
    if (style.shader ?? style.texture)
      reading.part(canvasOf).dressed.set(node, {
        style,
        settings: style.shader?.settings ?? new Map(),
        hasColors: shape.hasColors ?? false,
        is3d: reading.is3d,
      });
    if (isOwn) return nodes;
  }
  if (shape.outline && style.stroke && !isExactly(style.strokeWeight, 0)) {
    const mesh = shape.outline();
    const look = mesh.mode === 'lines' ? 'fill' : 'stroke';
    if (mesh.position.length)
      add(nodes.length ? `${nodes[0].name} outline` : shape.name, look, {
        mesh,
        ...strokeLook(reading, style, look),
      });
  }
  return nodes;
}

/** Removes what has been drawn, as a background that covers it does. */
export function erase(reading: Reading): void {
  const { shapes, standIns, tree } = reading;
  // In a part of a sketch, a later background more likely starts another example.
  if (!reading.survey.isWhole) return;
  tree.remove(shapes);
  for (const node of shapes) reading.part(canvasOf).users.delete(node);
  shapes.clear();
  standIns.clear();
}

/** Moves each mesh that several nodes have to a hidden node, which they use. */
function shareMeshes({ shapes, tree }: Reading): void {
  const holders = new Map<MeshDescription, SceneNode[]>();
  for (const node of shapes)
    if (typeof node.mesh === 'object')
      (holders.get(node.mesh) ?? holders.set(node.mesh, []).get(node.mesh))?.push(node);
  const children = [...holders].flatMap(([mesh, nodes]) => {
    if (nodes.length < 2) return [];
    const name = tree.freeName(`${nodes[0].name} mesh`);
    for (const node of nodes) {
      delete node.mesh;
      node.use = name;
    }
    return { name, mesh };
  });
  if (children.length) tree.roots.push({ name: tree.freeName('Shared meshes'), hidden: true, children });
}

/** Adds the programs that the shapes need. That waits for the end, when the number of lights is known. */
export function finishPainting(reading: Reading): void {
  const { users, lightCount } = reading.part(canvasOf);
  const names = new Map<Look, string>();
  const nameFor = (look: Look): string => {
    const program = programFor(look, reading.host, reading.is3d ?? false, lightCount);
    const fields = ['vertex', 'fragment', 'uniforms', 'state'] as const;
    const same = Object.entries(reading.project.programs).find(([, other]) =>
      fields.every((field) => isEqual(other[field], program[field])),
    );
    const name = same?.[0] ?? reading.freeProgramName(look);
    if (!same) reading.programs[name] = program;
    names.set(look, name);
    return name;
  };
  for (const [node, { look, lights = [] }] of users) {
    if (node.program) continue;
    node.program = names.get(look) ?? nameFor(look);
    if (look === 'lit' && lights.length < Math.max(1, lightCount))
      (node.uniforms ??= {}).lightSwitch = Array.from({ length: Math.max(1, lightCount) }, (_, i) =>
        Number(lights.includes(i)),
      );
  }
  for (const node of reading.shapes) if (!Object.keys(node.uniforms ?? {}).length) delete node.uniforms;
  shareMeshes(reading);
}
