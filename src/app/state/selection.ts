import type { Instance } from '../../scene/instances';
import { currentProject, notify, store } from './store';
import { findSelected, programOf, type ViewState } from './view-state';

export const selectedInstance = (): Instance | undefined => findSelected(store.getState(), currentProject());

/** Shows a node's shaders too. With no address, nothing is selected. */
export function select(address: string | undefined, also: Partial<ViewState> = {}): void {
  const project = currentProject();
  const instance = findSelected({ selection: address }, project);
  const isOther = instance?.address !== store.getState().selection;
  store.setState({
    selection: instance?.address,
    ...(instance && { program: programOf(project, instance) }),
    ...(isOther && { activeStep: undefined, vertex: undefined, playback: undefined }),
    ...also,
  });
}

/** A command that needs a selected node, and says so when there is none. */
export function onSelection(action: (instance: Instance) => void): () => void {
  return () => {
    const instance = selectedInstance();
    if (instance) action(instance);
    else notify('Select a node first: click it in the picture, or in the Scene tab.');
  };
}
