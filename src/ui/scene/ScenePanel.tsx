import type { ReactNode } from 'react';
import { COMMANDS } from '../../app/actions/commands';
import { LABELS } from '../../app/actions/labels';
import { addLight, addNode } from '../../app/actions/node-actions';
import { copyAsCode } from '../../app/actions/scene-code';
import { CODE_TARGETS, LIGHT_TYPES, MESH_NAMES } from '../../project/types';
import { Menu, MoreMenu, type MenuItem } from '../controls/Menu';
import { useProject, useSelected } from '../hooks';
import { Assets } from './Assets';
import { LightFields } from './LightFields';
import { MaterialFields } from './MaterialFields';
import { NodeDetails } from './NodeDetails';
import { ProgramState } from './ProgramState';
import { ProjectSettings } from './ProjectSettings';
import { SceneTree } from './SceneTree';
import { Steps } from './Steps';

const NEW_NODES: readonly MenuItem[] = [
  { label: 'frame', detail: 'no mesh', run: () => addNode(undefined) },
  { label: 'model…', detail: 'OBJ, PLY, STL or glTF', run: COMMANDS.addMedia.run },
  ...LIGHT_TYPES.map((type) => ({ label: `${type} light`, run: (): void => addLight(type) })),
  ...MESH_NAMES.map((mesh) => ({ label: mesh, run: (): void => addNode(mesh) })),
];

const CODE: readonly MenuItem[] = [
  COMMANDS.pasteSketch,
  COMMANDS.showCode,
  ...CODE_TARGETS.map((target) => ({
    label: `Copy for ${LABELS.code[target]}`,
    run: (): unknown => copyAsCode(target),
  })),
];

export function ScenePanel(): ReactNode {
  const instance = useSelected();
  // An exercise is mostly about the steps together, which then have to be in sight.
  const isExercise = useProject().exercise !== undefined;
  return (
    <>
      <section aria-label="Scene">
        <div className="row">
          <h2 className="name">Nodes</h2>
          <Menu className="quiet" text="Code" items={CODE} />
          <Menu
            className="quiet"
            text="+ Add"
            label="Node"
            heading={instance && `A mesh or frame goes inside “${instance.node.name}”`}
            items={NEW_NODES}
          />
          <MoreMenu text="More for the scene" items={[COMMANDS.frameAll, COMMANDS.startHere]} />
        </div>
        <SceneTree />
        {!instance && (
          <small>
            Select a node, here or in the picture, to see its steps. Drag one onto another to put it inside.
          </small>
        )}
      </section>
      {instance && <NodeDetails instance={instance} />}
      {instance?.node.light && <LightFields name={instance.node.name} light={instance.node.light} />}
      {instance && <Steps key={instance.address} address={instance.address} showsNumbers={!isExercise} />}
      {instance && (instance.mesh ?? !instance.node.light) && <MaterialFields instance={instance} />}
      <Assets />
      <ProgramState />
      <ProjectSettings />
    </>
  );
}
