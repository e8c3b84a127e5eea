import { useState, type ReactNode } from 'react';
import type { DocumentContext } from '../../app/documents/context';
import { ProblemReport } from '../share/ProblemReport';
import './NoWebGl.css';

export function NoWebGl({ app }: { app: DocumentContext }): ReactNode {
  const [isReporting, setReporting] = useState(false);
  return (
    <main className="no-webgl">
      <h1>Clipspace needs WebGL2</h1>
      <p>This browser did not provide it. Your saved work and this link are untouched.</p>
      <ol>
        <li>
          Switch on graphics (hardware) acceleration in the browser’s settings, and restart the browser.
        </li>
        <li>Update the browser and the graphics driver.</li>
        <li>Or open this address in a recent Chrome, Edge, Firefox or Safari.</li>
      </ol>
      <button aria-expanded={isReporting} onClick={() => setReporting(!isReporting)}>
        Report a problem
      </button>
      {isReporting && (
        <ProblemReport
          app={app}
          layout={(report, buttons) => (
            <>
              {report}
              <div className="row actions">{buttons}</div>
            </>
          )}
        />
      )}
    </main>
  );
}
