import { Trash2 } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Store } from '../../app/state/store';
import { titleOfCheck, TOLERANCES } from '../../explain/exercise-checks';
import { inputFields, isInput, slidersOf } from '../../explain/exercise-inputs';
import { assign, changed, setNotes } from '../../project/edits';
import { setExercise, solve, targetFrom } from '../../project/exercise';
import { MAX_CHECKS } from '../../project/limits';
import { CHECK_KINDS, GHOSTS, type Check, type Exercise } from '../../project/types';
import { graphOf } from '../../scene/instances';
import { CheckRow, IconButton } from '../controls/buttons';
import { ExpressionField } from '../controls/ExpressionField';
import { Choice, Menu, MenuRow, type MenuItem } from '../controls/Menu';
import { nodeItems } from '../controls/node-items';
import { NumberField } from '../controls/NumberField';
import { useApp, useViewer } from '../state/context';
import { useProject } from '../state/hooks';
import { FixedTargetWarning } from './AuthorWarnings';
import { GoalBar } from './Goal';
import './Authoring.css';

const KINDS: Readonly<Record<Check['kind'], string>> = {
  expression: 'An expression has the target’s value',
  condition: 'An expression is true',
  vertices: 'Vertices land where the target’s do',
  picture: 'The picture is the target’s',
};

const change = (store: Store, changes: Partial<Exercise>, field?: string): void =>
  store.edit(setExercise(changes), field);

