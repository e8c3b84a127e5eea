import { isWrittenMesh } from '../../project/nodes';
import type { Store } from '../state/store';

/** Vertices are picked and marked while the Spaces view is open, or the table of the selected node's mesh. */
export function picksVertices(store: Store): boolean {
  const { layout, showsMeshTable } = store.getState();
  return layout !== 'result' || (showsMeshTable && isWrittenMesh(store.selectedInstance()?.node.mesh));
}
