import { Maximize2, Minimize2 } from 'lucide-react';
import { lazy, Suspense, useEffect, useRef, useState, type ReactNode } from 'react';
import { Group, Panel, Separator, useGroupRef } from 'react-resizable-panels';
import { useStore } from 'zustand';
import { NARROW } from '../../app/state/media-queries';
import { STAGES, type Stage } from '../../glsl/diagnostic';
import { placeOfText } from '../../project/marked-lines';
import { shaderSource } from '../../project/programs';
import { IconButton } from '../controls/buttons';
import { PanelBoundary } from '../controls/PanelBoundary';
import { useApp, usePanelUpdates } from '../state/context';
import { fetchFallback } from '../state/fetch-failures';
import { useAppState, useMedia, useProject } from '../state/hooks';
import type { AttachEditor } from './editors';
import { ProblemList } from './ProblemList';
import { ProgramTabs } from './ProgramTabs';
import './CodePanel.css';

const SceneCode = lazy(() => import('./SceneCode').catch(fetchFallback));
const TranslatedCode = lazy(() => import('./TranslatedCode').catch(fetchFallback));

const STAGE_TITLES: Readonly<Record<Stage, string>> = {
  vertex: 'Vertex shader',
  fragment: 'Fragment shader',
};

/** Shows the plain text until Monaco has loaded, which starts after the first picture. */
function ShaderEditor({
  where,
  title,
  source,
  children,
}: {
  where: Stage | 'file';
  title: string;
  source: string;
  /** Controls to show beside the title. */
  children?: ReactNode;
}): ReactNode {
  const app = useApp();
  const updates = usePanelUpdates();
  const host = useRef<HTMLDivElement>(null);
  const [editors, setEditors] = useState<{ attach: AttachEditor }>();
  useEffect(() => {
    app.frameLoop.firstPicture
      .then(() => import('./editors'))
      .then(
        ({ editorsOf }) => setEditors({ attach: editorsOf(app) }),
        () => app.store.notify('The editor could not be loaded. Check the connection, and reload.'),
      );
  }, [app]);
  useEffect(
    () => (host.current ? editors?.attach(host.current, where, updates) : undefined),
    [editors, where, updates],
  );
  return (
    <div className="column" role="region" aria-label={title}>
      <div className="stage">
        <h2>{title}</h2>
        {children}
      </div>
      {editors ? <div className="code monaco-component" ref={host} /> : <pre className="code">{source}</pre>}
    </div>
  );
}

/**
 * Returns the vertex editor's percentage of the height. The `enlarged` stage gets all of it, and the `larger`
 * one most of it.
 */
function shareOfVertex(enlarged: Stage | undefined, larger: string | undefined): number {
  if (enlarged) return enlarged === 'vertex' ? 100 : 0;
  if (larger === undefined) return 50;
  return larger === 'vertex' ? 80 : 20;
}

/** The program tabs, the editors and the list of problems. `hasDialogs` is false in an embed. */
export function CodePanel({ hasDialogs = true }: { hasDialogs?: boolean }): ReactNode {
  const { carets } = useApp();
  const { programs, includes = {}, start } = useProject();
  const name = useAppState((state) => state.program);
  const program = programs[name];
  const view = useAppState((state) => state.codeView);
  const editors = useGroupRef();
  const panels = useAppState((state) => state.presenting?.panels);
  const isNarrow = useMedia(NARROW);
  // A phone has room for only one editor, so the one in which the class is typing gets most of it.
  const typedIn = useStore(carets.store, ({ followed }) =>
    isNarrow && followed ? placeOfText(followed.text).where : undefined,
  );
  const larger = typedIn ?? start?.stage;
  const [enlarged, setEnlarged] = useState<Stage>();
  const vertexShare = shareOfVertex(enlarged, larger);
  const only = STAGES.find(
    (stage) => panels?.includes(stage) && STAGES.some((other) => !panels.includes(other)),
  );
  const editor = (stage: Stage): ReactNode => (
    <ShaderEditor where={stage} title={STAGE_TITLES[stage]} source={shaderSource(program, stage)}>
      {!only && (
        <IconButton
          label={enlarged === stage ? 'Share the room again' : `Give the ${stage} shader all the room`}
          icon={enlarged === stage ? Minimize2 : Maximize2}
          run={() => setEnlarged(enlarged === stage ? undefined : stage)}
        />
      )}
    </ShaderEditor>
  );
  useEffect(
    () => void editors.current?.setLayout({ vertex: vertexShare, fragment: 100 - vertexShare }),
    [editors, vertexShare, only],
  );
  return (
    <div className="column">
      <ProgramTabs />
      <Suspense fallback={<div className="code" />}>
        {view.kind === 'scene' && <SceneCode target={view.target} canPaste={hasDialogs} />}
        {view.kind === 'translated' && <TranslatedCode />}
      </Suspense>
      {view.kind === 'file' && (
        <div className="fill">
          <ShaderEditor where="file" title="Included file" source={includes[view.name]} />
        </div>
      )}
      {only ? (
        <div className={view.kind === 'shaders' ? 'fill' : 'is-away'}>{editor(only)}</div>
      ) : (
        <Group
          groupRef={editors}
          orientation="vertical"
          className={view.kind === 'shaders' ? 'fill' : 'is-away'}
        >
          <Panel id="vertex" minSize={28}>
            {editor('vertex')}
          </Panel>
          <Separator className="separator" aria-label="Resize" />
          <Panel id="fragment" minSize={28}>
            {editor('fragment')}
          </Panel>
        </Group>
      )}
      <PanelBoundary name="The list of problems">
        <ProblemList />
      </PanelBoundary>
    </div>
  );
}