function TextField({
  label,
  text,
  onChange,
}: {
  label: string;
  text: string;
  onChange: (text: string) => void;
}): ReactNode {
  return (
    <textarea
      className="writing"
      rows={2}
      aria-label={label}
      placeholder={label}
      value={text}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

function CheckFields({
  exercise: { checks, target },
  index,
}: {
  exercise: Exercise;
  index: number;
}): ReactNode {
  const { store } = useViewer();
  const check = checks[index];
  const { kind, title, expression, node, tolerance = TOLERANCES[kind] } = check;
  const name = `Check ${index + 1}`;
  const set = (changes: Partial<Check>): void =>
    change(store, { checks: checks.with(index, changed(check, changes)) }, name);
  const nodes = (): MenuItem[] => [
    { label: kind === 'vertices' ? 'all' : 'none', run: () => set({ node: undefined }) },
    ...nodeItems(
      graphOf(target.scene).instances.map(({ address }) => address),
      (address) => set({ node: address }),
    ),
  ];
  return (
    <div className="aside" role="group" aria-label={name}>
      <div className="row tight">
        <input
          className="name"
          aria-label={`${name} title`}
          placeholder={titleOfCheck({ ...check, title: '' })}
          value={title}
          onChange={(event) => set({ title: event.target.value })}
        />
        <IconButton
          label={`Delete check ${index + 1}`}
          icon={Trash2}
          run={() => change(store, { checks: checks.toSpliced(index, 1) })}
        />
      </div>
      {expression !== undefined && (
        <ExpressionField
          label={name}
          text={expression}
          path={undefined}
          onChange={(text) => set({ expression: text })}
        />
      )}
      <div className="pairs">
        {kind !== 'picture' && (
          <MenuRow label="Node" text={node ?? (kind === 'vertices' ? 'all' : 'none')} items={nodes} />
        )}
        {kind !== 'condition' && (
          <div className="row">
            <span className="name">Tolerance</span>
            <NumberField
              label={`${name} tolerance`}
              value={tolerance}
              onChange={(x) => set({ tolerance: Math.max(0, x) })}
            />
          </div>
        )}
      </div>
    </div>
  );
}

export default function Authoring({ exercise }: { exercise: Exercise }): ReactNode {
  const { store, commands, exercise: exerciseProgress } = useApp();
  const { notes = '', camera } = useProject();
  const { checks, hints, target } = exercise;
  const isSolvedNow = useStore(
    exerciseProgress.store,
    ({ verdicts }) => verdicts?.every(({ isMet }) => isMet) ?? true,
  );
  const newChecks = CHECK_KINDS.map((kind) => ({
    label: KINDS[kind],
    run: (): void =>
      change(store, {
        checks: [
          ...checks,
          {
            kind,
            title: '',
            ...(kind === 'expression'
              ? { expression: 'view' }
              : kind === 'condition' && { expression: 'eye.y > 0' }),
          },
        ],
      }),
  }));
  const toggles = slidersOf(target).map((slider) => ({
    label: slider.label,
    isChecked: isInput(exercise, slider),
    run: (): void =>
      change(
        store,
        inputFields(target, (other) => isInput(exercise, other) !== (other === slider)),
      ),
  }));
  const page = useRef<HTMLDivElement>(null);
  const addHint = (): void =>
    page.current?.querySelector<HTMLElement>(`[aria-label="Hint ${hints.length + 1}"]`)?.focus();
  const inputs = toggles.filter(({ isChecked }) => isChecked).map(({ label }) => label);
  return (
    <>
      <div className="task-field">
        <TextField
          label="The task, in Markdown"
          text={notes}
          onChange={(text) => store.edit(setNotes(text), 'notes')}
        />
      </div>
      <div className="scroll page" ref={page} tabIndex={0}>
        <p className={isSolvedNow ? 'warning' : ''}>
          {isSolvedNow
            ? 'The target is taken. Now change the project into the state that students start from.'
            : 'Students start from the project as it is now. Say what they are to do, and share it.'}
        </p>
        {isSolvedNow &&
          !exercise.judgesCamera &&
          camera.view + camera.projection !== target.camera.view + target.camera.projection && (
            <p>A change of the camera counts only if “The camera is part of the answer” is ticked, below.</p>
          )}
        <FixedTargetWarning exercise={exercise} />
        <div className="row actions">
          <button onClick={() => change(store, { target: targetFrom(store.project()) })}>
            Take this as the target
          </button>
          <button onClick={() => store.editKeepingGuesses(solve(exercise))}>Go to the target</button>
        </div>
        <div className="row">
          <h2 className="name">Checks</h2>
          {checks.length < MAX_CHECKS && (
            <Menu className="quiet" text="+ Add" label="Check" items={newChecks} />
          )}
        </div>
        {checks.map((_, index) => (
          <CheckFields key={index} exercise={exercise} index={index} />
        ))}
        <Choice
          label="Ghost"
          value={exercise.ghost}
          options={GHOSTS}
          onChange={(ghost) => change(store, { ghost })}
        />
        {toggles.length > 0 && (
          <MenuRow
            label="Must work at any value of"
            text={inputs.join(', ') || 'no slider'}
            items={toggles}
          />
        )}
        <CheckRow
          label="The camera is part of the answer"
          checked={exercise.judgesCamera}
          onChange={(judgesCamera) => change(store, { judgesCamera })}
        />
        <CheckRow
          label="Withhold explanations and fixes"
          checked={exercise.withhold}
          onChange={(withhold) => change(store, { withhold })}
        />
        {[...hints, ''].map((hint, i) => (
          <TextField
            key={i}
            label={`Hint ${i + 1}`}
            text={hint}
            onChange={(text) =>
              change(store, { hints: hints.toSpliced(i, 1, ...(text ? [text] : [])) }, `hint ${i}`)
            }
          />
        ))}
        <TextField
          label="The solution, in words"
          text={exercise.solution}
          onChange={(solution) => change(store, { solution }, 'solution')}
        />
        <div className="row actions">
          <button onClick={commands.handIns.run}>{commands.handIns.label}</button>
          <button
            onClick={() =>
              store.edit((draft) => assign(draft, { exercise: undefined }), undefined, { notes: 'reading' })
            }
          >
            Remove the exercise
          </button>
        </div>
      </div>
      <GoalBar>
        <button onClick={addHint}>Add a hint</button>
        <button className="primary" disabled={isSolvedNow} onClick={() => void commands.share.run()}>
          Share the exercise
        </button>
      </GoalBar>
    </>
  );
}
