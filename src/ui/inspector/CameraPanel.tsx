import type { ReactNode } from 'react';
import { endTemporaryCamera } from '../../app/camera-control';
import { edit } from '../../app/editing';
import { liveEvaluator } from '../../app/frame-loop';
import { setCamera } from '../../project/edits';
import { ExpressionField, Highlighted } from '../controls/ExpressionField';
import { MatrixGrid } from '../controls/MatrixGrid';
import { useLiveReadout, useProject } from '../hooks';

export function CameraPanel(): ReactNode {
  useLiveReadout();
  const { camera } = useProject();
  const evaluator = liveEvaluator();
  return (['view', 'projection'] as const).map((part) => {
    const matrix = evaluator.camera(part);
    const retype = (text: string): void => {
      endTemporaryCamera('reset');
      edit(setCamera({ [part]: text }), part);
    };
    return (
      <section key={part}>
        <code>
          <Highlighted text={part} />
        </code>
        <ExpressionField label={part} text={camera[part]} path={`camera.${part}`} onChange={retype} />
        {typeof matrix !== 'string' && <MatrixGrid label={part} data={matrix} rows={4} />}
      </section>
    );
  });
}
