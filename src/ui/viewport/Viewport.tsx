import { useEffect, useRef, type ReactNode } from 'react';
import type { App } from '../../app/assembly/app';
import { useApp } from '../state/context';
import { listenForGestures, type Controls } from './gestures';
import './Viewport.css';

const KEYS = 'Arrow keys orbit, with Shift they pan, plus and minus zoom, F frames, and P pins a pixel.';

/** Shows a drawing surface and listens for gestures on it. The children are shown over the picture. */
export function Viewport({
  controlsOf,
  name,
  children,
}: {
  controlsOf: (app: App) => Controls;
  name: string;
  children?: ReactNode;
}): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const app = useApp();
  useEffect(() => {
    const controls = controlsOf(app);
    const listening = new AbortController();
    frame.current?.append(controls.surface.host);
    if (frame.current) listenForGestures(app, controls, frame.current, listening.signal);
    return () => listening.abort();
  }, [app, controlsOf]);
  return (
    <div className="stage-area">
      <div className="viewport" ref={frame} tabIndex={0} role="application" aria-label={`${name}. ${KEYS}`} />
      {children}
    </div>
  );
}
