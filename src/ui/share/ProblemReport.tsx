import { useCallback, useRef, useState, type ReactNode } from 'react';
import type { DocumentContext } from '../../app/documents/context';
import { problemReport } from '../../app/documents/problem-report';
import { saveAsFile } from '../../app/documents/project-file';
import { copyText } from '../../files/clipboard';
import { useLoaded } from '../state/hooks';

interface Props {
  app: DocumentContext;
  /** Puts the report and its buttons into a dialog or a page. */
  layout: (report: ReactNode, buttons: ReactNode) => ReactNode;
}

/** Shows and copies the report. It needs no more than a document, so it also works where there is no WebGL2. */
export function ProblemReport({ app, layout }: Props): ReactNode {
  const field = useRef<HTMLTextAreaElement>(null);
  const [status, setStatus] = useState('');
  const copy = useCallback(async (text: string): Promise<boolean> => {
    const isCopied = await copyText(text);
    if (isCopied) setStatus('The report is on the clipboard.');
    return isCopied;
  }, []);
  const report = useLoaded(
    useCallback(async () => {
      const made = await problemReport(app);
      void copy(made.text);
      return made;
    }, [app, copy]),
  );
  const copyOrSelect = async (text: string): Promise<void> => {
    if (await copy(text)) return;
    field.current?.focus();
    field.current?.select();
    setStatus('The browser did not allow copying. The text is selected, so press Ctrl+C.');
  };
  return layout(
    <>
      <p>
        Clipspace sends nothing. Paste this text into a message to your instructor, or to whoever runs this
        site, and say what went wrong.{' '}
        {report?.hasLink && 'Whoever gets it can open your project from its last line.'}
      </p>
      <textarea
        ref={field}
        className="writing"
        aria-label="Report"
        readOnly
        rows={12}
        value={report?.text ?? 'Making the report…'}
      />
      {report?.hasLink === false && (
        <p className="warning">The report has no link to your project. Send the project with it as a file.</p>
      )}
      <p role="status">{status}</p>
    </>,
    <>
      <button className="primary" disabled={!report} onClick={() => report && void copyOrSelect(report.text)}>
        Copy the report
      </button>
      <button onClick={() => void saveAsFile(app)}>Save the project as a file</button>
    </>,
  );
}
