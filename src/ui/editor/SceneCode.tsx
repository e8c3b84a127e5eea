import { useMemo, type ReactNode } from 'react';
import { COMMANDS } from '../../app/commands';
import { evaluatorFor } from '../../app/evaluation';
import { LABELS } from '../../app/labels';
import { copyAsCode } from '../../app/scene-code';
import { store } from '../../app/store';
import { lex } from '../../glsl/lexer';
import { writeCode } from '../../io/code/write';
import type { CodeTarget } from '../../project/types';
import { Segmented } from '../controls/buttons';
import { useProject, useSelected } from '../hooks';

/** Longer code is shown only this far. Copy takes all of it. */
const MAX_LINES = 2000;

/** The lines from the comment that names a node to the end of its block or paragraph. */
function linesOfNode(lines: readonly string[], name: string | undefined): [first: number, last: number] {
  const first = lines.findIndex(
    (line) => name && (line.endsWith(`// ${name}`) || line.startsWith(`// ${name}: `)),
  );
  const indent = lines[first]?.search(/\S/);
  const isParagraph = lines[first]?.startsWith('//');
  const last = lines.findIndex(
    (line, i) => i > first && (isParagraph ? !line : line.search(/\S/) === indent),
  );
  return first < 0 ? [-1, -1] : [first, isParagraph ? last - 1 : last];
}

function Line({ text }: { text: string }): ReactNode {
  const { tokens, comments } = lex(text);
  const parts = [...tokens.filter(({ kind }) => kind === 'number'), ...comments];
  return [
    ...parts.map(({ start, text: word }, i) => (
      <span key={i}>
        {text.slice(parts[i - 1]?.end ?? 0, start)}
        <span data-token={word.startsWith('//') ? 'comment' : 'number'}>{word}</span>
      </span>
    )),
    `${text.slice(parts.at(-1)?.end ?? 0)}\n`,
  ];
}

/** The scene as code that follows every edit, with the selected node's lines marked. */
export default function SceneCode({ target }: { target: CodeTarget }): ReactNode {
  const project = useProject();
  const instance = useSelected();
  const lines = useMemo(() => writeCode(evaluatorFor(project), target).split('\n'), [project, target]);
  const [first, last] = linesOfNode(lines, instance?.address);
  return (
    <div className="column fill" role="region" aria-label="Scene code">
      <div className="bar">
        <Segmented
          label="Language"
          value={target}
          options={LABELS.code}
          onChange={(codeTarget) => store.setState({ codeTarget })}
        />
        <span className="name" />
        <button className="quiet" onClick={() => void copyAsCode(target)}>
          Copy
        </button>
        <button className="quiet" onClick={COMMANDS.pasteSketch.run}>
          Paste…
        </button>
      </div>
      <pre className="code scene-code" tabIndex={0}>
        {lines.slice(0, MAX_LINES).map((text, i) => (
          <span key={i} className={first <= i && i <= last ? 'is-selected' : ''}>
            <Line text={text} />
          </span>
        ))}
        {lines.length > MAX_LINES && `… and ${lines.length - MAX_LINES} more lines, which Copy includes.`}
      </pre>
    </div>
  );
}
