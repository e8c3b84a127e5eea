import type { ActionContext } from '../../app/actions/context';
import { changeMesh, makeMeshTyped, STARTING_SURFACES } from '../../app/actions/mesh-actions';
import { isWrittenMesh } from '../../project/nodes';
import { isSurfaceMesh } from '../../project/surface-mesh';
import type { Instance } from '../../scene/instances';
import type { MenuItem } from '../controls/Menu';

/** The items of the Mesh menu that turn a node's mesh into one that can be edited. */
export function ownMeshItems(app: ActionContext, instance: Instance): MenuItem[] {
  const { name, mesh } = instance.node;
  const start = STARTING_SURFACES[mesh === 'sphere' || mesh === 'torus' ? mesh : 'lathe'];
  return [
    {
      label: 'surface',
      detail: 'from a formula',
      run: () => isSurfaceMesh(mesh) || changeMesh(app.store, name, { ...start }),
    },
    {
      label: 'typed in',
      detail: instance.mesh ? 'these vertices, in a table' : 'a table of vertices',
      run() {
        if (!isWrittenMesh(mesh)) makeMeshTyped(app, instance);
        app.store.showMeshTable(true);
      },
    },
  ];
}
