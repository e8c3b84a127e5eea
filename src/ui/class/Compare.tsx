import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { rejoinClass } from '../../app/class/joining';
import { studentStore } from '../../app/class/student-store';
import { Modal, type DialogProps } from '../controls/Modal';
import { useProject } from '../hooks';
import { Differences } from '../library/Differences';

export default function Compare({ onClose }: DialogProps): ReactNode {
  const [mine, theirs] = [useProject(), useStore(studentStore, ({ project }) => project)];
  const rejoin = (): void => {
    onClose();
    void rejoinClass();
  };
  return (
    <Modal
      title="Your version and the instructor’s"
      className="gallery"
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
