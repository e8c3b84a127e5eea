import { renameEntry } from './dictionary';
import { assign, claim, type Edit } from './edits';
import { allNodes } from './nodes';
import { defaultProgramName } from './programs';
import type { Program, Project } from './types';

/** A new name can change which program is the default. Nodes that relied on `program` being it then say so. */
function keepDefault(draft: Project, program: string): void {
  if (defaultProgramName(draft.programs) === program) return;
  for (const node of draft.scene) node.program ??= program;
  claim(draft, 'scene');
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
    for (const { node } of allNodes(draft.scene)) if (node.program === from) node.program = to;
    keepDefault(draft, old === from ? to : old);
  };
}

/** The nodes that named it inherit a program again. */
export function removeProgram(name: string): Edit {
  return (draft) => {
    delete draft.programs[name];
    for (const { node } of allNodes(draft.scene)) if (node.program === name) delete node.program;
  };
}

/** With no text, the file is deleted. */
export function setInclude(name: string, text: string | undefined): Edit {
  return (draft) => assign((draft.includes ??= {}), { [name]: text });
}

/** The shaders' text is the user's own, so their `#include` lines stay as they are. */
export function renameInclude(from: string, to: string): Edit {
  return (draft) => void (draft.includes = renameEntry(draft.includes ?? {}, from, to));
}
