import type { ReactNode } from 'react';
import { edit } from '../../app/state/editing';
import { clamp } from '../../math/scalar';
import { DEFAULT_LOOP_LIMIT } from '../../project/defaults';
import { setPicture, setState } from '../../project/edits';
import { MAX_LOOP_LIMIT } from '../../project/limits';
import { BLEND_MODES, CULL_MODES, FRONT_FACES, type RenderState } from '../../project/types';
import { CheckRow } from '../controls/buttons';
import { ColorField } from '../controls/ColorField';
import { Choice } from '../controls/Menu';
import { NumberField } from '../controls/NumberField';
import { useApp, useProject } from '../hooks';

export function ProgramState(): ReactNode {
  const { programs, background, loopLimit = DEFAULT_LOOP_LIMIT } = useProject();
  const program = useApp((state) => state.program);
  const { state } = programs[program];
  const change = (part: Partial<RenderState>): void => edit(setState(program, part));
  return (
    <section>
      <h2>How “{program}” draws</h2>
      <CheckRow label="Wireframe" checked={state.wireframe} onChange={(wireframe) => change({ wireframe })} />
      <CheckRow
        label="Depth test"
        checked={state.depthTest}
        onChange={(depthTest) => change({ depthTest })}
      />
      <Choice label="Culling" value={state.cull} options={CULL_MODES} onChange={(cull) => change({ cull })} />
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
          onChange={(color) => edit(setPicture({ background: color }), 'background')}
        />
      </div>
      <div className="row inline-value">
        <span className="name">Loop steps at most</span>
        <NumberField
          label="Loop steps at most"
          value={loopLimit}
          step={1}
          onChange={(to) =>
            edit(setPicture({ loopLimit: clamp(Math.round(to), 1, MAX_LOOP_LIMIT) }), 'loop limit')
          }
        />
      </div>
    </section>
  );
}
