import { assign, editNode, type BindingOwner, type Edit } from './edits';
import { setPass } from './pass-edits';
import { passesOf } from './passes';
import { setState } from './program-edits';
import { blendFields, blendsOf, wholeBlend, type Blend, type OneBlend } from './render-state/blend';
import type { StateOverride } from './render-state/registry';

/** Returns an override with changes made. Undefined when no field is left. */
function withChanges(state: StateOverride | undefined, changes: StateOverride): StateOverride | undefined {
  const copy = { ...state };
  assign(copy, changes);
  return Object.keys(copy).length ? copy : undefined;
}

/** Sets fields of the state of a program, a pass or a node. A field that is undefined is inherited again. */
export function setStateOf(owner: BindingOwner, changes: StateOverride): Edit {
  if ('program' in owner) return setState(owner.program, changes);
  return (draft) => {
    if ('node' in owner)
      editNode(draft, owner.node, (node) => assign(node, { state: withChanges(node.state, changes) }));
    else setPass(owner.pass, { state: withChanges(passesOf(draft)[owner.pass].state, changes) })(draft);
  };
}

/** Returns the override that gives `wanted`, whatever fields the inherited blend has. */
export function blendOver(inherited: Blend, wanted: OneBlend): OneBlend {
  if (typeof wanted === 'string') return wanted;
  const isNeeded = (name: string): boolean =>
    name in wanted || blendsOf(inherited).some((each) => name in blendFields(each));
  return Object.fromEntries(Object.entries(wholeBlend(wanted)).filter(([name]) => isNeeded(name)));
}
