import type { ReactNode } from 'react';
import { determinant, inverse, type Matrix } from '../../math/matrix';
import { significant } from '../../math/scalar';
import { MatrixGrid } from '../controls/MatrixGrid';

/** Shows a matrix under its title, and optionally its determinant and its inverse. */
export function MatrixProduct({
  label,
  title,
  matrix,
  showsInverse,
}: {
  label: string;
  title: ReactNode;
  matrix: Matrix;
  showsInverse: boolean;
}): ReactNode {
  const inverted = showsInverse ? inverse(matrix) : undefined;
  const volume = inverted ? significant(determinant(matrix), 5) : 0;
  return (
    <>
      {title}
      <MatrixGrid label={label} data={matrix} rows={4} />
      {showsInverse && (
        <small>
          Determinant <code>{volume}</code>
          {volume < 0 && ': it mirrors'}
          {inverted ? '. Inverse:' : ': it flattens space, so it has no inverse.'}
        </small>
      )}
      {inverted && <MatrixGrid label={`Inverse of ${label}`} data={inverted} rows={4} />}
    </>
  );
}
