import { entry } from '../project/dictionary';
import { assign, editNode, type Edit } from '../project/edits';
import type { Problem, ProblemCode } from '../project/problem';
import type { Project } from '../project/types';
import { nodesExpecting } from './expected';

export function dismiss(code: ProblemCode): Edit {
  return (draft) => void (draft.expect = [...new Set([...(draft.expect ?? []), code])]);
}

/** Takes a problem's code out of each `expect` that applies to it. */
export function bringBack(project: Project, problem: Problem): Edit {
  const remove = (holder: { expect?: string[] } | undefined): void => {
    if (!holder?.expect?.includes(problem.code)) return;
    const others = holder.expect.filter((code) => code !== problem.code);
    assign(holder, { expect: others.length ? others : undefined });
  };
  return (draft) => {
    remove(draft);
    remove(entry(draft.programs, problem.program ?? ''));
    for (const { name } of nodesExpecting(project, problem)) editNode(draft, name, remove);
  };
}
