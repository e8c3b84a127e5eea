import type { Spot } from '../assist/definition';
import type { Instance } from '../scene/instances';
import { findSelected, programOf, SHADERS, type Showing } from './showing';
import { currentProject, notify, store } from './store';

export const selectedInstance = (): Instance | undefined => findSelected(store.getState(), currentProject());

/** Shows a node's shaders too. With no address, nothing is selected. */
export function select(address: string | undefined, also: Partial<Showing> = {}): void {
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

/** Shows a spot of a shader or of an included file, and puts the caret there. */
export function reveal({
  stage,
  file,
  line,
  column,
  program = store.getState().program,
}: Spot & { program?: string }): void {
  store.setState({ program, codeView: file === undefined ? SHADERS : { kind: 'file', name: file } });
  // The editor can take the focus only once it shows.
  setTimeout(() => store.setState({ reveal: { where: file === undefined ? stage : 'file', line, column } }));
}

/** A command that needs a selected node, and says so when there is none. */
export function onSelection(action: (instance: Instance) => void): () => void {
  return () => {
    const instance = selectedInstance();
    if (instance) action(instance);
    else notify('Select a node first: click it in the picture, or in the Scene tab.');
  };
}
