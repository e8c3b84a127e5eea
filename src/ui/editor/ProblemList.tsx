import { ChevronsDown, ChevronsUp } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { linkWith } from '../../app/documents/links';
import { isNarrow } from '../../app/state/media-queries';
import type { Store } from '../../app/state/store';
import { sharesColumn, type Tab } from '../../app/state/view-state';
import { lessonFor } from '../../course/lessons';
import { bringBack, dismiss } from '../../explain/dismissing';
import { isExpected } from '../../explain/expected';
import type { Edit } from '../../project/edits';
import { passesOf } from '../../project/passes';
import { PROBLEM_TITLES, type Problem } from '../../project/problem';
import { IconButton } from '../controls/buttons';
import { useViewer } from '../state/context';
import { useAppState, useProject } from '../state/hooks';
import { Fixes } from './Fixes';
import { originsOf } from './origins';
import { reveal } from './reveal';
import './ProblemList.css';

const MAX_LISTED = 100;

/** The tab that holds a project field, by the field's path. The first match counts, and the default is Uniforms. */
const TABS_BY_PATH: readonly (readonly [path: RegExp, tab: Tab])[] = [
  [/^variables\./, 'Variables'],
  [/^(scene.*\.uniforms\.|passes\[\d+]\.uniforms)/, 'Uniforms'],
  [/^passes\[\d+]\.(?!camera)/, 'Passes'],
  [/^(camera|passes|canvas)\b/, 'Camera'],
  [/^(scene|assets\.)/, 'Scene'],
];

function showTabOf(store: Store, path: string): void {
  const tab = TABS_BY_PATH.find(([pattern]) => pattern.test(path))?.[1] ?? 'Uniforms';
  // Where the inspector has a column, the variables are always visible and have no tab.
  if (tab !== 'Variables' || isNarrow() || sharesColumn(store.getState())) store.showPanel(tab);
}

