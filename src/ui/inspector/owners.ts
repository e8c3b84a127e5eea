import type { Store } from '../../app/state/store';
import { setBinding, type BindingOwner } from '../../project/edits';
import type { Binding } from '../../project/types';
import type { BindingContext } from '../../scene/bindings';
import type { Evaluator } from '../../scene/evaluator';
import type { MenuItem } from '../controls/Menu';

/**
 * Returns the text after a uniform's type that names the node or pass which owns its binding. It is empty for
 * a program.
 */
export function ownerNote(owner: BindingOwner, { views }: Evaluator): string {
  return 'program' in owner ? '' : 'node' in owner ? `, on ${owner.node}` : `, in ${views[owner.pass].name}`;
}

/** Returns menu items that give the current node or pass a binding of its own. */
export function overrideItems(
  store: Store,
  { instance, pass }: BindingContext,
  { quad, views }: Evaluator,
  owner: BindingOwner,
  key: string,
  binding: Binding,
): MenuItem[] {
  const node = quad ? undefined : instance?.node.name;
  const items: MenuItem[] = [];
  if (node !== undefined && !('node' in owner && owner.node === node))
    items.push({
      label: `Override on “${node}”`,
      detail: 'and its children',
      run: () => store.edit(setBinding({ node }, key, binding)),
    });
  if (views.length > 1 && 'program' in owner)
    items.push({
      label: `Override in “${views[pass.index].name}”`,
      detail: 'this pass only',
      run: () => store.edit(setBinding({ pass: pass.index }, key, binding)),
    });
  return items;
}
