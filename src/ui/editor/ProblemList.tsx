import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { select } from '../../app/selection';
import { SHADERS } from '../../app/showing';
import { currentProject, store } from '../../app/store';
import { passesOf } from '../../project/passes';
import type { Problem } from '../../project/problem';
import { useApp } from '../hooks';

const MAX_LISTED = 100;

function panelFor(path: string): string {
  if (path.startsWith('variables.')) return 'Variables';
  if (/^(camera|passes|canvas)\b/.test(path)) return 'Camera';
  return path.startsWith('scene') && !path.includes('.uniforms.') ? 'Scene' : 'Uniforms';
}

function goTo({ program, stage, line = 1, column = 1, path, node, file }: Problem): void {
  if (node !== undefined) select(node);
  if (program) store.setState({ program });
  // The editor can take the focus only once it shows.
  if (stage)
    flushSync(() =>
      store.setState({ codeView: file === undefined ? SHADERS : { kind: 'file', name: file } }),
    );
  if (stage) store.setState({ reveal: { where: file === undefined ? stage : 'file', line, column } });
  if (!path) return;
  const pass =
    /^passes\[(\d+)/.exec(path)?.[1] ??
    (path.startsWith('camera.') ? passesOf(currentProject()).findIndex(({ camera }) => !camera) : -1);
  store.setState({ panel: panelFor(path), ...(Number(pass) >= 0 && { pass: Number(pass) }) });
  // The field exists only once its panel has rendered.
  requestAnimationFrame(() => {
    const field = document.querySelector<HTMLTextAreaElement>(`textarea[data-path="${CSS.escape(path)}"]`);
    field?.focus();
    field?.setSelectionRange(column - 1, column - 1);
  });
}

export function ProblemList(): ReactNode {
  const problems = useApp((state) => state.problems);
  if (!problems.length) return null;
  return (
    <div className="problems" role="log" aria-label="Problems">
      {problems.slice(0, MAX_LISTED).map((problem, i) => (
        <button key={i} className="problem" onClick={() => goTo(problem)}>
          <span className="row">
            <b className={`name ${problem.severity}`}>
              {problem.severity === 'error' ? '● Error' : '▲ Warning'}
            </b>
            <small>
              {problem.path ??
                [problem.program, problem.stage, problem.file, problem.line && `line ${problem.line}`]
                  .filter(Boolean)
                  .join(', ')}
            </small>
          </span>
          {problem.message}
        </button>
      ))}
    </div>
  );
}
