import { lazy, Suspense, useEffect, useRef, useState, type ReactNode } from 'react';
import { Group, Panel, Separator, useGroupRef } from 'react-resizable-panels';
import { firstPicture } from '../../app/frame-loop';
import { notify } from '../../app/store';
import type { Stage } from '../../glsl/diagnostic';
import { shaderSource } from '../../project/programs';
import { useApp, useProject } from '../hooks';
import { unfetched } from '../unfetched';
import { ProblemList } from './ProblemList';
import { ProgramTabs } from './ProgramTabs';

const SceneCode = lazy(() => import('./SceneCode').catch(unfetched));
const TranslatedCode = lazy(() => import('./TranslatedCode').catch(unfetched));

/** Shows the plain text until Monaco has loaded, which starts after the first picture. */
function ShaderEditor({
  where,
  title,
  source,
}: {
  where: Stage | 'file';
  title: string;
  source: string;
}): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const [editors, setEditors] = useState<typeof import('./attach-editor')>();
  useEffect(() => {
    firstPicture
      .then(() => import('./attach-editor'))
      .then(setEditors, () => notify('The editor could not be loaded. Check the connection, and reload.'));
  }, []);
  useEffect(() => (host.current ? editors?.attachEditor(host.current, where) : undefined), [editors, where]);
  return (
    <div className="column" role="region" aria-label={title}>
      <h2 className="stage">{title}</h2>
      {editors ? <div className="code monaco-component" ref={host} /> : <pre className="code">{source}</pre>}
    </div>
  );
}

export function CodePanel(): ReactNode {
  const { programs, includes = {}, start } = useProject();
  const name = useApp((state) => state.program);
  const program = programs[name];
  const view = useApp((state) => state.codeView);
  const editors = useGroupRef();
  const vertexShare = start?.stage === undefined ? 50 : start.stage === 'vertex' ? 80 : 20;
  useEffect(
    () => void editors.current?.setLayout({ vertex: vertexShare, fragment: 100 - vertexShare }),
    [editors, vertexShare],
  );
  return (
    <div className="column">
      <ProgramTabs />
      <Suspense fallback={<div className="code" />}>
        {view.kind === 'scene' && <SceneCode target={view.target} />}
        {view.kind === 'translated' && <TranslatedCode />}
      </Suspense>
      {view.kind === 'file' && (
        <div className="fill">
          <ShaderEditor where="file" title="Included file" source={includes[view.name]} />
        </div>
      )}
      <Group
        groupRef={editors}
        orientation="vertical"
        className={view.kind === 'shaders' ? 'fill' : 'is-away'}
      >
        <Panel id="vertex" minSize={60}>
          <ShaderEditor where="vertex" title="Vertex shader" source={shaderSource(program, 'vertex')} />
        </Panel>
        <Separator className="separator" />
        <Panel id="fragment" minSize={60}>
          <ShaderEditor where="fragment" title="Fragment shader" source={shaderSource(program, 'fragment')} />
        </Panel>
      </Group>
      <ProblemList />
    </div>
  );
}
