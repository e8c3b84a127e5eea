import type { ReactNode } from 'react';
import { Modal, type DialogProps } from '../controls/Modal';
import { useViewer } from '../state/context';
import { ProblemReport } from './ProblemReport';

export default function ProblemReportDialog({ onClose }: DialogProps): ReactNode {
  return (
    <ProblemReport
      app={useViewer()}
      layout={(report, buttons) => (
        <Modal title="Report a problem" className="wide" onClose={onClose} actions={buttons}>
          {report}
        </Modal>
      )}
    />
  );
}
