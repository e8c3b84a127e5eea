import { applied } from '../project/applying';
import { entry, isDictionary } from '../project/dictionary';
import { assign, changed, editNode, type BindingOwner, type Edit } from '../project/edits';
import { parseJson } from '../project/json';
import { findNode } from '../project/nodes';
import { failure, success, type Outcome } from '../project/outcome';
import { setPass } from '../project/pass-edits';
import { passesOf } from '../project/passes';
import { restoreProject } from '../project/restore';
import type { Project } from '../project/types';
import { unknownFields } from '../project/unknown-fields';

/** Other parts of the project refer to what these fields hold, and would not follow a change. */
const FIXED_FIELDS = ['name', 'children', '__proto__'];
const MAX_PATH = 8;

function holderOf(project: Project, owner: BindingOwner): unknown {
  if ('program' in owner) return project.programs[owner.program];
  return 'node' in owner ? findNode(project.scene, owner.node) : passesOf(project)[owner.pass];
}

const fieldOf = (holder: unknown, key: string): unknown =>
  isDictionary(holder) ? entry(holder, key) : undefined;

/** Returns a copy with the value at the end of the path. Undefined removes that field. */
function withValue(holder: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  if (value === undefined && fieldOf(holder, key) === undefined) return holder;
  return changed(isDictionary(holder) ? holder : {}, { [key]: withValue(fieldOf(holder, key), rest, value) });
}

function setField(owner: BindingOwner, field: string, value: unknown): Edit {
  const changes: object = { [field]: value };
  if ('pass' in owner) return setPass(owner.pass, changes);
  return (draft) => {
    if ('program' in owner) assign(draft.programs[owner.program], changes);
    else editNode(draft, owner.node, (node) => assign(node, changes));
  };
}

/**
 * The edit that sets a field of a node, a program or a pass, such as `state.stencil.ref`, to a JSON value. It is
 * refused unless the project would still open, and the format has that field.
 */
export function fieldEdit(project: Project, owner: BindingOwner, path: string, json: string): Outcome<Edit> {
  const [field, ...rest] = path.split('.');
  if (FIXED_FIELDS.includes(field) || rest.includes('__proto__') || rest.length >= MAX_PATH)
    return failure(`A button cannot change “${path}”.`);
  const value = parseJson(json);
  if (!value.ok) return failure(`“${path}” takes a JSON value, such as 1, false or "less". ${value.message}`);
  const written = withValue(fieldOf(holderOf(project, owner), field), rest, value.value ?? undefined);
  const { type, version, programs, scene, passes } = applied(project, setField(owner, field, written));
  const restored = restoreProject({ type, version, programs, scene, passes });
  if (!restored.ok) return restored;
  // The restored field has its defaults filled in.
  const edit = setField(owner, field, fieldOf(holderOf(restored.value as Project, owner), field));
  const before = unknownFields(project).map((problem) => problem.path);
  const unknown = unknownFields(applied(project, edit)).find((problem) => !before.includes(problem.path));
  return unknown ? failure(unknown.message) : success(edit);
}
