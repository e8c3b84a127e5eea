import { useEffect, useState, type ReactNode } from 'react';
import { isNarrow } from '../../app/state/media-queries';
import { sharesColumn, type Tab } from '../../app/state/view-state';
import { Modal, type DialogProps } from '../controls/Modal';
import { useViewer } from '../state/context';
import './Tour.css';

/** The stops of the tour. Where columns have become tabs, `tab` is the one to open. */
const STOPS: readonly (readonly [selector: string, title: string, text: string, tab?: Tab])[] = [
  [
    '.code-column, .narrow > .column:last-child',
    'The shaders',
    'Edit either one, or paste the shader from your course, and the picture follows. A mistake is explained below, mostly with a fix.',
    'Code',
  ],
  [
    '.stage-area',
    'The picture',
    'Drag to orbit, and click or tap to select. The pipette above it pins a pixel, to show the value of each line there. A model or an image can be dropped on it.',
  ],
  [
    '.picture-bar .segmented',
    'Spaces',
    'See the scene from outside, and follow one vertex from its object to the screen.',
  ],
  [
    '.shared-column, .inspector, .narrow > .column:last-child',
    'The matrices',
    'Every uniform, step and camera is an expression, such as projection * modelview. Drag any number.',
    'Uniforms',
  ],
  [
    '.top-bar',
    'The course',
    'Presets has a lesson for each topic, and exercises that check themselves. Your work is saved as you go, and Share makes it a link.',
  ],
];

export default function Tour({ onClose }: DialogProps): ReactNode {
  const { store } = useViewer();
  const [index, setIndex] = useState(0);
  const [selector, title, text, tab] = STOPS[index];
  const isLast = index === STOPS.length - 1;
  useEffect(() => {
    if (tab && (isNarrow() || sharesColumn(store.getState()))) store.showPanel(tab);
    const element = document.querySelector(selector);
    element?.classList.add('on-tour');
    return () => element?.classList.remove('on-tour');
  }, [store, selector, tab]);
  const actions = (
    <>
      <button className="primary" onClick={() => (isLast ? onClose() : setIndex(index + 1))}>
        {isLast ? 'Finish' : 'Next'}
      </button>
      <button disabled={!index} onClick={() => setIndex(index - 1)}>
        Back
      </button>
      <small className="name">
        {index + 1} of {STOPS.length}
      </small>
    </>
  );
  return (
    <Modal title={title} className="tour" closeLabel="Skip" onClose={onClose} actions={actions}>
      <p aria-live="polite">{text}</p>
    </Modal>
  );
}
