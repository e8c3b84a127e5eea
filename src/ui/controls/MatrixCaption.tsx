import type { ReactNode } from 'react';
import type { Matrix } from '../../math/matrix';
import { describeMatrix } from '../../math/matrix-description';
import { useAppState } from '../state/hooks';

/** The words of a moving matrix grow and shrink. The caption keeps its greatest height, so the rows below stand still. */
function keepHeight(caption: HTMLElement): () => void {
  const observer = new ResizeObserver(([{ contentRect }]) => {
    if (contentRect.width) caption.style.minHeight = `${contentRect.height}px`;
  });
  observer.observe(caption);
  return () => observer.disconnect();
}

/** Says what a square matrix does, unless an exercise withholds explanations. */
export function MatrixCaption({
  matrix,
  isProjection,
}: {
  matrix: Matrix;
  isProjection?: boolean;
}): ReactNode {
  const isWithheld = useAppState(({ history }) => history.present.exercise?.withhold);
  return isWithheld ? null : (
    <small className="matrix-caption" ref={keepHeight}>
      {describeMatrix(matrix, isProjection)}
    </small>
  );
}
