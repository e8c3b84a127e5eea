import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { ClassStudent } from '../../app/class/student';
import { Modal, type DialogProps } from '../controls/Modal';
import { Differences } from '../library/Differences';
import { useProject } from '../state/hooks';
import { withStudent } from './with-class';

function Compare({ student, onClose }: DialogProps & { student: ClassStudent }): ReactNode {
  const [mine, theirs] = [useProject(), useStore(student.state.store, ({ project }) => project)];
  const rejoin = (): void => {
    onClose();
    void student.rejoin();
  };
  return (
    <Modal
      title="Your version and the instructor’s"
      className="tall extra-wide"
      onClose={onClose}
      actions={
        <button className="primary" onClick={rejoin}>
          Rejoin
        </button>
      }
    >
      <p>Yours stays in My projects when you rejoin.</p>
      {theirs && <Differences before={theirs} after={mine} names={['The instructor’s', 'Yours']} />}
    </Modal>
  );
}

export default withStudent<DialogProps>(Compare);
