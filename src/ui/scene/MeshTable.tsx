import { useState, type ReactNode } from 'react';
import { changeMesh } from '../../app/actions/mesh-actions';
import {
  columnsOf,
  instanceTitle,
  sheetsOf,
  STANDARD_LISTS,
  valueAt,
  withAttribute,
  withCells,
  withList,
  withoutRow,
  withRowAfter,
  type Cell,
} from '../../project/mesh-table';
import { success, type Outcome } from '../../project/outcome';
import { readRows, writeRows } from '../../project/table-text';
import { DRAW_MODES, type WrittenMesh } from '../../project/types';
import type { Instance } from '../../scene/instances';
import { meshOf } from '../../scene/meshes/catalogue';
import { typedList } from '../../scene/meshes/typed-copy';
import { Choice, Menu, MoreMenu, type MenuItem } from '../controls/Menu';
import { useViewer } from '../state/context';
import { useAppState } from '../state/hooks';
import { NewAttribute } from './NewAttribute';
import { SheetGrid } from './SheetGrid';

/** The most rows that a click adds. A mesh with only a `count` may have millions of vertices. */
const MAX_NEW_ROWS = 100_000;

/** Shows and edits the lists of a typed mesh. The current row of its vertices is the picked vertex. */
export default function MeshTable({
  instance: { node, path },
  mesh,
}: {
  instance: Instance;
  mesh: WrittenMesh;
}): ReactNode {
  const { store } = useViewer();
  const vertex = useAppState((state) => state.vertex);
  const [shown, setShown] = useState<{ title: string; row?: number }>({ title: 'vertices' });
  const [isNaming, setIsNaming] = useState(false);
  const [fault, setFault] = useState<string>();
  const sheets = sheetsOf(mesh);
  const sheet = sheets.find(({ title }) => title === shown.title) ?? sheets[0];
  const isVertices = sheet.kind === 'vertices';
  const picked = isVertices ? vertex : shown.row;
  const row = picked !== undefined && picked < sheet.rows ? picked : undefined;

  const pick = (to: number | undefined): void =>
    isVertices ? store.pickVertex(to) : setShown({ ...shown, row: to });
  const change = (next: Outcome<WrittenMesh>, field?: string): boolean => {
    const refusal = next.ok ? changeMesh(store, node.name, next.value, field) : next.message;
    setFault(refusal);
    return !refusal;
  };
  const replace = (next: WrittenMesh): boolean => change(success(next));
  const paste = (cell: Cell, text: string): void => {
    const rows = readRows(text);
    change(rows.ok ? withCells(mesh, sheet, cell, rows.value) : rows);
  };
  const addRow = (): void => {
    const after = row ?? sheet.rows - 1;
    if (replace(withRowAfter(mesh, sheet, after))) pick(after + 1);
  };
  const deleteRow = (at: number): void => {
    if (replace(withoutRow(mesh, sheet, at))) pick(sheet.rows > 1 ? Math.min(at, sheet.rows - 2) : undefined);
  };
  const copy = (): void => {
    const columns = columnsOf(sheet);
    const heading = columns.map(({ list, letter }) => `${list.name} ${letter}`.trim());
    const rows = Array.from({ length: sheet.rows }, (_, at) => columns.map((column) => valueAt(column, at)));
    void Promise.resolve()
      .then(() => navigator.clipboard.writeText(writeRows([heading, ...rows])))
      .then(
        () => store.notify('The table is copied.'),
        () => setFault('The browser did not allow copying.'),
      );
  };

  // A new list starts as what the mesh was drawn with, so the picture stays the same.
  const drawn = meshOf(mesh);
  const additions: MenuItem[] = [
    ...STANDARD_LISTS.filter((name) => !mesh[name] && drawn.has(name)).map((name) => ({
      label: name,
      run: (): unknown =>
        replace({ ...mesh, [name]: typedList(drawn, name) }) && setShown({ title: 'vertices' }),
    })),
    ...(mesh.indices
      ? []
      : [
          {
            label: 'indices',
            run: (): unknown =>
              replace({ ...mesh, indices: [...drawn.indices] }) && setShown({ title: 'indices' }),
          },
        ]),
    { label: 'named attribute…', takesFocus: true, run: () => setIsNaming(true) },
  ];
  const removals: MenuItem[] = sheets
    .flatMap(({ lists }) => lists)
    .filter(({ name, isNamed }) => isNamed || name !== 'position')
    .map((list) => ({ label: `Delete ${list.name}`, run: () => replace(withList(mesh, list)) }));

  return (
    <>
      <Choice
        label="Mode"
        value={mesh.mode ?? 'triangles'}
        options={DRAW_MODES}
        onChange={(mode) => replace({ ...mesh, mode })}
      />
      {sheets.length > 1 && (
        <Choice
          label="Table"
          value={sheet.title}
          options={sheets.map(({ title }) => title)}
          onChange={(title) => setShown({ title })}
        />
      )}
      {sheet.lists.length > 0 && (
        <SheetGrid
          key={sheet.title}
          sheet={sheet}
          current={row}
          onPick={pick}
          onType={(cell, value) =>
            change(
              withCells(mesh, sheet, cell, [[value]]),
              `${path}.mesh ${sheet.title} ${cell.row} ${cell.column}`,
            )
          }
          onPaste={paste}
        />
      )}
      <div className="row tight wrap">
        <button className="quiet" onClick={addRow}>
          + Row
        </button>
        {sheets[0].rows <= MAX_NEW_ROWS && <Menu className="quiet" text="+ Attribute" items={additions} />}
        <button
          className="quiet"
          disabled={row === undefined}
          onClick={() => row !== undefined && deleteRow(row)}
        >
          Delete row
        </button>
        {sheet.lists.length > 0 && (
          <MoreMenu text="More for the table" items={[{ label: 'Copy the table', run: copy }, ...removals]} />
        )}
      </div>
      {isNaming && (
        <NewAttribute
          onCancel={() => setIsNaming(false)}
          onAdd={(list) => {
            const instances = typeof node.instances === 'number' ? Math.min(node.instances, MAX_NEW_ROWS) : 1;
            if (!change(withAttribute(mesh, list, instances))) return;
            setIsNaming(false);
            setShown({ title: list.divisor ? instanceTitle(list.name) : 'vertices' });
          }}
        />
      )}
      {fault ? (
        <p className="error" role="alert">
          {fault}
        </p>
      ) : (
        <small>Paste rows from a spreadsheet into a cell. Click the mesh to find a vertex.</small>
      )}
    </>
  );
}
