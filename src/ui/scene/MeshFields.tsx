import { lazy, Suspense, type ReactNode } from 'react';
import { isWrittenMesh } from '../../project/nodes';
import { isSurfaceMesh } from '../../project/surface-mesh';
import { vertexCount } from '../../project/typed-mesh';
import type { Instance } from '../../scene/instances';
import { useViewer } from '../state/context';
import { fetchFallback } from '../state/fetch-failures';
import { useAppState } from '../state/hooks';
import { SurfaceFields } from './SurfaceFields';

const MeshTable = lazy(() => import('./MeshTable').catch(fetchFallback));

/** The controls of a node's own mesh, if that is a surface or is typed in. */
export function MeshFields({ instance }: { instance: Instance }): ReactNode {
  const { store } = useViewer();
  const isOpen = useAppState((state) => state.showsMeshTable);
  const { mesh, name } = instance.node;
  if (isSurfaceMesh(mesh)) return <SurfaceFields placed={instance} mesh={mesh} />;
  if (!isWrittenMesh(mesh)) return null;
  return (
    <section aria-label="Typed mesh">
      <div className="row">
        <h2 className="name">Vertices: {vertexCount(mesh).toLocaleString('en')}</h2>
        <button className="quiet" aria-expanded={isOpen} onClick={() => store.showMeshTable(!isOpen)}>
          {isOpen ? 'Hide table' : 'Show table'}
        </button>
      </div>
      <Suspense>{isOpen && <MeshTable key={name} instance={instance} mesh={mesh} />}</Suspense>
    </section>
  );
}
