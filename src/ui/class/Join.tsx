import { useState, type ReactNode, type SyntheticEvent } from 'react';
import { useStore } from 'zustand';
import type { ClassStudent } from '../../app/class/student';
import { fragmentOfLink } from '../../files/link';
import { MAX_NAME } from '../../live/protocol';
import { Modal, type DialogProps } from '../controls/Modal';
import { useApp } from '../state/context';
import { withStudent } from './with-class';
import './ClassDialog.css';

function Join({ student, onClose }: DialogProps & { student: ClassStudent }): ReactNode {
  const { documents } = useApp();
  const [code, setCode] = useState('');
  const [fault, setFault] = useState<string>();
  const name = useStore(student.state.store, (state) => state.name);
  const join = async (event: SyntheticEvent): Promise<void> => {
    event.preventDefault();
    const room = await student.checkCode(fragmentOfLink(code)?.replace(/^class=/, '') ?? code);
    if (!room.ok) return setFault(room.message);
    onClose();
    await documents.openFragment(`class=${room.value}`);
  };
  return (
    <Modal
      title="Join a class"
      onClose={onClose}
      actions={
        <button className="primary" form="join">
          Join
        </button>
      }
    >
      <form id="join" onSubmit={(event) => void join(event)}>
        <p>Type the code from the instructor’s screen.</p>
        <input
          className="class-code"
          aria-label="Code"
          required
          autoCapitalize="characters"
          autoComplete="off"
          spellCheck={false}
          value={code}
          onChange={({ target }) => setCode(target.value)}
        />
        <input
          aria-label="Your name"
          placeholder="Your name, if you like"
          maxLength={MAX_NAME}
          value={name}
          onChange={({ target }) => student.state.setName(target.value)}
        />
        {fault && (
          <p className="error" role="alert">
            {fault}
          </p>
        )}
      </form>
    </Modal>
  );
}

export default withStudent<DialogProps>(Join);
