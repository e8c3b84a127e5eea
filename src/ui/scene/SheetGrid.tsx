import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { constantValue } from '../../expression/edit';
import { FLOAT, hasType } from '../../expression/value';
import { clamp, significant } from '../../math/scalar';
import { columnsOf, valueAt, type Cell, type Sheet } from '../../project/mesh-table';
import './SheetGrid.css';

/** In pixels, as in the style sheet. */
const ROW_HEIGHT = 24;
const HEADING_HEIGHT = 38;

const ROW_KEYS: Readonly<Partial<Record<string, number>>> = {
  ArrowUp: -1,
  ArrowDown: 1,
  Enter: 1,
  PageUp: -8,
  PageDown: 8,
};

interface Props {
  sheet: Sheet;
  current: number | undefined;
  onPick: (row: number) => void;
  onType: (cell: Cell, value: number) => void;
  onPaste: (cell: Cell, text: string) => void;
}

/** A sheet's numbers, each in a field. Only the rows in sight are in the page. Every keystroke takes effect. */
export function SheetGrid({ sheet, current, onPick, onType, onPaste }: Props): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const [focused, setFocused] = useState<Cell>();
  const [draft, setDraft] = useState<string>();
  const columns = columnsOf(sheet);
  // eslint-disable-next-line react-hooks/incompatible-library -- The React Compiler, which this warns of, is not used.
  const virtualizer = useVirtualizer({
    count: sheet.rows,
    getScrollElement: () => box.current,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: HEADING_HEIGHT,
    scrollPaddingStart: HEADING_HEIGHT,
    overscan: 10,
  });
  useEffect(() => void (current !== undefined && virtualizer.scrollToIndex(current)), [current, virtualizer]);

  const type = (cell: Cell, text: string): void => {
    setDraft(text);
    const typed = constantValue(text.replace(/^(-?)0+(?=\d)/, '$1'));
    if (typed && hasType(typed, FLOAT)) onType(cell, typed.data[0]);
  };
  const press = (event: KeyboardEvent<HTMLInputElement>, { row, column }: Cell): void => {
    const { key, currentTarget: input } = event;
    const down = ROW_KEYS[key] ?? 0;
    const isAtStart = key === 'ArrowLeft' && input.selectionStart === 0;
    const across = isAtStart ? -1 : Number(key === 'ArrowRight' && input.selectionEnd === input.value.length);
    if (down || key === 'Escape' || event.ctrlKey || event.metaKey) setDraft(undefined);
    if ((!down && !across) || event.shiftKey) return;
    event.preventDefault();
    const to = `${clamp(row + down, 0, sheet.rows - 1)} ${column + across}`;
    box.current?.querySelector<HTMLInputElement>(`[data-cell="${to}"]`)?.focus();
  };

  const cellAt = (cell: Cell): ReactNode => {
    const { row, column } = cell;
    const { list, component, letter } = columns[column];
    const value = valueAt(columns[column], row);
    const isFocused = focused?.row === row && focused.column === column;
    const text = value === undefined ? '' : String(Number.isInteger(value) ? value : significant(value, 4));
    return (
      <span key={column} role="gridcell" className={component ? 'cell' : 'cell first'}>
        <input
          aria-label={`${list.name} ${letter && `${letter} `}of row ${row}`}
          data-cell={`${row} ${column}`}
          title={String(value ?? '')}
          tabIndex={row === (current ?? 0) ? 0 : -1}
          spellCheck={false}
          value={(isFocused ? draft : undefined) ?? text}
          onFocus={({ target }) => {
            setFocused(cell);
            onPick(row);
            target.select();
          }}
          onBlur={() => setDraft(undefined)}
          onChange={({ target }) => type(cell, target.value)}
          onKeyDown={(event) => press(event, cell)}
          onPaste={(event) => {
            const pasted = event.clipboardData.getData('text/plain');
            event.stopPropagation();
            if (constantValue(pasted) && !/[\t\n]/.test(pasted.trim())) return;
            event.preventDefault();
            setDraft(undefined);
            onPaste(cell, pasted);
          }}
        />
      </span>
    );
  };

  return (
    <div
      className="sheet"
      ref={box}
      role="grid"
      aria-label={`Table of ${sheet.title}`}
      aria-rowcount={sheet.rows + 1}
    >
      <div role="rowgroup" style={{ height: virtualizer.getTotalSize() }}>
        <div className="sheet-heading" role="row" aria-rowindex={1}>
          <span className="row-number" role="columnheader">
            #
          </span>
          {columns.map(({ list, component, letter }, column) => (
            <span
              key={column}
              role="columnheader"
              className={component ? 'cell' : 'cell first'}
              title={list.name}
            >
              <b className={list.size > 1 ? 'spans' : ''}>{!component && list.name}</b>
              {letter}
            </span>
          ))}
        </div>
        {virtualizer.getVirtualItems().map(({ index: row, start }) => (
          <div
            key={row}
            className="sheet-row"
            role="row"
            aria-rowindex={row + 2}
            aria-selected={row === current}
            style={{ top: start }}
          >
            <span className="row-number" role="rowheader" onClick={() => onPick(row)}>
              {row}
            </span>
            {columns.map((_, column) => cellAt({ row, column }))}
          </div>
        ))}
      </div>
    </div>
  );
}
