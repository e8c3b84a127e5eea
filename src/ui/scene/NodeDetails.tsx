import { Copy, Link2, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { LABELS } from '../../app/actions/labels';
import { changeNodeName, editTree, endOf, reparent } from '../../app/actions/node-actions';
import { newProgram } from '../../app/actions/program-actions';
import { copyAsCode } from '../../app/actions/scene-code';
import { programOf } from '../../app/state/view-state';
import { fileAssets } from '../../project/assets';
import { setNode } from '../../project/node-edits';
import { findNode, isModelMesh, nodeNames, positionOf } from '../../project/nodes';
import { isSurfaceMesh } from '../../project/surface-mesh';
import { CODE_TARGETS, MESH_NAMES, type ModelMesh } from '../../project/types';
import type { Instance } from '../../scene/instances';
import { modelPart } from '../../scene/meshes/catalogue';
import { CheckRow, IconButton } from '../controls/buttons';
import { MenuRow, MoreMenu, type MenuItem } from '../controls/Menu';
import { NameField } from '../controls/NameField';
import { nodeItems } from '../controls/node-items';
import { OverrideRow } from '../controls/OverrideRow';
import { useApp } from '../state/context';
import { useProject } from '../state/hooks';
import { ownMeshItems } from './own-mesh-items';

export function NodeDetails({ instance }: { instance: Instance }): ReactNode {
  const app = useApp();
  const { store, commands, preview } = app;
  const project = useProject();
  const { node, address } = instance;
  const { name, mesh, use, program, uniforms = {} } = node;
  const others = (): string[] => [...nodeNames(project.scene)].filter((other) => other !== name);
  const draws = (next: string | undefined): void => {
    store.edit(setNode(name, { program: next }));
    store.select(address);
  };
  const programs: MenuItem[] = [
    { label: 'Inherit', run: () => draws(undefined) },
    ...Object.keys(project.programs).map((other) => ({ label: other, run: (): void => draws(other) })),
    { label: 'New program', detail: 'a copy, for this node', run: () => newProgram(store, name) },
  ];
  const more: MenuItem[] = [
    commands.frameSelection,
    ...CODE_TARGETS.map((target) => ({
      label: `Copy for ${LABELS.code[target]}`,
      run: (): unknown => copyAsCode(app, target, instance),
    })),
  ];
  // Only models with one part are offered as a mesh. A model with several parts is repeated through the Uses menu.
  const models = fileAssets(project).flatMap(([asset]) => {
    const hasPart = (part: ModelMesh): boolean =>
      Boolean(modelPart(part, project, preview.engine.media.models));
    return hasPart({ asset }) && !hasPart({ asset, part: 1 }) ? { asset } : [];
  });
  const meshText = isModelMesh(mesh)
    ? mesh.asset
    : typeof mesh === 'object'
      ? 'count' in mesh && !('position' in mesh)
        ? 'only a count'
        : isSurfaceMesh(mesh)
          ? 'surface'
          : 'typed in'
      : (mesh ?? (instance.mesh ? `from ${use}` : 'none'));
  return (
    <section aria-label={`Node ${address}`}>
      <div className="row tight heading">
        <NameField name={name} onRename={(to) => changeNodeName(store, instance, to)} />
        <IconButton {...commands.duplicateNode} icon={Copy} />
        <IconButton {...commands.reuseNode} icon={Link2} />
        <IconButton {...commands.deleteNode} icon={Trash2} />
        <MoreMenu text="More for the node" items={more} />
      </div>
      {address !== name && (
        <small>This is a repeat of “{name}”, so a change shows wherever that is used.</small>
      )}
      <div className="pairs">
        <MenuRow
          label="Mesh"
          text={meshText}
          items={[
            ...[undefined, ...models, ...MESH_NAMES].map((next): MenuItem => ({
              label: typeof next === 'object' ? next.asset : (next ?? 'none'),
              run: () => store.edit(setNode(name, { mesh: next })),
            })),
            ...ownMeshItems(app, instance),
            {
              label: 'only a count',
              detail: 'for gl_VertexID',
              run: () => store.edit(setNode(name, { mesh: { count: 3 } })),
            },
          ]}
        />
        <MenuRow label="Program" text={program ?? `(${programOf(project, instance)})`} items={programs} />
        <MenuRow
          label="Parent"
          text={positionOf(project.scene, name).parent ?? 'world'}
          items={() => [
            { label: 'world', run: () => reparent(store, instance, endOf(project.scene)) },
            ...nodeItems(others(), (other) =>
              reparent(store, instance, endOf(project.scene, findNode(project.scene, other))),
            ),
          ]}
        />
        <MenuRow
          label="Uses"
          text={use ?? 'nothing'}
          items={() => [
            { label: 'nothing', run: () => store.edit(setNode(name, { use: undefined })) },
            ...nodeItems(others(), (other) => editTree(store, setNode(name, { use: other }))),
          ]}
        />
        <CheckRow
          label="Axes"
          checked={node.axes ?? false}
          onChange={(isOn) => store.edit(setNode(name, { axes: isOn || undefined }))}
        />
        <button className="quiet" onClick={() => store.showPanel('Uniforms')}>
          Its uniforms…
        </button>
      </div>
      {Object.keys(uniforms).map((uniform) => (
        <OverrideRow key={uniform} owner={{ node: name }} uniform={uniform} />
      ))}
    </section>
  );
}
