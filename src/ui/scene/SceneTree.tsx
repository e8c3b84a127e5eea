import { useVirtualizer } from '@tanstack/react-virtual';
import { Axis3d, Box, ChevronDown, ChevronRight, Eye, EyeOff, Link2, Sun } from 'lucide-react';
import { useEffect, useId, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { changeNodeName, deleteNode, reparent, toggleHidden } from '../../app/actions/node-actions';
import { graphOf, type Instance } from '../../scene/instances';
import { IconButton } from '../controls/buttons';
import { NameField } from '../controls/NameField';
import { useRowDrag } from '../controls/use-row-drag';
import { useViewer } from '../state/context';
import { useAppState } from '../state/hooks';
import { dropPosition, nudgedPosition, treeRows, zoneOf } from './tree-rows';
import './SceneTree.css';

/** The height of a row and the indent of one level, in pixels. */
const ROW_HEIGHT = 26;
const INDENT = 14;
/** The most levels of indent. Deeper rows are indented no further, so that their names stay visible. */
const MAX_INDENT = 10;

function ancestorsOf(instance: Instance | undefined): string[] {
  return instance?.parent ? [instance.parent.firstCopy, ...ancestorsOf(instance.parent)] : [];
}

/** The tree of nodes. It is virtualized: only the visible rows are in the DOM. */
export function SceneTree(): ReactNode {
  const { store } = useViewer();
  const scene = useAppState(({ history }) => history.present.scene);
  const selection = useAppState((state) => state.selection);
  const [folded, setFolded] = useState<readonly string[]>([]);
  const [renaming, setRenaming] = useState<string>();
  const list = useRef<HTMLDivElement>(null);
  const id = useId();
  const rows = useMemo(() => {
    const graph = graphOf(scene);
    // The selected node's ancestors are unfolded, so that a node picked in the picture is visible here.
    const needed = ancestorsOf(graph.find(selection ?? ''));
    return treeRows(graph, new Set(folded.filter((address) => !needed.includes(address))));
  }, [scene, selection, folded]);
  // All copies of a repeated node share one row.
  const selected = graphOf(scene).find(selection ?? '')?.firstCopy;
  const current = rows.findIndex(({ instance }) => instance.address === selected);
  // eslint-disable-next-line react-hooks/incompatible-library -- The React Compiler, which this warns of, is not used.
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => list.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });
  useEffect(() => void (current >= 0 && virtualizer.scrollToIndex(current)), [current, virtualizer]);
  const drag = useRowDrag((from, at) => {
    if (at.row !== from || zoneOf(at) === 'top')
      reparent(store, rows[from].instance, dropPosition(scene, rows[at.row], zoneOf(at)));
  });
  const fold = (address: string, isFolded: boolean): void => {
    setFolded([...folded.filter((other) => other !== address), ...(isFolded ? [address] : [])]);
    store.select(address);
  };
  const press = (event: KeyboardEvent): void => {
    const { key, shiftKey } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || event.target !== list.current) return;
    const row = current < 0 ? undefined : rows[current];
    const goTo = { ArrowDown: current + 1, ArrowUp: Math.max(0, current - 1), Home: 0, End: rows.length - 1 }[
      key
    ];
    if (row && shiftKey && key.startsWith('Arrow')) {
      const position = nudgedPosition(scene, row.instance, key);
      if (position) reparent(store, row.instance, position);
    } else if (goTo !== undefined) store.select(rows.at(goTo)?.instance.address ?? selection);
    else if (!row) return;
    else if (key === 'ArrowRight') fold(row.instance.address, false);
    else if (key === 'ArrowLeft' && row.isOpen) fold(row.instance.address, true);
    else if (key === 'ArrowLeft') store.select(row.instance.parent?.address ?? selection);
    else if (key === 'F2' || key === 'Enter') setRenaming(selected);
    else if (key === 'Delete' || key === 'Backspace') deleteNode(store, row.instance);
    else if (key === ' ') toggleHidden(store, row.instance);
    else if (key === 'Escape') store.select(undefined);
    else return;
    event.preventDefault();
  };
  const stopRenaming = (): void => {
    setRenaming(undefined);
    // The tree takes the focus back, unless a click has moved it elsewhere.
    requestAnimationFrame(() => document.activeElement === document.body && list.current?.focus());
  };
  const over = drag.dragging?.over;
  return (
    <div
      ref={list}
      className="tree"
      role="tree"
      aria-label="Nodes"
      aria-description="Shift with an arrow key moves a node. F2 renames it, Space hides it and Delete deletes it."
      aria-activedescendant={current < 0 ? undefined : `${id}-${current}`}
      data-rows
      data-drop={over && zoneOf(over) === 'top' ? 'top' : undefined}
      tabIndex={0}
      onKeyDown={press}
      onClick={({ target }) => target === list.current && store.select(undefined)}
      onPaste={({ clipboardData, target }) =>
        !(target instanceof HTMLInputElement) && store.pasteSketch(clipboardData.getData('text'))
      }
    >
      <div style={{ height: virtualizer.getTotalSize() }}>
        {virtualizer.getVirtualItems().map(({ index, start }) => {
          const { instance, level, isOpen, isRepeat } = rows[index];
          const { address, node, hidden, mesh } = instance;
          const Kind = node.light ? Sun : node.use ? Link2 : mesh ? Box : Axis3d;
          return (
            <div
              key={address}
              id={`${id}-${index}`}
              className={`tree-row ${hidden ? 'is-hidden' : ''} ${isRepeat ? 'is-repeat' : ''}`}
              role="treeitem"
              aria-label={address}
              aria-level={level}
              aria-selected={index === current}
              aria-expanded={isOpen}
              data-row={index}
              data-drop={over?.row === index && index !== drag.dragging?.from ? zoneOf(over) : undefined}
              style={{
                top: start,
                height: ROW_HEIGHT,
                paddingLeft: INDENT * Math.min(level - 1, MAX_INDENT),
              }}
            >
              {isOpen === undefined ? (
                <span className="no-fold" />
              ) : (
                <IconButton
                  label={`${isOpen ? 'Fold' : 'Unfold'} ${address}`}
                  icon={isOpen ? ChevronDown : ChevronRight}
                  tabIndex={-1}
                  run={() => fold(address, isOpen)}
                />
              )}
              {renaming === address ? (
                <NameField
                  name={node.name}
                  onRename={(name) => changeNodeName(store, instance, name)}
                  onDone={stopRenaming}
                />
              ) : (
                <span
                  className="tree-label"
                  onPointerDown={(event) => {
                    store.select(address);
                    drag.grab(event, index);
                  }}
                  onDoubleClick={() => setRenaming(address)}
                >
                  <Kind size={14} className="grip" />
                  <span>{node.name}</span>
                  {node.use && <small>uses {node.use}</small>}
                  {node.repeat !== undefined && <small>× {node.repeat}</small>}
                </span>
              )}
              <IconButton
                label={`${node.hidden ? 'Show' : 'Hide'} ${address}`}
                icon={node.hidden ? EyeOff : Eye}
                tabIndex={-1}
                run={() => toggleHidden(store, instance)}
              />
            </div>
          );
        })}
      </div>
      {!rows.length && <small>The scene is empty. Add a node, or paste code.</small>}
    </div>
  );
}
