import { didYouMean } from '../expression/spelling';
import type { Uniform } from '../glsl/interface';
import type { Matrix } from '../math/matrix';
import { entry } from '../project/dictionary';
import { defaultProgramName } from '../project/programs';
import {
  MATERIAL_TERMS,
  type AttributeSource,
  type Program,
  type Project,
  type RenderState,
  type Size,
  type Supply,
  type TextureName,
} from '../project/types';
import { findBindings, type BindingContext } from './bindings';
import { clipToGl } from './camera/conventions';
import type { Evaluator } from './evaluator';
import { subtreeOf, type Instance } from './instances';
import { surfaceOf } from './lighting';
import { meshOf } from './meshes/catalogue';
import type { Mesh } from './meshes/mesh';
import type { ProgramCode, RunnableProgram, Runnables } from './runnable';
import { uniformNumbers, uniformTexture } from './uniform-values';
import type { Rectangle } from './views';

export interface Draw {
  /** The node's; undefined for a guide such as the grid. */
  address: string | undefined;
  program?: string;
  code: ProgramCode;
  mesh: Mesh;
  state: RenderState;
  /** By the attribute's name: mesh data, or four numbers for every vertex. One that is left out reads (0, 0, 0, 1), or the identity. */
  attributes: [string, AttributeSource | readonly number[]][];
  textures: [Uniform, TextureName][];
  /** Only those that the shaders use. */
  uniforms: [Uniform, readonly number[]][];
}

export interface FramePass {
  rectangle: Rectangle;
  background: readonly number[];
  /** Takes `gl_Position` from the camera's clip convention to OpenGL's. */
  clipToGl: Matrix;
  draws: Draw[];
}

/** All that a picture needs, as plain data. Equal frames give equal pixels. */
export interface Frame extends Size {
  /** Shows where no pass draws. */
  background: readonly number[];
  passes: FramePass[];
}

/** The nodes that a program draws. */
export function drawnBy(project: Project, instances: readonly Instance[], program: string): Instance[] {
  const fallback = defaultProgramName(project.programs);
  return instances.filter((instance) => instance.mesh && (instance.program ?? fallback) === program);
}

export function attributeSource(
  program: Pick<Program, 'attributes' | 'auto'>,
  name: string,
): Supply | undefined {
  return entry(program.attributes, name) ?? entry(program.auto.attributes, name) ?? undefined;
}

function drawOf(
  evaluator: Evaluator,
  context: BindingContext & { program: Program },
  runnable: RunnableProgram,
  mesh: Mesh,
): Draw {
  const { program } = context;
  const uniforms: Draw['uniforms'] = [];
  const textures: Draw['textures'] = [];
  for (const uniform of runnable.uniforms) {
    // What the user typed is checked even while the shader does not use it.
    if (!uniform.used && !findBindings(context, uniform).some((found) => found?.owner)) continue;
    if (uniform.type.kind === 'sampler')
      textures.push([uniform, uniformTexture(evaluator, context, uniform)]);
    const numbers = uniformNumbers(evaluator, context, uniform);
    if (uniform.used && numbers.length) uniforms.push([uniform, numbers]);
  }
  const attributes = runnable.attributes.flatMap(({ name, used }): Draw['attributes'] => {
    const source = used && attributeSource(program, name);
    const term = MATERIAL_TERMS.find((other) => other === source);
    if (term) return [[name, [surfaceOf(context.instance, 'front')[term], 1, 1, 1].flat().slice(0, 4)]];
    return source ? [[name, source as AttributeSource]] : [];
  });
  return {
    address: context.instance?.address,
    program: context.name,
    code: runnable.code,
    mesh,
    state: program.state,
    attributes,
    textures,
    uniforms,
  };
}

function checkProgramName(evaluator: Evaluator, { node, path }: Instance): void {
  const { programs } = evaluator.project;
  if (node.program === undefined || entry(programs, node.program)) return;
  const message = `No program is named “${node.program}”, so “${node.name}” is not drawn.${didYouMean(node.program, Object.keys(programs))}`;
  evaluator.report({ path: `${path}.program`, node: node.name }, message, { code: 'unknown-program' });
}

/** The instances that a pass's `nodes` choose, or undefined when it draws all. */
function chosenInstances(evaluator: Evaluator): Set<Instance> | undefined {
  const { graph, view } = evaluator;
  const subtrees = view.nodes?.flatMap((name, index) => {
    const root = graph.find(name);
    if (root) return subtreeOf(root);
    const message = `No node is named “${name}”, so “${view.name}” cannot draw it.`;
    evaluator.report({ path: `passes[${view.index}].nodes[${index}]` }, message, {
      code: 'unknown-node',
      severity: 'warning',
    });
    return [];
  });
  return subtrees && new Set(subtrees);
}

/** The instances that a view shows, with or without a mesh. */
export function shownInstances(evaluator: Evaluator): Instance[] {
  const chosen = chosenInstances(evaluator);
  return evaluator.graph.instances.filter((instance) => !instance.hidden && (chosen?.has(instance) ?? true));
}

function evaluatePass(evaluator: Evaluator, runnables: Runnables): FramePass {
  const { project, view, graph } = evaluator;
  const fallback = defaultProgramName(project.programs);
  evaluator.matrix('view');
  evaluator.matrix('projection');
  for (const instance of graph.instances) {
    evaluator.matrix('model', instance);
    checkProgramName(evaluator, instance);
  }
  const draws = shownInstances(evaluator).flatMap((instance) => {
    const name = instance.program ?? fallback;
    const runnable = runnables.get(name);
    if (!instance.mesh || !runnable) return [];
    const program = { ...project.programs[name], auto: runnable.auto };
    return drawOf(evaluator, { name, program, instance }, runnable, meshOf(instance.mesh));
  });
  return {
    rectangle: view.rectangle,
    background: view.background,
    clipToGl: clipToGl(view.camera.clip),
    draws,
  };
}

/** Takes an evaluator for each view. Afterwards they hold the problems that were met. */
export function evaluateFrame(
  evaluators: readonly Evaluator[],
  { width, height }: Size,
  runnables: Runnables,
): Frame {
  const passes = evaluators.map((evaluator) => evaluatePass(evaluator, runnables));
  return { width, height, background: evaluators[0].project.background, passes };
}
