import type { ReactNode } from 'react';
import { COMMANDS } from '../../app/actions/commands';

export function NotSaved(): ReactNode {
  return (
    <button className="error" onClick={() => void COMMANDS.saveFile.run()}>
      Not saved: download
    </button>
  );
}
