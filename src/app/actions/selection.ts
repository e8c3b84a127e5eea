import type { Instance } from '../../scene/instances';
import type { Store } from '../state/store';

/** Runs an action on the selected node, or says that none is selected. */
export function withSelection(store: Store, action: (instance: Instance) => void): void {
  const instance = store.selectedInstance();
  if (instance) action(instance);
  else store.notify('Select a node first: click it in the picture, or in the Scene tab.');
}
