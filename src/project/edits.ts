import { renameInExpression } from '../expression/edit';
import type { Stage } from '../glsl/diagnostic';
import type { Dictionary } from './dictionary';
import { visitExpressions } from './expressions';
import { findNode } from './nodes';
import type {
  AttributeSource,
  Binding,
  Camera,
  Program,
  Project,
  RenderState,
  SceneNode,
  Variable,
} from './types';

/** A change, written against an immer draft. Every change to a project is one of the edits below. */
export type Edit = (draft: Project) => void;

/** Whose `uniforms` a binding is in. */
export type BindingOwner = { program: string } | { node: string };

/** Undefined removes the entry. */
function assign<T>(dictionary: Dictionary<T>, key: string, value: T | undefined): void {
  if (value === undefined) delete dictionary[key];
  else dictionary[key] = value;
}

/** Once the user changes a part that was guessed, it is theirs and is not guessed again. */
function claim(draft: Project, part: Project['auto'][number]): void {
  if (draft.auto.includes(part)) draft.auto = draft.auto.filter((other) => other !== part);
}

function editNode(draft: Project, name: string, change: (node: SceneNode) => void): void {
  const node = findNode(draft.scene, name);
  if (node) change(node);
  claim(draft, 'scene');
}

export function setTitle(title: string): Edit {
  return (draft) => void (draft.title = title);
}

export function setBackground(color: readonly number[]): Edit {
  return (draft) => void (draft.background = [...color]);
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
    if ('program' in owner) assign(draft.programs[owner.program].uniforms, uniform, binding);
    else editNode(draft, owner.node, (node) => assign((node.uniforms ??= {}), uniform, binding));
  };
}

export function setAttribute(program: string, attribute: string, source: AttributeSource | undefined): Edit {
  return (draft) => assign(draft.programs[program].attributes, attribute, source);
}

export function setMesh(node: string, mesh: NonNullable<SceneNode['mesh']>): Edit {
  return (draft) => editNode(draft, node, (found) => (found.mesh = mesh));
}

export function setStep(node: string, index: number, expression: string): Edit {
  return (draft) =>
    editNode(draft, node, ({ transform = [] }) => {
      const step = transform[index];
      if (typeof step === 'object') step.expression = expression;
      else transform[index] = expression;
    });
}

export function setCamera(camera: Partial<Camera>): Edit {
  return (draft) => {
    Object.assign(draft.camera, camera);
    claim(draft, 'camera');
  };
}

/** With no variable, it is deleted. */
export function setVariable(name: string, variable: Variable | undefined): Edit {
  return (draft) => assign(draft.variables, name, variable);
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
    const entries = Object.entries(draft.variables);
    draft.variables = Object.fromEntries(
      entries.map(([name, variable]) => [name === from ? to : name, variable]),
    );
    visitExpressions(draft, (text, replace) => replace(renameInExpression(text, from, to)));
  };
}
