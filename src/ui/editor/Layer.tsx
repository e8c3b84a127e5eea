import type { ReactNode } from 'react';
import './Layer.css';

/**
 * One of several things that take turns in an element with the class `layers`. A layer at the back keeps its size,
 * so an editor in it keeps its wrapping and its scroll position, and can be scrolled.
 */
export function Layer({ isInFront, children }: { isInFront: boolean; children: ReactNode }): ReactNode {
  return (
    <div className="column layer" inert={!isInFront}>
      {children}
    </div>
  );
}
