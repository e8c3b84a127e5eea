import { useEffect, useRef, type RefObject } from 'react';
import type { MarkedPart } from '../../project/marked-parts';

/** Returns a ref whose element scrolls into sight each time that the notes mark it. */
export function useShownWhenMarked(mark: MarkedPart | undefined): RefObject<HTMLDivElement | null> {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => void (mark && element.current?.scrollIntoView({ block: 'nearest' })), [mark]);
  return element;
}