function goTo(store: Store, { program, stage, line = 1, column = 1, path, node, file }: Problem): void {
  if (node !== undefined && !stage)
    store.select(node, sharesColumn(store.getState()) ? { panel: 'Scene' } : {});
  if (program) store.showProgram(program);
  if (stage) reveal(store, { stage, file, line, column });
  if (!path) return;
  const pass =
    /^passes\[(\d+)/.exec(path)?.[1] ??
    (path.startsWith('camera.') ? passesOf(store.project()).findIndex(({ camera }) => !camera) : -1);
  showTabOf(store, path);
  if (Number(pass) >= 0) store.setPass(Number(pass));
  // The field exists only once its panel has rendered.
  requestAnimationFrame(() => {
    const field = document.querySelector<HTMLTextAreaElement>(`textarea[data-path="${CSS.escape(path)}"]`);
    field?.focus();
    field?.setSelectionRange(column - 1, column - 1);
  });
}

const SIGNS: Readonly<Record<Problem['severity'], string>> = { error: '●', warning: '▲', hint: '○' };

/** Returns the words that describe a field. A node is called by its name, not by its index in the project file. */
function fieldInWords(path: string, node: string | undefined): string[] {
  const field = /^scene\[\d+](?:\.children\[\d+])*\.(.*)$/.exec(path)?.[1];
  if (field === undefined || node === undefined)
    return [path.replace(/^programs\..*?\.uniforms\./, 'uniform ')];
  return [
    node,
    field.replace(/^transform\[(\d+)]/, (_, index) => `step ${Number(index) + 1}`).replace(/^uniforms\./, ''),
  ];
}

function placeOf({ path, program, stage, file, line, node }: Problem, namesProgram: boolean): string {
  const parts = stage
    ? [namesProgram && program, file ?? stage, line && `line ${line}`]
    : path
      ? fieldInWords(path, node)
      : [node ?? program];
  return parts.filter(Boolean).join(', ');
}

interface EntryProps {
  problem: Problem;
  namesProgram: boolean;
  /** Dismisses the problem, or brings it back. */
  onToggle: (edit: Edit) => void;
}

function Entry({ problem, namesProgram, onToggle }: EntryProps): ReactNode {
  const { store } = useViewer();
  const project = useProject();
  const { severity, code, message, log, related = [] } = problem;
  const origins = originsOf(problem);
  const others = related.filter((other) => other.message !== log && !origins.includes(other));
  const lesson = lessonFor(code);
  const isDismissed = isExpected(project, problem);
  return (
    <div className="problem">
      <button onClick={() => goTo(store, problem)}>
        <span className="row">
          <b className={`name ${severity}`}>
            <span role="img" aria-label={severity}>
              {SIGNS[severity]}
            </span>{' '}
            {PROBLEM_TITLES[code]}
          </b>
          <small>{placeOf(problem, namesProgram)}</small>
        </span>
        {message}
      </button>
      <div className="row actions">
        <Fixes problem={problem}>
          {lesson && lesson.id !== project.preset && (
            <a
              href={linkWith(`preset=${lesson.id}`)}
              target="_blank"
              rel="noopener"
              title="Opens in a new tab"
            >
              Lesson: {lesson.title}
            </a>
          )}
          <button
            className="quiet"
            title={isDismissed ? undefined : 'Fold away every problem of this kind in this project'}
            onClick={() => onToggle(isDismissed ? bringBack(project, problem) : dismiss(code))}
          >
            {isDismissed ? 'Bring back' : 'Dismiss'}
          </button>
        </Fixes>
      </div>
      {origins.map((origin, i) => (
        <button key={i} className="origin" onClick={() => goTo(store, origin)}>
          <span className="origin-place">{placeOf(origin, false)}</span> {origin.message}
        </button>
      ))}
      {(log !== undefined || others.length > 0) && (
        <details>
          <summary>{log === undefined ? 'Related' : 'The compiler’s words'}</summary>
          {log && <code>{log}</code>}
          {others.map((other, i) => (
            <button key={i} onClick={() => goTo(store, other)}>
              <small>{placeOf(other, false)}</small>{' '}
              {other.message === message ? 'The other end' : <code>{other.message}</code>}
            </button>
          ))}
        </details>
      )}
    </div>
  );
}

export function ProblemList(): ReactNode {
  const { store } = useViewer();
  const project = useProject();
  const problems = useAppState((state) => state.problems);
  const list = useRef<HTMLDivElement>(null);
  const [isTall, setTall] = useState(false);
  const namesProgram = Object.keys(project.programs).length > 1;
  const toggle = (edit: Edit): void => {
    // The button goes with its entry, and the keyboard must stay in the list.
    list.current?.focus();
    store.edit(edit);
  };
  const groupOf = (problem: Problem): string =>
    isExpected(project, problem) ? 'dismissed' : problem.severity === 'hint' ? 'hints' : 'faults';
  const [faults, hints, dismissed] = ['faults', 'hints', 'dismissed'].map((group) =>
    problems
      .filter((problem) => groupOf(problem) === group)
      .slice(0, MAX_LISTED)
      .map((problem, i) => <Entry key={i} problem={problem} namesProgram={namesProgram} onToggle={toggle} />),
  );
  return (
    <div className={`problem-room${isTall ? ' is-tall' : ''}`}>
      {(problems.length > 0 || isTall) && (
        <div className="problem-count">
          <IconButton
            label={isTall ? 'Give the problems less room' : 'Give the problems more room'}
            icon={isTall ? ChevronsDown : ChevronsUp}
            run={() => setTall(!isTall)}
          />
          {faults.length > 1 && <small title={`${faults.length} problems`}>{faults.length}</small>}
        </div>
      )}
      <div className="problems" ref={list} tabIndex={-1}>
        {!problems.length && <small className="no-problems">No problems.</small>}
        {faults.length > 0 && (
          <div role="log" aria-label="Problems" aria-live="off">
            {faults}
          </div>
        )}
        {hints.length > 0 && (
          <details className="hints">
            <summary>{hints.length === 1 ? '1 hint' : `${hints.length} hints`}</summary>
            {hints}
          </details>
        )}
        {dismissed.length > 0 && (
          <details className="hints">
            <summary>{dismissed.length} dismissed</summary>
            {dismissed}
          </details>
        )}
      </div>
    </div>
  );
}
