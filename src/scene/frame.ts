import { didYouMean } from '../expression/spelling';
import type { ProgramInterface, Uniform } from '../glsl/interface';
import { scaling } from '../math/affine';
import { fromRows, multiply, type Matrix } from '../math/matrix';
import { entry } from '../project/dictionary';
import { defaultProgramName } from '../project/programs';
import type { AttributeSource, Clip, Program, ProgramGuesses, Project, RenderState } from '../project/types';
import { findBindings, type BindingContext } from './bindings';
import type { Evaluator } from './evaluator';
import type { Instance } from './instances';
import { meshOf } from './meshes/catalogue';
import type { Mesh } from './meshes/mesh';
import { uniformNumbers } from './uniform-values';

/** GLSL ES 3.00 for both stages. */
export interface ProgramCode {
  vertex: string;
  fragment: string;
  writesColor: boolean;
}

/** Code that links, with what it declared and what was guessed for it. It may be older than the project's text. */
export interface RunnableProgram extends ProgramInterface {
  code: ProgramCode;
  auto: ProgramGuesses;
}

export interface Draw {
  code: ProgramCode;
  mesh: Mesh;
  state: RenderState;
  /** By the attribute's name. One that is left out reads (0, 0, 0, 1). */
  attributes: [string, AttributeSource][];
  /** Only those that the shaders use. */
  uniforms: [Uniform, readonly number[]][];
}

/** All that a picture needs, as plain data. Equal frames give equal pixels. */
export interface Frame {
  width: number;
  height: number;
  background: readonly number[];
  /** Takes `gl_Position` from the project's clip convention to OpenGL's. */
  clipToGl: Matrix;
  draws: Draw[];
}

/** OpenGL's z, as multiples of the convention's z and w. */
const DEPTH_TO_GL: Readonly<Record<Clip['depth'], readonly number[]>> = {
  '-1..1': [1, 0],
  '0..1': [2, -1],
  '1..-1': [-1, 0],
};

export function clipToGl({ depth, y }: Clip): Matrix {
  const remapDepth = fromRows([1, 0, 0, 0], [0, 1, 0, 0], [0, 0, ...DEPTH_TO_GL[depth]], [0, 0, 0, 1]);
  return multiply(scaling([1, y === 'down' ? -1 : 1, 1]), remapDepth);
}

/** The nodes that a program draws. */
export function drawnBy(project: Project, instances: readonly Instance[], program: string): Instance[] {
  const fallback = defaultProgramName(project.programs);
  return instances.filter((instance) => instance.mesh && (instance.program ?? fallback) === program);
}

export function attributeSource(
  program: Pick<Program, 'attributes' | 'auto'>,
  name: string,
): AttributeSource | undefined {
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
  for (const uniform of runnable.uniforms) {
    // What the user typed is checked even while the shader does not use it.
    if (!uniform.used && !findBindings(context, uniform).some((found) => found?.owner)) continue;
    const numbers = uniformNumbers(evaluator, context, uniform);
    if (uniform.used && numbers.length) uniforms.push([uniform, numbers]);
  }
  const attributes = runnable.attributes.flatMap(({ name, used }): Draw['attributes'] => {
    const source = used && attributeSource(program, name);
    return source ? [[name, source]] : [];
  });
  return { code: runnable.code, mesh, state: program.state, attributes, uniforms };
}

function checkProgramName(evaluator: Evaluator, { node, path }: Instance): void {
  const { programs } = evaluator.project;
  if (node.program === undefined || entry(programs, node.program)) return;
  const message = `No program is named “${node.program}”, so “${node.name}” is not drawn.${didYouMean(node.program, Object.keys(programs))}`;
  evaluator.report({ path: `${path}.program`, node: node.name }, message, { code: 'unknown-program' });
}

/** Evaluates the camera and every node. Afterwards the evaluator holds the problems that were met. */
export function evaluateFrame(evaluator: Evaluator, runnables: ReadonlyMap<string, RunnableProgram>): Frame {
  const { project, moment, graph } = evaluator;
  const fallback = defaultProgramName(project.programs);
  const draws: Draw[] = [];
  evaluator.camera('view');
  evaluator.camera('projection');
  for (const instance of graph.instances) {
    evaluator.model(instance);
    checkProgramName(evaluator, instance);
    const name = instance.program ?? fallback;
    const runnable = runnables.get(name);
    if (!instance.mesh || !runnable) continue;
    const program = { ...project.programs[name], auto: runnable.auto };
    draws.push(drawOf(evaluator, { name, program, instance }, runnable, meshOf(instance.mesh)));
  }
  const { width, height } = moment;
  return { width, height, background: project.background, clipToGl: clipToGl(project.camera.clip), draws };
}
