import { useState, type ReactNode } from 'react';
import { copyText } from '../../files/clipboard';
import { useViewer } from '../state/context';

/** A read-only text field with a button that copies it. */
export function CopyField({ label, text }: { label: string; text: string }): ReactNode {
  const { store } = useViewer();
  const [copied, setCopied] = useState<string>();
  const copy = async (): Promise<void> => {
    if (await copyText(text)) setCopied(text);
    else store.notify('The browser did not allow copying. Select the text, and press Ctrl+C.');
  };
  return (
    <div className="row">
      <input readOnly aria-label={label} value={text} onFocus={({ target }) => target.select()} />
      <button aria-label={`Copy the ${label.toLowerCase()}`} onClick={() => void copy()}>
        {copied === text ? 'Copied' : 'Copy'}
      </button>
    </div>
  );
}
