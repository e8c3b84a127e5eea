import { Immer } from 'immer';
import { renameInExpression } from '../expression/edit';
import type { Stage } from '../glsl/diagnostic';
import { entry, renameEntry } from './dictionary';
import { visitExpressions } from './expressions';
import { findNode } from './nodes';
import type { Binding, Program, Project, RenderState, SceneNode, Supply, Variable } from './types';

/** A change, written against an immer draft. Every change to a project is made of these. */
export type Edit = (draft: Project) => void;

/** Whose `uniforms` a binding is in. */
export type BindingOwner = { program: string } | { node: string } | { pass: number };

const immer = new Immer({ autoFreeze: false });

/** The project as an edit would leave it. */
export const applied = (project: Project, change: Edit): Project => immer.produce(project, change);

export function together(...edits: readonly Edit[]): Edit {
  return (draft) => edits.forEach((edit) => edit(draft));
}

/** Sets fields or entries. Undefined removes one, so that the project stays plain JSON. */
export function assign<T extends object>(holder: T, changes: Partial<T>): void {
  for (const key of Object.keys(changes) as (keyof T)[]) {
    const value = changes[key];
    if (value === undefined) delete holder[key];
    else holder[key] = value;
  }
}

/** A copy with the changes assigned. */
export function changed<T extends object>(holder: T, changes: Partial<T>): T {
  const copy = { ...holder };
  assign(copy, changes);
  return copy;
}

/** Once the user changes a part that was guessed, it is theirs and is not guessed again. */
export function claim(draft: Project, part: Project['auto'][number]): void {
  if (draft.auto.includes(part)) draft.auto = draft.auto.filter((other) => other !== part);
}

export function editNode(draft: Project, name: string, change: (node: SceneNode) => void): void {
  const node = findNode(draft.scene, name);
  if (node) change(node);
  claim(draft, 'scene');
}

export function setTitle(title: string): Edit {
  return (draft) => void (draft.title = title);
}

export function setNotes(notes: string): Edit {
  return (draft) => assign(draft, { notes: notes || undefined });
}

export function setPicture(
  fields: Partial<Pick<Project, 'background' | 'canvas' | 'passes' | 'start' | 'loopLimit'>>,
): Edit {
  return (draft) => assign(draft, fields);
}

/** With no text, the default shader takes over. */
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
  return (draft) => void Object.assign(draft.programs[program].state, state);
}

/** With no binding, the uniform is inherited or automatic again. */
export function setBinding(owner: BindingOwner, uniform: string, binding: Binding | undefined): Edit {
  return (draft) => {
    if ('program' in owner) assign(draft.programs[owner.program].uniforms, { [uniform]: binding });
    else if ('pass' in owner)
      assign(((draft.passes ?? [])[owner.pass].uniforms ??= {}), { [uniform]: binding });
    else editNode(draft, owner.node, (node) => assign((node.uniforms ??= {}), { [uniform]: binding }));
  };
}

export function setAttribute(program: string, attribute: string, source: Supply | undefined): Edit {
  return (draft) => assign(draft.programs[program].attributes, { [attribute]: source });
}

/** With no variable, it is deleted. */
export function setVariable(name: string, variable: Variable | undefined): Edit {
  return (draft) => assign(draft.variables, { [name]: variable });
}

export function isSlider({ variables }: Project, name: string): boolean {
  return typeof entry(variables, name) === 'object';
}

/** A range grows to hold its value. */
export function setSliders(values: ReadonlyMap<string, number>): Edit {
  return (draft) =>
    values.forEach((value, name) => {
      const slider = entry(draft.variables, name);
      if (typeof slider !== 'object') return;
      slider.value = value;
      if (value < (slider.min ?? value)) slider.min = value;
      if (value > (slider.max ?? value)) slider.max = value;
    });
}

/** Why a variable cannot take a name, if it cannot. */
export function variableNameFault(project: Project, name: string): string | undefined {
  if (!/^[A-Za-z_]\w*$/.test(name)) return 'A name has only letters, digits and _, and starts with no digit.';
  if (['true', 'false', 'void', '__proto__'].includes(name)) return `“${name}” cannot be used as a name.`;
  return Object.hasOwn(project.variables, name) ? `There is already a variable named “${name}”.` : undefined;
}

/** Renames its uses too, and keeps its place in the list. */
export function renameVariable(from: string, to: string): Edit {
  return (draft) => {
    draft.variables = renameEntry(draft.variables, from, to);
    visitExpressions(draft, (text, replace) => replace(renameInExpression(text, from, to)));
  };
}
