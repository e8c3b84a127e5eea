import { useEffect, useRef, type ReactNode } from 'react';
import { listenForGestures, type Controls } from './gestures';

const KEYS = 'Arrow keys orbit, with Shift they pan, plus and minus zoom, F frames, and P pins a pixel.';

/** Holds a surface and listens to it. Children lie over the picture. */
export function Viewport({
  controls,
  name,
  children,
}: {
  controls: Controls;
  name: string;
  children?: ReactNode;
}): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const listening = new AbortController();
    frame.current?.append(controls.surface.host);
    if (frame.current) listenForGestures(controls, frame.current, listening.signal);
    return () => listening.abort();
  }, [controls]);
  return (
    <div className="stage-area">
      <div className="viewport" ref={frame} tabIndex={0} role="application" aria-label={`${name}. ${KEYS}`} />
      {children}
    </div>
  );
}
