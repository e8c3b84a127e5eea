import { useState, type ReactNode } from 'react';
import { setBindingAt, type BindingTarget } from '../../project/edits';
import type { Binding } from '../../project/types';
import { findBinding, type Bindable, type BindingContext } from '../../scene/bindings';
import { Segmented } from '../controls/buttons';
import type { MenuItem } from '../controls/Menu';
import { useViewer } from '../state/context';

const SCOPES = { this: 'This object', all: 'All objects' } as const;

interface Targeting {
  /** Where an edit of the row goes. */
  target: BindingTarget;
  /** Sets the row's binding. Edits that name the same `field` are one undo step. */
  bind: (key: string, binding: Binding | undefined, field?: string) => void;
  /** Returns the menu item that takes the binding back. `automatic` is what the uniform has with no binding. */
  resetItem: (key: string, automatic: Binding) => MenuItem;
  /** The choice between this object and all. It is absent where the program draws only one. */
  choice: ReactNode;
}

/**
 * Decides whose binding a row edits. `sharers` are the contexts of all that the program draws in this pass, if it draws
 * anything but the node of `context`.
 */
export function useBindingTarget(
  label: string,
  context: BindingContext,
  uniform: Bindable,
  element: number,
  sharers: readonly BindingContext[],
): Targeting {
  const { store } = useViewer();
  const [scope, setScope] = useState<keyof typeof SCOPES>('this');
  const ownerIn = (other: BindingContext): BindingTarget['owner'] =>
    findBinding(other, uniform, element)?.owner ?? { program: context.name };
  const owner = ownerIn(context);
  const node = sharers.length ? context.instance?.node.name : undefined;
  const isOwn = 'node' in owner && owner.node === node;
  const overriders = (): string[] =>
    [
      ...new Set(
        [context, ...sharers].flatMap(
          ({ instance }) => instance?.overriders.map((placed) => placed.node) ?? [],
        ),
      ),
    ].flatMap(({ name, uniforms = {} }) => (Object.hasOwn(uniforms, label) ? name : []));
  const target: BindingTarget =
    node === undefined
      ? { owner }
      : scope === 'this'
        ? { owner: { node } }
        : { owner: ownerIn({ ...context, instance: undefined }), replaces: overriders() };
  const bind: Targeting['bind'] = (key, binding, field) =>
    store.edit(setBindingAt(target, key, binding), field);
  // Taking back a binding that other objects share would change them too.
  const isShared = node !== undefined && scope === 'this' && !isOwn;
  const isBound = findBinding(context, uniform, element)?.owner !== undefined;
  return {
    target,
    bind,
    resetItem: (key, automatic) => ({
      label: isShared || 'program' in target.owner ? 'Automatic' : 'Inherit',
      run: () => (isShared ? isBound && bind(label, automatic) : bind(key, undefined)),
    }),
    choice: node !== undefined && (
      <div className="scope">
        <Segmented label={`An edit of ${label} changes`} value={scope} options={SCOPES} onChange={setScope} />
      </div>
    ),
  };
}
