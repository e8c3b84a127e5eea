import type { ReactNode } from 'react';
import { LABELS } from '../../app/actions/labels';
import { STARTING_SURFACES, STARTING_TRIANGLE } from '../../app/actions/mesh-actions';
import { addLight, addNode } from '../../app/actions/node-actions';
import { copyAsCode } from '../../app/actions/scene-code';
import type { App } from '../../app/assembly/app';
import { CODE_TARGETS, LIGHT_TYPES, MESH_NAMES } from '../../project/types';
import { Menu, MoreMenu, type MenuItem } from '../controls/Menu';
import { useApp } from '../state/context';
import { useProject, useSelected } from '../state/hooks';
import { Assets } from './Assets';
import { InstancingFields } from './InstancingFields';
import { LightFields } from './LightFields';
import { MaterialFields } from './MaterialFields';
import { MeshFields } from './MeshFields';
import { NodeDetails } from './NodeDetails';
import { ProjectSettings } from './ProjectSettings';
import { RigFields } from './RigFields';
import { SceneTree } from './SceneTree';
import { NodeState, ProgramState } from './StateFields';
import { Steps } from './Steps';

const newNodeItems = (app: App): MenuItem[] => [
  { label: 'frame', detail: 'no mesh', run: () => addNode(app.store, undefined) },
  { label: 'model…', detail: 'OBJ, PLY, STL or glTF', run: app.commands.addMedia.run },
  {
    label: 'surface',
    detail: 'from a formula',
    run: () => addNode(app.store, { ...STARTING_SURFACES.lathe }),
  },
  {
    label: 'typed mesh',
    detail: 'a table of vertices',
    run() {
      addNode(app.store, STARTING_TRIANGLE);
      app.store.showMeshTable(true);
    },
  },
  ...LIGHT_TYPES.map((type) => ({ label: `${type} light`, run: (): void => addLight(app, type) })),
  ...MESH_NAMES.map((mesh) => ({ label: mesh, run: (): void => addNode(app.store, mesh) })),
];

const codeItems = (app: App): MenuItem[] => [
  app.commands.pasteSketch,
  app.commands.showCode,
  ...CODE_TARGETS.map((target) => ({
    label: `Copy for ${LABELS.code[target]}`,
    run: (): unknown => copyAsCode(app, target),
  })),
];

export function ScenePanel(): ReactNode {
  const app = useApp();
  const instance = useSelected();
  // An exercise is usually about all the steps together, so they start collapsed in order to fit on the screen.
  const isExercise = useProject().exercise !== undefined;
  return (
    <>
      <section aria-label="Scene">
        <div className="row">
          <h2 className="name">Nodes</h2>
          <Menu className="quiet" text="Code" items={codeItems(app)} />
          <Menu
            className="quiet"
            text="+ Add"
            label="Node"
            heading={instance && `A mesh or frame goes inside “${instance.node.name}”`}
            items={newNodeItems(app)}
          />
          <MoreMenu text="More for the scene" items={[app.commands.frameAll, app.commands.startHere]} />
        </div>
        <SceneTree />
        {!instance && (
          <small>
            Select a node, here or in the picture, to see its steps. Drag one onto another to put it inside.
          </small>
        )}
      </section>
      {instance && <NodeDetails instance={instance} />}
      {instance && <RigFields key={`rig ${instance.address}`} instance={instance} />}
      {instance && <MeshFields instance={instance} />}
      {instance?.node.light && <LightFields name={instance.node.name} light={instance.node.light} />}
      {instance && <Steps key={instance.address} address={instance.address} showsNumbers={!isExercise} />}
      {instance && <InstancingFields key={`instancing ${instance.node.name}`} instance={instance} />}
      {instance && (instance.mesh ?? !instance.node.light) && <MaterialFields instance={instance} />}
      {instance && <NodeState instance={instance} />}
      <Assets />
      <ProgramState />
      <ProjectSettings />
    </>
  );
}
