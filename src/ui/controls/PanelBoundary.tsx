import type { ReactNode } from 'react';
import { ErrorBoundary, getErrorMessage } from 'react-error-boundary';
import { useProject } from '../state/hooks';

/**
 * An error boundary: when its children crash, the rest of the page keeps working. It renders them again when
 * the project changes.
 */
export function PanelBoundary({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <ErrorBoundary
      resetKeys={[useProject()]}
      fallbackRender={({ error, resetErrorBoundary }) => (
        <section role="alert">
          <p className="error">
            {name} has stopped, through a fault in Clipspace: {getErrorMessage(error)}
          </p>
          <div className="row wrap">
            <span className="name">Your work is safe.</span>
            <button onClick={() => resetErrorBoundary()}>Try again</button>
          </div>
        </section>
      )}
    >
      {children}
    </ErrorBoundary>
  );
}
