import { useMemo, useState, type ReactNode } from 'react';
import { formatTranslation } from '../../assist/format';
import type { Stage } from '../../glsl/diagnostic';
import { Segmented } from '../controls/buttons';
import { useAppState } from '../state/hooks';
import { CodeLines } from './CodeLines';

const STAGES: Readonly<Record<Stage, string>> = { vertex: 'Vertex', fragment: 'Fragment' };

/** Shows the GLSL ES 3.00 that the browser compiled for the current program. */
export default function TranslatedCode(): ReactNode {
  const [stage, setStage] = useState<Stage>('vertex');
  const program = useAppState((state) => state.program);
  const code = useAppState((state) => state.runningCode.get(state.program)?.[stage]);
  const isStale = useAppState((state) => state.stalePrograms.includes(state.program));
  const lines = useMemo(() => formatTranslation(code ?? '').split('\n'), [code]);
  return (
    <div className="column fill" role="region" aria-label="GLSL as run">
      <div className="bar">
        <Segmented label="Stage" value={stage} options={STAGES} onChange={setStage} />
        <small className={isStale ? 'warning' : ''}>
          {isStale ? 'The last version that compiled' : `“${program}” as it runs, read-only`}
        </small>
      </div>
      {code === undefined ? (
        <section>“{program}” has not compiled yet, so nothing runs. Mend its problems first.</section>
      ) : (
        <CodeLines lines={lines} />
      )}
    </div>
  );
}
