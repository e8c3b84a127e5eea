import { useMemo, type ReactNode } from 'react';
import { COMMANDS } from '../../app/actions/commands';
import { LABELS } from '../../app/actions/labels';
import { copyAsCode } from '../../app/actions/scene-code';
import { evaluatorFor } from '../../app/drawing/evaluation';
import { store } from '../../app/state/store';
import { writeCode } from '../../codegen/write';
import type { CodeTarget } from '../../project/types';
import { Segmented } from '../controls/buttons';
import { useProject, useSelected } from '../hooks';
import { CodeLines } from './CodeLines';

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

/** The scene as code that follows every edit, with the selected node's lines marked. */
export default function SceneCode({
  target,
  canPaste,
}: {
  target: CodeTarget;
  canPaste: boolean;
}): ReactNode {
  const project = useProject();
  const instance = useSelected();
  const lines = useMemo(() => writeCode(evaluatorFor(project), target).split('\n'), [project, target]);
  return (
    <div className="column fill" role="region" aria-label="Scene code">
      <div className="bar">
        <Segmented
          label="Language"
          value={target}
          options={LABELS.code}
          onChange={(next) => store.setState({ codeView: { kind: 'scene', target: next } })}
        />
        <span className="name" />
        <button className="quiet" onClick={() => void copyAsCode(target)}>
          Copy
        </button>
        {canPaste && (
          <button className="quiet" onClick={COMMANDS.pasteSketch.run}>
            Paste…
          </button>
        )}
      </div>
      <CodeLines lines={lines} marked={linesOfNode(lines, instance?.address)} />
    </div>
  );
}
