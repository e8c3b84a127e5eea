import { lazy, Suspense, useEffect, useRef, useState, type ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { firstPicture } from '../../app/frame-loop';
import { notify } from '../../app/store';
import type { Stage } from '../../glsl/diagnostic';
import { shaderSource } from '../../project/programs';
import { useApp, useProject } from '../hooks';
import { ProblemList } from './ProblemList';
import { ProgramTabs } from './ProgramTabs';

const SceneCode = lazy(() => import('./SceneCode'));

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
  const codeTarget = useApp((state) => state.codeTarget);
  return (
    <div className="column">
      <ProgramTabs />
      <Suspense fallback={<div className="code" />}>
        {codeTarget && <SceneCode target={codeTarget} />}
      </Suspense>
      <Group orientation="vertical" className={codeTarget ? 'is-away' : 'fill'}>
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
