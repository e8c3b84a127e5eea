import { ChevronDown, ChevronRight, GripVertical, X } from 'lucide-react';
import { useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { playSteps } from '../../app/actions/playback';
import { STEP_TEMPLATES } from '../../expression/step-templates';
import { playingStep } from '../../guides/composition';
import { IDENTITY, multiply, type Matrix } from '../../math/matrix';
import { together, type Edit } from '../../project/edits';
import { setNode } from '../../project/node-edits';
import { isStepOn, stepExpression, withExpression } from '../../project/nodes';
import type { Step } from '../../project/types';
import { ArgumentFields } from '../controls/ArgumentFields';
import { CheckRow, IconButton } from '../controls/buttons';
import { ExpressionField, Highlighted } from '../controls/ExpressionField';
import { MatrixGrid } from '../controls/MatrixGrid';
import { Menu } from '../controls/Menu';
import { useMarkedField } from '../controls/use-marked-field';
import { useRowDrag } from '../controls/use-row-drag';
import { useShownWhenMarked } from '../controls/use-shown-when-marked';
import { useViewer } from '../state/context';
import { useAppState, useLiveReadout } from '../state/hooks';
import { MatrixProduct } from './MatrixProduct';
import './Steps.css';

/** How many steps are shown at first, and how many each "Show more steps" adds. */
const STEPS_PER_PAGE = 40;

/**
 * The list of a node's transform steps. With `showsNumbers`, each step starts expanded, showing its arguments
 * and matrix.
 */
export function Steps({
  address,
  showsNumbers = false,
}: {
  address: string;
  showsNumbers?: boolean;
}): ReactNode {
  const { store, preview } = useViewer();
  useLiveReadout();
  const [flipped, setFlipped] = useState<readonly number[]>([]);
  const [showsRunning, setShowsRunning] = useState(false);
  const [showsInverse, setShowsInverse] = useState(false);
  const [shown, setShown] = useState(STEPS_PER_PAGE);
  const list = useRef<HTMLDivElement>(null);
  const mark = useAppState(({ markedPart }) =>
    markedPart?.kind === 'step' && markedPart.address === address ? markedPart : undefined,
  );
  const markedStep = useShownWhenMarked(mark);
  const evaluator = preview.evaluator();
  const instance = evaluator.graph.find(address);
  const [section] = useMarkedField(instance && `${instance.path}.transform`);
  const { name = '', transform = [] } = instance?.node ?? {};
  const set = (steps: Step[], activeStep: number | undefined, field?: string, ...others: Edit[]): void =>
    store.edit(together(setNode(name, { transform: steps }), ...others), field, { activeStep });
  const move = (from: number, to: number): void => {
    if (to === from || to < 0 || to >= transform.length) return;
    set(transform.toSpliced(from, 1).toSpliced(to, 0, transform[from]), to);
    list.current?.querySelector<HTMLElement>(`[data-row="${to}"] .grip`)?.focus();
  };
  const drag = useRowDrag((from, { row, fraction }) => {
    const gap = fraction < 0.5 ? row : row + 1;
    move(from, gap > from ? gap - 1 : gap);
  });
  if (!instance) return null;
  const matrices = evaluator.steps(instance);
  const running: Matrix[] = [];
  for (const matrix of matrices) running.push(multiply(running.at(-1) ?? IDENTITY, matrix));
  const playback = preview.playback;
  const playing = playback?.address === address ? playingStep(instance.node, playback) : undefined;
  const templates = STEP_TEMPLATES.map(({ name: label, summary, step }) => ({
    label,
    detail: summary,
    run: (): void => set([...transform, step], transform.length),
  }));
  const over = drag.dragging?.over;
  return (
    <section ref={section} aria-label={`Steps of ${address}`}>
      <div className="row tight">
        <h2 className="name">Steps of “{name}”</h2>
        <button
          className="quiet"
          aria-label="Play the steps"
          onClick={() => playSteps(store, instance, playback?.reading ?? 'fixed')}
        >
          ▶ Play
        </button>
        <Menu className="quiet" text="+ Add" label="Step" items={templates} />
      </div>
      {!transform.length && (
        <small>It sits at its parent’s origin. Add a step, or drag its gizmo in the picture.</small>
      )}
      {transform.length > 1 && <small>The last step acts on the mesh first.</small>}
      <div className="steps" ref={list} data-rows>
        {transform.slice(0, shown).map((step, i) => {
          const [label, text, isOn] = [`${name} step ${i + 1}`, stepExpression(step), isStepOn(step)];
          const isOpen = showsNumbers !== flipped.includes(i);
          const retype = (typed: string, ...others: Edit[]): void =>
            set(transform.with(i, withExpression(step, typed)), i, `${address} step ${i}`, ...others);
          const nudge = (event: KeyboardEvent): void => {
            const direction = { ArrowUp: -1, ArrowDown: 1 }[event.key];
            if (direction) event.preventDefault();
            if (direction) move(i, i + direction);
          };
          return (
            <div
              key={i}
              className={`step ${isOn ? '' : 'is-off'} ${playing === i ? 'is-playing' : ''} ${mark?.index === i ? 'marked' : ''}`}
              ref={mark?.index === i ? markedStep : undefined}
              data-row={i}
              data-drop={over?.row === i ? (over.fraction < 0.5 ? 'before' : 'after') : undefined}
              onFocus={() => store.setActiveStep(i)}
            >
              <div className="step-line">
                <button
                  className="quiet icon grip"
                  aria-label={`Reorder ${label}`}
                  title="Drag, or press the up and down arrows"
                  onPointerDown={(event) => drag.grab(event, i)}
                  onKeyDown={nudge}
                >
                  <GripVertical size={14} />
                </button>
                <ExpressionField
                  label={label}
                  text={text}
                  path={`${instance.path}.transform[${i}]`}
                  onChange={retype}
                />
                <input
                  type="checkbox"
                  aria-label={`${label} is on`}
                  title="On or off"
                  checked={isOn}
                  onChange={({ target }) =>
                    set(transform.with(i, target.checked ? text : { expression: text, off: true }), i)
                  }
                />
                <IconButton
                  label={`${isOpen ? 'Hide' : 'Show'} the numbers of ${label}`}
                  icon={isOpen ? ChevronDown : ChevronRight}
                  run={() =>
                    setFlipped(flipped.includes(i) ? flipped.filter((other) => other !== i) : [...flipped, i])
                  }
                />
                <IconButton
                  label={`Delete ${label}`}
                  icon={X}
                  run={() => set(transform.toSpliced(i, 1), undefined)}
                />
              </div>
              {isOpen && isOn && (
                <ArgumentFields
                  label={label}
                  text={text}
                  evaluator={evaluator}
                  instance={instance}
                  onChange={retype}
                />
              )}
              {isOpen && isOn && <MatrixGrid label={label} data={matrices[i]} rows={4} />}
              {showsRunning && (
                <MatrixProduct
                  label={`Product to ${label}`}
                  title={<small>Product of {i ? `steps 1 to ${i + 1}` : 'step 1'}</small>}
                  matrix={running[i]}
                  showsInverse={showsInverse}
                />
              )}
            </div>
          );
        })}
      </div>
      {transform.length > shown && (
        <button onClick={() => setShown(shown + STEPS_PER_PAGE)}>Show more steps</button>
      )}
      {instance.parent && !showsRunning && (
        <MatrixProduct
          label="Product of the steps"
          title={<small>Product of the steps</small>}
          matrix={running.at(-1) ?? IDENTITY}
          showsInverse={showsInverse}
        />
      )}
      <MatrixProduct
        label="model"
        title={
          <code>
            <Highlighted text="model" />{' '}
            <small>= {instance.parent && `world("${instance.parent.address}") * `}the product</small>
          </code>
        }
        matrix={evaluator.matrix('model', instance)}
        showsInverse={showsInverse}
      />
      <CheckRow label="Running product after each step" checked={showsRunning} onChange={setShowsRunning} />
      <CheckRow label="Inverse and determinant" checked={showsInverse} onChange={setShowsInverse} />
    </section>
  );
}
