import { weakMemo } from '../base/weak-memo';
import { passesOf } from '../project/passes';
import { defaultProgramName } from '../project/programs';
import type { Pass, Program, Project } from '../project/types';
import type { BindingContext } from './bindings';
import { graphOf, type Instance } from './instances';

// Which program draws what.

/** Returns the stand-in node that a pass with `quad` draws. It is not part of the scene. */
export const quadOf: (pass: Pass) => Instance = weakMemo(({ name }: Pass) => ({
  node: { name, mesh: 'quad' },
  path: '',
  address: name,
  firstCopy: name,
  index: 0,
  instancedBy: undefined,
  parent: undefined,
  children: [],
  mesh: 'quad',
  program: undefined,
  material: undefined,
  hidden: false,
  overriders: [],
}));

export function programNameFor(project: Project, pass: number, instance: Instance | undefined): string {
  return passesOf(project)[pass].program ?? instance?.program ?? defaultProgramName(project.programs);
}

export function contextOf(
  project: Project,
  name: string,
  pass: number,
  instance?: Instance,
): BindingContext & { program: Program } {
  return {
    name,
    program: project.programs[name],
    instance,
    pass: { index: pass, uniforms: project.passes?.[pass]?.uniforms },
  };
}

/** Returns a context for each node or quad that a program draws, in each pass where its bindings could differ. */
export function drawnBy(project: Project, program: string): BindingContext[] {
  const passes = passesOf(project);
  const isPlain = (pass: Pass): boolean => !pass.quad && !pass.uniforms && pass.program === undefined;
  const plain = Math.max(
    passes.findIndex(isPlain),
    passes.findIndex((pass) => isPlain(pass) && !pass.target),
  );
  return passes.flatMap((pass, index) => {
    const instances = pass.quad
      ? [quadOf(pass)]
      : index === plain || !isPlain(pass)
        ? graphOf(project.scene).instances
        : [];
    return instances
      .filter((instance) => instance.mesh && programNameFor(project, index, instance) === program)
      .map((instance) => contextOf(project, program, index, instance));
  });
}

/**
 * Picks the context whose values the inspector shows. It prefers the current pass and the selected node, if the program
 * draws those.
 */
export function shownContext(
  drawn: readonly BindingContext[],
  pass: number,
  selection: string | undefined,
): BindingContext | undefined {
  const inPass = drawn.filter((context) => context.pass.index === pass);
  const candidates = inPass.length ? inPass : drawn;
  return candidates.find(({ instance }) => instance?.address === selection) ?? candidates.at(0);
}
