import type { ReactNode } from 'react';
import { setState } from '../../project/program-edits';
import { BLEND_MODES, CULL_MODES, FRONT_FACES, type RenderState } from '../../project/types';
import { CheckRow } from '../controls/buttons';
import { Choice } from '../controls/Menu';
import { useViewer } from '../state/context';
import { useAppState, useProject } from '../state/hooks';

export function ProgramState(): ReactNode {
  const { store } = useViewer();
  const { programs } = useProject();
  const program = useAppState((state) => state.program);
  const { state } = programs[program];
  const change = (part: Partial<RenderState>): void => store.edit(setState(program, part));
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
    </section>
  );
}
