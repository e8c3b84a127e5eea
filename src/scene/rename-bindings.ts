import { mapQuoted } from '../expression/edit';
import { writtenMeshOf } from '../project/attribute-edits';
import type { Dictionary } from '../project/dictionary';
import type { Edit } from '../project/edits';
import { allNodes } from '../project/nodes';
import { defaultProgramName } from '../project/programs';
import type { Project } from '../project/types';
import { graphOf, subtreeOf } from './instances';

/** Returns the edit that makes a program's bindings and guesses follow a renamed uniform, attribute or struct field. */
export function renameBindings(
  project: Project,
  program: string,
  { name, isField }: { name: string; isField: boolean },
  to: string,
): Edit {
  const pattern = new RegExp(String.raw`${isField ? String.raw`(?<=\.)` : '^'}${name}\b`);
  const rekeyed = <T>(entries: Dictionary<T>, keepsOld: boolean = false): Dictionary<T> => ({
    ...(keepsOld && entries),
    ...Object.fromEntries(Object.entries(entries).map(([key, value]) => [key.replace(pattern, to), value])),
  });
  const fallback = defaultProgramName(project.programs);
  const programsBelow = (node: string): string[] =>
    graphOf(project.scene)
      .instances.flatMap((instance) => (instance.node.name === node ? subtreeOf(instance) : []))
      .flatMap((below) => (below.mesh ? (below.program ?? fallback) : []));
  return (draft) => {
    for (const holder of [draft.programs[program], draft.programs[program].auto]) {
      Object.assign(holder, {
        uniforms: rekeyed<unknown>(holder.uniforms),
        attributes: rekeyed<unknown>(holder.attributes),
      });
    }
    for (const guess of Object.values(draft.programs[program].auto.uniforms))
      guess.expression &&= mapQuoted(guess.expression, 'texture', (sampler) => sampler.replace(pattern, to));
    for (const pass of draft.passes ?? [])
      if (pass.uniforms && (pass.program ?? program) === program)
        pass.uniforms = rekeyed(pass.uniforms, pass.program === undefined);
    for (const { node } of allNodes(draft.scene)) {
      const mesh = writtenMeshOf(node);
      const users = (node.uniforms ?? node.attributes ?? mesh) ? programsBelow(node.name) : [];
      const isShared = users.some((other) => other !== program);
      for (const holder of users.includes(program) && !isField ? [node, mesh] : [])
        if (holder?.attributes)
          Object.assign(holder, { attributes: rekeyed<unknown>(holder.attributes, isShared) });
      // Another program below the node may still read the old name.
      if (node.uniforms && users.includes(program)) node.uniforms = rekeyed(node.uniforms, isShared);
    }
  };
}
