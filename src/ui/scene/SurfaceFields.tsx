import type { ReactNode } from 'react';
import { changeMesh, STARTING_SURFACES } from '../../app/actions/mesh-actions';
import type { PlacedNode } from '../../project/nodes';
import { segmentsOf, SURFACE_PARAMETERS } from '../../project/surface-mesh';
import type { SurfaceMesh } from '../../project/types';
import { ExpressionField } from '../controls/ExpressionField';
import { Menu } from '../controls/Menu';
import { NumberField } from '../controls/NumberField';
import { useViewer } from '../state/context';

export function SurfaceFields({
  placed: { node, path },
  mesh,
}: {
  placed: PlacedNode;
  mesh: SurfaceMesh;
}): ReactNode {
  const { store } = useViewer();
  const segments = segmentsOf(mesh);
  const change = (fields: Partial<SurfaceMesh>, field?: string): void => {
    const fault = changeMesh(store, node.name, { ...mesh, ...fields }, field && `${path}.mesh.${field}`);
    if (fault) store.notify(`That is not possible: ${fault}`);
  };
  return (
    <section aria-label="Surface">
      <div className="row">
        <h2 className="name">Surface</h2>
        <Menu
          className="quiet"
          text="Start from"
          items={Object.entries(STARTING_SURFACES).map(([label, start]) => ({
            label,
            run: (): void => change(start),
          }))}
        />
      </div>
      <ExpressionField
        label="Surface"
        text={mesh.surface}
        path={`${path}.mesh.surface`}
        onChange={(surface) => change({ surface }, 'surface')}
      />
      <small>The point for each u and v from 0 to 1. It may use variables and time.</small>
      {SURFACE_PARAMETERS.map((parameter, axis) => (
        <div key={parameter} className="row inline-value">
          <span className="name">Segments along {parameter}</span>
          <NumberField
            label={`Segments along ${parameter}`}
            value={segments[axis]}
            step={1}
            onChange={(to) =>
              change({ segments: segments.with(axis, Math.max(1, Math.round(to))) }, 'segments')
            }
          />
        </div>
      ))}
    </section>
  );
}
