import type { ReactNode } from 'react';
import { useApp } from '../state/context';

export function NotSaved(): ReactNode {
  const { commands } = useApp();
  return (
    <button className="error" onClick={() => void commands.saveFile.run()}>
      Not saved: download
    </button>
  );
}
