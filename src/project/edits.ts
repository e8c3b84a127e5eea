import { findNode } from './nodes';
import type { Binding, Project, SceneNode } from './types';

/** A change, written against an immer draft. */
export type Edit = (draft: Project) => void;

/** The program, node or pass whose `uniforms` hold a binding. */
export type BindingOwner = { program: string } | { node: string } | { pass: number };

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

/** Returns a copy with the changes assigned. */
export function changed<T extends object>(holder: T, changes: Partial<T>): T {
  const copy = { ...holder };
  assign(copy, changes);
  return copy;
}

/** Marks a guessed part as changed by the user, so that it is not guessed again. */
export function markUserEdited(draft: Project, part: Project['auto'][number]): void {
  if (draft.auto.includes(part)) draft.auto = draft.auto.filter((other) => other !== part);
}

export function editNode(draft: Project, name: string, change: (node: SceneNode) => void): void {
  const node = findNode(draft.scene, name);
  if (node) change(node);
  markUserEdited(draft, 'scene');
}

export function setTitle(title: string): Edit {
  return (draft) => void (draft.title = title);
}

export function setNotes(notes: string): Edit {
  return (draft) => assign(draft, { notes: notes || undefined });
}

export function setSettings(
  fields: Partial<Pick<Project, 'background' | 'canvas' | 'passes' | 'start' | 'loopLimit'>>,
): Edit {
  return (draft) => assign(draft, fields);
}

/** Sets a uniform's binding. With no binding, the uniform is inherited or automatic again. */
export function setBinding(owner: BindingOwner, uniform: string, binding: Binding | undefined): Edit {
  return (draft) => {
    if ('program' in owner) assign(draft.programs[owner.program].uniforms, { [uniform]: binding });
    else if ('pass' in owner)
      assign(((draft.passes ?? [])[owner.pass].uniforms ??= {}), { [uniform]: binding });
    else editNode(draft, owner.node, (node) => assign((node.uniforms ??= {}), { [uniform]: binding }));
  };
}

/** Where a binding is put. */
export interface BindingTarget {
  owner: BindingOwner;
  /** The nodes that lose their own binding, which would hide the new one. */
  replaces?: string[];
}

export function setBindingAt(
  { owner, replaces = [] }: BindingTarget,
  uniform: string,
  binding: Binding | undefined,
): Edit {
  return together(
    ...replaces.map((node) => setBinding({ node }, uniform, undefined)),
    setBinding(owner, uniform, binding),
  );
}
