import type { Stage } from '../glsl/diagnostic';
import { renameEntry } from './dictionary';
import { assign, markUserEdited, type Edit } from './edits';
import { allNodes } from './nodes';
import { defaultProgramName } from './programs';
import type { RenderState } from './render-state/registry';
import type { Program, Project, Supply } from './types';

const programUsersIn = ({ scene, passes = [] }: Project): { program?: string }[] => [
  ...allNodes(scene).map(({ node }) => node),
  ...passes,
];

/**
 * Adding or renaming a program can change which one is the default. The nodes and passes that relied on `program` as
 * the default then name it explicitly.
 */
function keepDefault(draft: Project, program: string): void {
  if (defaultProgramName(draft.programs) === program) return;
  for (const node of draft.scene) node.program ??= program;
  for (const pass of draft.passes ?? []) if (pass.quad) pass.program ??= program;
  markUserEdited(draft, 'scene');
}

export function addProgram(name: string, program: Program): Edit {
  return (draft) => {
    const old = defaultProgramName(draft.programs);
    draft.programs[name] = structuredClone(program);
    keepDefault(draft, old);
  };
}

export function renameProgram(from: string, to: string): Edit {
  return (draft) => {
    const old = defaultProgramName(draft.programs);
    draft.programs = renameEntry(draft.programs, from, to);
    for (const user of programUsersIn(draft)) if (user.program === from) user.program = to;
    for (const program of Object.values(draft.programs)) if (program.copyOf === from) program.copyOf = to;
    keepDefault(draft, old === from ? to : old);
  };
}

/** Removes a program. The nodes and passes that named it inherit a program again. */
export function removeProgram(name: string): Edit {
  return (draft) => {
    delete draft.programs[name];
    for (const program of Object.values(draft.programs)) if (program.copyOf === name) delete program.copyOf;
    for (const user of programUsersIn(draft)) if (user.program === name) delete user.program;
  };
}

/** Sets an included file. With no text, the file is deleted. */
export function setInclude(name: string, text: string | undefined): Edit {
  return (draft) => assign((draft.includes ??= {}), { [name]: text });
}

/** Renames an included file. `#include` lines are not changed, because shader text belongs to the user. */
export function renameInclude(from: string, to: string): Edit {
  return (draft) => void (draft.includes = renameEntry(draft.includes ?? {}, from, to));
}

/** Sets a shader. With no text, the default shader is used. */
export function setShader(program: string, stage: Stage, text: string | undefined): Edit {
  return (draft) => {
    if (text === undefined) delete draft.programs[program][stage];
    else draft.programs[program][stage] = text;
  };
}

export function setDialect(program: string, dialect: Program['dialect']): Edit {
  return (draft) => void (draft.programs[program].dialect = dialect);
}

export function setState(program: string, state: Partial<RenderState>): Edit {
  return (draft) => assign(draft.programs[program].state, state);
}

export function setAttribute(program: string, attribute: string, source: Supply | undefined): Edit {
  return (draft) => assign(draft.programs[program].attributes, { [attribute]: source });
}
