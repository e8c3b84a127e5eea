import { useMemo, type ReactNode } from 'react';
import { LABELS } from '../../app/actions/labels';
import { copyAsCode } from '../../app/actions/scene-code';
import { writeCode } from '../../codegen/write';
import type { CodeTarget } from '../../project/types';
import { Segmented } from '../controls/buttons';
import { useApp } from '../state/context';
import { useProject, useSelected } from '../state/hooks';
import { CodeLines } from './CodeLines';
import './SceneCode.css';

/** Returns the lines of a node: from the comment that names it to the end of its block or paragraph. */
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

/** Shows the scene as code that follows every edit, with the selected node's lines highlighted. */
export default function SceneCode({
  target,
  canPaste,
}: {
  target: CodeTarget;
  canPaste: boolean;
}): ReactNode {
  const app = useApp();
  const { store, preview, commands } = app;
  const project = useProject();
  const instance = useSelected();
  const lines = useMemo(
    () => writeCode(preview.evaluatorFor(project), target).split('\n'),
    [preview, project, target],
  );
  return (
    <div className="column fill scene-code" role="region" aria-label="Scene code">
      <div className="bar">
        <Segmented
          label="Language"
          value={target}
          options={LABELS.code}
          onChange={(next) => store.showCode({ kind: 'scene', target: next })}
        />
        <span className="name" />
        <button className="quiet" onClick={() => void copyAsCode(app, target)}>
          Copy
        </button>
        {canPaste && (
          <button className="quiet" onClick={commands.pasteSketch.run}>
            Paste…
          </button>
        )}
      </div>
      <CodeLines lines={lines} marked={linesOfNode(lines, instance?.address)} />
    </div>
  );
}
