import { useEffect, useRef, type RefObject } from 'react';
import { useAppState } from '../state/hooks';

/** Scrolls a field into sight when an exercise opens on it. Returns the field's ref, and the class that highlights it. */
export function useMarkedField(path: string | undefined): [RefObject<HTMLDivElement | null>, string] {
  const element = useRef<HTMLDivElement>(null);
  const mark = useAppState(({ markedPart }) =>
    markedPart?.kind === 'field' && markedPart.path === path ? markedPart : undefined,
  );
  const isWithheld = useAppState(({ history }) => history.present.exercise?.withhold === true);
  useEffect(() => {
    const field = element.current;
    // The list of steps is taller than a phone's panel, and its button for adding one is at its top.
    if (mark) field?.scrollIntoView({ block: field.matches('section') ? 'start' : 'center' });
  }, [mark]);
  return [element, mark && !isWithheld ? 'blank' : ''];
}
