import type { ReactNode } from 'react';
import { edit } from '../../app/editing';
import { setBackground, setMesh, setState, setStep } from '../../project/edits';
import { allNodes, stepExpression } from '../../project/nodes';
import { BLEND_MODES, CULL_MODES, FRONT_FACES, MESH_NAMES, type RenderState } from '../../project/types';
import { ColorField } from '../controls/ColorField';
import { ExpressionField } from '../controls/ExpressionField';
import { Choice } from '../controls/Menu';
import { useApp, useProject } from '../hooks';

const MAX_LISTED_NODES = 100;
const SWITCHES = [
  ['wireframe', 'Wireframe'],
  ['depthTest', 'Depth test'],
] as const;

export function ScenePanel(): ReactNode {
  const { programs, scene, background } = useProject();
  const program = useApp((state) => state.program);
  const { state } = programs[program];
  const change = (part: Partial<RenderState>): void => edit(setState(program, part));
  const nodes = allNodes(scene);
  return (
    <>
      <section>
        <h2>How “{program}” draws</h2>
        {SWITCHES.map(([key, label]) => (
          <label key={key} className="row">
            <span className="name">{label}</span>
            <input
              type="checkbox"
              checked={state[key]}
              onChange={({ target }) => change({ [key]: target.checked })}
            />
          </label>
        ))}
        <Choice
          label="Culling"
          value={state.cull}
          options={CULL_MODES}
          onChange={(cull) => change({ cull })}
        />
        <Choice
          label="Front face"
          value={state.frontFace}
          options={FRONT_FACES}
          onChange={(frontFace) => change({ frontFace })}
        />
        <Choice
          label="Blending"
          value={state.blend}
          options={BLEND_MODES}
          onChange={(blend) => change({ blend })}
        />
        <div className="row">
          <span className="name">Background</span>
          <ColorField
            label="Background"
            color={background}
            onChange={(color) => edit(setBackground(color), 'background')}
          />
        </div>
      </section>
      {nodes.slice(0, MAX_LISTED_NODES).map(({ node: { name, mesh = 'none', transform = [] }, path }) => (
        <section key={name} aria-label={name}>
          <h2>{name}</h2>
          <Choice
            label="Mesh"
            value={typeof mesh === 'string' ? mesh : 'typed in'}
            options={MESH_NAMES}
            onChange={(next) => edit(setMesh(name, next))}
          />
          {transform.map((step, i) => (
            <ExpressionField
              key={i}
              label={`${name} step ${i + 1}`}
              text={stepExpression(step)}
              path={`${path}.transform[${i}]`}
              onChange={(text) => edit(setStep(name, i, text), `${path} ${i}`)}
            />
          ))}
        </section>
      ))}
      {nodes.length > MAX_LISTED_NODES && (
        <section>{nodes.length - MAX_LISTED_NODES} more nodes are not listed.</section>
      )}
    </>
  );
}
