import type { ClipboardEvent, ReactNode } from 'react';
import { transpose } from '../../math/matrix';
import { isCellMarked } from '../../project/marked-parts';
import { useViewer } from '../state/context';
import { useAppState } from '../state/hooks';
import { MatrixCaption } from './MatrixCaption';
import { formatNumber, NumberField } from './NumberField';
import { useShownWhenMarked } from './use-shown-when-marked';
import './MatrixGrid.css';

interface Props {
  label: string;
  /** The matrix's elements in column-major order. */
  data: readonly number[];
  rows: number;
  /** The matrix leads from eye space to clip space. */
  isProjection?: boolean;
  /** Without this callback, the matrix is read-only. */
  onChange?: (data: number[]) => void;
}

export function MatrixGrid({ label, data, rows, isProjection, onChange }: Props): ReactNode {
  const { store } = useViewer();
  const memoryOrder = useAppState((state) => state.memoryOrder);
  const mark = useAppState(({ markedPart }) =>
    markedPart?.kind === 'cell' && markedPart.matrix === label ? markedPart : undefined,
  );
  const grid = useShownWhenMarked(mark);
  const markOf = (i: number): string =>
    isCellMarked(mark, label, i % rows, Math.floor(i / rows)) ? 'marked' : '';
  const columns = data.length / rows;
  const indexes = data.map((_, i) => i);
  const paste = (event: ClipboardEvent): void => {
    const text = event.clipboardData.getData('text').replaceAll('−', '-');
    const numbers = (text.match(/(?<![\w.])[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/gi) ?? [])
      .map(Number)
      .filter(Number.isFinite);
    if (!onChange || numbers.length < 3) return;
    event.preventDefault();
    // Pasted numbers are read in the displayed order, except that a GLSL constructor is always column-major.
    if (numbers.length === data.length)
      onChange(memoryOrder || /\bmat\d/.test(text) ? numbers : transpose(numbers, columns));
    else store.notify(`${label} takes ${data.length} numbers, but ${numbers.length} were pasted.`);
  };
  return (
    <>
      <div
        className={`matrix ${memoryOrder ? 'memory' : ''}`}
        ref={grid}
        role="group"
        aria-label={`${label} matrix`}
        style={{ gridTemplateColumns: `repeat(${memoryOrder ? rows : columns}, 1fr)` }}
        onPaste={paste}
      >
        {(memoryOrder ? indexes : transpose(indexes, rows)).map((i) =>
          onChange ? (
            <NumberField
              key={i}
              className={markOf(i)}
              label={`${label} row ${(i % rows) + 1} column ${Math.floor(i / rows) + 1}`}
              value={data[i]}
              onChange={(x) => onChange(data.with(i, x))}
            />
          ) : (
            <span key={i} className={`${Math.abs(data[i]) < 1e-12 ? 'zero' : ''} ${markOf(i)}`}>
              {formatNumber(data[i])}
            </span>
          ),
        )}
      </div>
      {columns === rows && rows > 1 && <MatrixCaption matrix={data} isProjection={isProjection} />}
    </>
  );
}
