import type { ReactNode } from 'react';
import { isNarrow } from '../../app/state/media-queries';
import type { Store } from '../../app/state/store';
import type { Tab } from '../../app/state/view-state';
import { passesOf } from '../../project/passes';
import { PROBLEM_TITLES, type Problem } from '../../project/problem';
import { useApp, useViewer } from '../state/context';
import { useAppState, useProject } from '../state/hooks';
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
  // On a wide screen, the variables are always visible and have no tab.
  if (tab !== 'Variables' || isNarrow()) store.showPanel(tab);
}

function goTo(store: Store, { program, stage, line = 1, column = 1, path, node, file }: Problem): void {
  if (node !== undefined && !stage) store.select(node);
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

export function Fixes({ problem }: { problem: Problem }): ReactNode {
  const { checks } = useApp();
  return problem.fixes.map((title, i) => (
    <button key={i} className="fix" onClick={() => void checks.applyFix(problem, i)}>
      {title}
    </button>
  ));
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

function Entry({ problem, namesProgram }: { problem: Problem; namesProgram: boolean }): ReactNode {
  const { store } = useViewer();
  const { severity, code, message, log, related = [], fixes } = problem;
  const others = related.filter((other) => other.message !== log);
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
      {fixes.length > 0 && (
        <div className="row actions">
          <Fixes problem={problem} />
        </div>
      )}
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
  const problems = useAppState((state) => state.problems).slice(0, MAX_LISTED);
  const namesProgram = Object.keys(useProject().programs).length > 1;
  const [faults, hints] = [false, true].map((isHint) =>
    problems
      .filter(({ severity }) => (severity === 'hint') === isHint)
      .map((problem, i) => <Entry key={i} problem={problem} namesProgram={namesProgram} />),
  );
  if (!problems.length) return null;
  return (
    <div className="problems">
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
    </div>
  );
}
