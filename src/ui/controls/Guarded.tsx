import type { ReactNode } from 'react';
import { ErrorBoundary, getErrorMessage } from 'react-error-boundary';
import { useProject } from '../state/hooks';

/** A crash inside it leaves the rest of the page working. It tries again when the project changes. */
export function Guarded({ name, children }: { name: string; children: ReactNode }): ReactNode {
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
