import { useDeferredValue, useMemo, useState, type ReactNode } from 'react';
import { LABELS } from '../../app/actions/labels';
import { insertSketch } from '../../app/actions/sketch-actions';
import { allNodes } from '../../project/nodes';
import { readSketch, type Sketch } from '../../sketch/read';
import type { Host } from '../../sketch/values';
import { CheckRow, Segmented } from '../controls/buttons';
import { Modal, type DialogProps } from '../controls/Modal';
import { useApp } from '../state/context';
import { useProject } from '../state/hooks';
import './PasteDialog.css';

const HOSTS: Readonly<Record<Host, string>> = { processing: LABELS.code.processing, p5: LABELS.code.p5 };
const MAX_LISTED = 100;
const EXAMPLE = 'translate(300, 180);\nrotate(QUARTER_PI);\nrect(0, 0, 120, 60);';

const counted = (count: number, word: string): string => `${count} ${word}${count === 1 ? '' : 's'}`;

function Remarks({ sketch: { remarks, framing } }: { sketch: Sketch }): ReactNode {
  const [faults, guesses, ignored] = (['fault', 'guess', 'ignored'] as const).map((kind) =>
    remarks.filter((remark) => remark.kind === kind).slice(0, MAX_LISTED),
  );
  return (
    <ul className="plain-list skipped" aria-label="Skipped lines" tabIndex={0}>
      {faults.map(({ line, text, reason }) => (
        <li key={line}>
          <b className="warning">Line {line} is not understood:</b> <code>{text.slice(0, 120)}</code>
          <br />
          <small>{reason}</small>
        </li>
      ))}
      {guesses.map(({ line, reason }) => (
        <li key={`${line} ${reason}`}>
          <small>
            <b>Line {line}:</b> {reason}
          </small>
        </li>
      ))}
      {framing && (
        <li>
          <small>The camera is placed so that the whole scene is in view.</small>
        </li>
      )}
      {ignored.length > 0 && (
        <li>
          <small>
            Left out: {ignored.map(({ line, text }) => `line ${line}, ${text.slice(0, 30)}`).join(' · ')}
          </small>
        </li>
      )}
    </ul>
  );
}

export default function PasteDialog({ onClose }: DialogProps): ReactNode {
  const app = useApp();
  const [text, setText] = useState(app.store.getState().pastedSketch);
  const project = useProject();
  const [host, setHost] = useState<Host>();
  const [keepsProgram, setKeepsProgram] = useState(false);
  const settled = useDeferredValue(text);
  const read = useMemo(
    () => readSketch(settled, project, { host, keepsProgram }),
    [settled, project, host, keepsProgram],
  );
  const sketch = read.ok ? read.value : undefined;
  const nodes = allNodes(sketch?.nodes ?? []).map(({ node }) => node);
  const steps = nodes.reduce((sum, { transform = [] }) => sum + transform.length, 0);
  const isReady = nodes.length > 0 && settled === text;
  return (
    <Modal
      title="Paste Processing or p5 code"
      className="wide"
      onClose={onClose}
      actions={
        <>
          <button
            className="primary"
            disabled={!isReady}
            title="Takes the sketch’s camera, canvas and background too"
            onClick={() => sketch && insertSketch(app, sketch, 'replace')}
          >
            Replace the scene
          </button>
          <button
            disabled={!isReady}
            title="Goes inside the selected node, and keeps this camera"
            onClick={() => sketch && insertSketch(app, sketch, 'add')}
          >
            Add to the scene
          </button>
        </>
      }
    >
      <p>
        Paste a whole sketch, or the lines that a slide shows. What it leaves out is filled in with sliders,
        steps and lettered cards. The code is read, and never run.
      </p>
      <textarea
        className="writing"
        aria-label="Sketch"
        spellCheck={false}
        rows={10}
        placeholder={EXAMPLE}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <div className="row">
        <span className="name" role="status">
          {!read.ok && <span className="error">{read.message}</span>}
          {sketch &&
            text.trim() &&
            (nodes.length
              ? [
                  counted(nodes.length, 'node'),
                  counted(steps, 'step'),
                  counted(Object.keys(sketch.variables).length, 'variable'),
                ].join(', ')
              : 'It has no transform or shape that is understood.')}
        </span>
        <Segmented label="Read as" value={host ?? sketch?.host} options={HOSTS} onChange={setHost} />
      </div>
      <div className="sketch-option">
        <CheckRow
          label="Fill the shapes with this project’s shaders"
          hint="In place of the host’s colours and outlines"
          checked={keepsProgram}
          onChange={setKeepsProgram}
        />
      </div>
      {sketch && <Remarks sketch={sketch} />}
    </Modal>
  );
}
