import { useEffect, useLayoutEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { activateControl, changeContextOf } from '../../app/teaching/note-actions';
import { controlFaults } from '../../notes/faults';
import { renderMarkdown, type RenderedNotes } from '../../notes/markdown';
import { firstMesh } from '../../scene/instances';
import { useViewer } from '../state/context';
import { useAppState, useLiveReadout, useProject } from '../state/hooks';
import { InlineSlider } from './InlineSlider';
import { PutBack } from './PutBack';
import { showMarkedCell, typeset } from './typesetting';
import './Markdown.css';

/** Sliders and buttons beyond this number stay as their text. */
const MAX_SLOTS = 100;

/** Tells an author which sliders, links and buttons would not work. */
function ControlFaults({ notes }: { notes: RenderedNotes }): ReactNode {
  const viewer = useViewer();
  const project = useProject();
  const faults = useMemo(
    () => controlFaults({ ...changeContextOf(viewer), project }, notes),
    [viewer, project, notes],
  );
  return faults.map((fault) => (
    <small key={fault} className="error">
      {fault}
    </small>
  ));
}

/**
 * Renders notes, whose formulas show the project's live values. `model` is the selected node's matrix, or
 * else the first mesh's.
 */
export default function Markdown({ text }: { text: string }): ReactNode {
  const viewer = useViewer();
  useLiveReadout();
  const isWriting = useAppState(({ notes }) => notes === 'writing' || notes === 'authoring');
  const host = useRef<HTMLDivElement>(null);
  const notes = useMemo(() => renderMarkdown(text), [text]);
  const inner = useMemo(() => ({ __html: notes.html }), [notes]);
  const [slots, setSlots] = useState<{ of: RenderedNotes; elements: HTMLElement[] }>();
  useLayoutEffect(() => {
    const elements = [...(host.current?.querySelectorAll<HTMLElement>('[data-slot]') ?? [])];
    setSlots({ of: notes, elements: elements.slice(0, MAX_SLOTS) });
  }, [notes]);
  const refresh = (): void => {
    const { store, preview } = viewer;
    const evaluator = preview.evaluator();
    const instance = store.selectedInstance() ?? firstMesh(evaluator.graph);
    if (host.current)
      typeset(
        host.current,
        notes.formulas,
        (value) => evaluator.evaluate(value, instance),
        store.getState().markedPart,
      );
  };
  useEffect(refresh);
  const activate = (target: EventTarget): void => {
    const element = (target as Element).closest<HTMLElement>('[data-control]');
    if (!element || !host.current) return;
    const control = notes.controls[Number(element.dataset.control)];
    activateControl(viewer, control, notes);
    if (control.kind !== 'cell') return;
    refresh();
    showMarkedCell(host.current, element);
  };
  return (
    <>
      {isWriting && <ControlFaults notes={notes} />}
      <div
        className="prose"
        ref={host}
        dangerouslySetInnerHTML={inner}
        onClick={({ target }) => activate(target)}
        onKeyDown={(event) => {
          if (!(event.target as Element).matches('a[data-control]') || ![' ', 'Enter'].includes(event.key))
            return;
          event.preventDefault();
          activate(event.target);
        }}
      />
      {slots?.of === notes &&
        slots.elements.map((element) => {
          const control = notes.controls[Number(element.dataset.slot)];
          return createPortal(
            control.kind === 'slider' ? (
              <InlineSlider name={control.address} />
            ) : (
              <PutBack control={control} />
            ),
            element,
            element.dataset.slot,
          );
        })}
    </>
  );
}
