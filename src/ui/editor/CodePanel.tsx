import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { edit } from '../../app/editing';
import { firstPicture } from '../../app/frame-loop';
import { notify, store } from '../../app/store';
import type { Stage } from '../../glsl/diagnostic';
import { DIALECT_IDS, DIALECTS } from '../../glsl/dialects';
import { setDialect } from '../../project/edits';
import { dialectOf, shaderSource } from '../../project/programs';
import { Menu } from '../controls/Menu';
import { useApp, useProject } from '../hooks';
import { ProblemList } from './ProblemList';

/** Shows the plain text until Monaco has loaded, which starts after the first picture. */
function ShaderEditor({ stage, title, source }: { stage: Stage; title: string; source: string }): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const [editors, setEditors] = useState<typeof import('./attach-editor')>();
  useEffect(() => {
    firstPicture
      .then(() => import('./attach-editor'))
      .then(setEditors, () => notify('The editor could not be loaded. Check the connection, and reload.'));
  }, []);
  useEffect(() => (host.current ? editors?.attachEditor(host.current, stage) : undefined), [editors, stage]);
  return (
    <div className="column" role="region" aria-label={title}>
      <h2 className="stage">{title}</h2>
      {editors ? <div className="code" ref={host} /> : <pre className="code">{source}</pre>}
    </div>
  );
}

export function CodePanel(): ReactNode {
  const { programs } = useProject();
  const name = useApp((state) => state.program);
  const program = programs[name];
  const dialects = (['auto', ...DIALECT_IDS] as const).map((id) => ({
    label: id === 'auto' ? 'Detect' : DIALECTS[id].label,
    run: (): void => edit(setDialect(name, id)),
  }));
  return (
    <div className="column">
      <div className="bar">
        {Object.keys(programs).map((other) => (
          <button
            key={other}
            className="tab"
            aria-current={other === name}
            onClick={() => store.setState({ program: other })}
          >
            {other}
          </button>
        ))}
        <span className="name" />
        <Menu label="Dialect" text={DIALECTS[dialectOf(program)].label} items={dialects} />
      </div>
      <Group orientation="vertical" className="fill">
        <Panel minSize={60}>
          <ShaderEditor stage="vertex" title="Vertex shader" source={shaderSource(program, 'vertex')} />
        </Panel>
        <Separator className="separator" />
        <Panel minSize={60}>
          <ShaderEditor stage="fragment" title="Fragment shader" source={shaderSource(program, 'fragment')} />
        </Panel>
      </Group>
      <ProblemList />
    </div>
  );
}
