import { ArrowLeft, ArrowRight, Undo2 } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { sendToEditor, type Key } from '../editor/keys';
import { followKeyboard } from './on-screen-keyboard';
import './KeyRow.css';

const DIGITS = '1234567890.';
const SIGNS = '();*,=+-/_';
/** Shown only where the screen is wide enough. */
const MORE_SIGNS = '[]{}<>';

/** Sends a key to the focused field. */
function send(key: Key): void {
  const field = document.activeElement;
  if (field?.closest('.monaco-editor')) return void sendToEditor(field, key);
  if (!(field instanceof HTMLTextAreaElement || field instanceof HTMLInputElement)) return;
  const [start, end] = [field.selectionStart ?? 0, field.selectionEnd ?? 0];
  if (typeof key === 'number') {
    const caret = Math.max(0, (key < 0 ? start : end) + (start === end ? key : 0));
    return field.setSelectionRange(caret, caret);
  }
  field.setRangeText(key, start, end, 'end');
  field.dispatchEvent(new InputEvent('input', { bubbles: true, inputType: 'insertText', data: key }));
}

/** Undoes as the shortcut does, so that a number field drops its half-typed text too. */
const undo = (): unknown =>
  document.activeElement?.dispatchEvent(
    new KeyboardEvent('keydown', { key: 'z', code: 'KeyZ', ctrlKey: true, bubbles: true, cancelable: true }),
  );

const keysFor = (characters: string, className?: string): ReactNode =>
  [...characters].map((key) => (
    <button key={key} className={className} tabIndex={-1} onClick={() => send(key)}>
      {key}
    </button>
  ));

/** The keys that code needs and that an on-screen keyboard hides. Pressing one leaves the focus where it is. */
export function KeyRow(): ReactNode {
  const [isInCode, setInCode] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    followKeyboard(setInCode, listening.signal);
    return () => listening.abort();
  }, []);
  if (!isInCode) return null;
  return (
    <div className="key-row" role="group" aria-label="Keys" onMouseDown={(event) => event.preventDefault()}>
      {keysFor(DIGITS)}
      <button aria-label="Undo" tabIndex={-1} onClick={undo}>
        <Undo2 size={16} />
      </button>
      {keysFor(SIGNS)}
      {keysFor(MORE_SIGNS, 'spare-key')}
      <button aria-label="Left" tabIndex={-1} onClick={() => send(-1)}>
        <ArrowLeft size={16} />
      </button>
      <button aria-label="Right" tabIndex={-1} onClick={() => send(1)}>
        <ArrowRight size={16} />
      </button>
    </div>
  );
}
