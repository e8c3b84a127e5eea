import { Maximize2, Minimize2 } from 'lucide-react';
import { lazy, Suspense, useLayoutEffect, useState, type ReactNode } from 'react';
import { Group, Panel, Separator, useGroupRef } from 'react-resizable-panels';
import { NARROW, SHORT } from '../../app/state/media-queries';
import { STAGES, type Stage } from '../../glsl/diagnostic';
import { shaderSource } from '../../project/programs';
import { IconButton } from '../controls/buttons';
import { PanelBoundary } from '../controls/PanelBoundary';
import { useApp } from '../state/context';
import { fetchFallback } from '../state/fetch-failures';
import { useAppState, useDocumentKey, useMedia, useProject } from '../state/hooks';
import { Layer } from './Layer';
import { ProblemList } from './ProblemList';
import { ProgramTabs } from './ProgramTabs';
import { ShaderEditor } from './ShaderEditor';
import './CodePanel.css';

const SceneCode = lazy(() => import('./SceneCode').catch(fetchFallback));
const TranslatedCode = lazy(() => import('./TranslatedCode').catch(fetchFallback));

const STAGE_TITLES: Readonly<Record<Stage, string>> = {
  vertex: 'Vertex shader',
  fragment: 'Fragment shader',
};

function StageEditor({ stage, children }: { stage: Stage; children: ReactNode }): ReactNode {
  const source = useAppState(({ history, program }) =>
    shaderSource(history.present.programs[program], stage),
  );
  return (
    <ShaderEditor where={stage} title={STAGE_TITLES[stage]} source={source}>
      {children}
    </ShaderEditor>
  );
}

const TitleBar = ({ title }: { title: string }): ReactNode => (
  <div className="stage">
    <h2>{title}</h2>
  </div>
);

/**
 * Returns the vertex editor's percentage of the height. The `enlarged` stage gets all of it, and the `larger`
 * one most of it.
 */
function shareOfVertex(enlarged: Stage | undefined, larger: string | undefined): number {
  if (enlarged) return enlarged === 'vertex' ? 100 : 0;
  if (larger === undefined) return 50;
  return larger === 'vertex' ? 80 : 20;
}

/** Both editors, one above the other. On a short window the one in use has the room, unless the user says otherwise. */
function BothStages(): ReactNode {
  const { store } = useApp();
  const editors = useGroupRef();
  const [isNarrow, isShort] = [useMedia(NARROW), useMedia(SHORT)];
  const isPresenting = useAppState((state) => state.presenting !== undefined);
  const inUse = useAppState((state) => state.stage);
  const opensOn = useAppState((state) => state.opensOn.stage);
  const [choice, setChoice] = useState<boolean>();
  const enlarged = (choice ?? (isShort && !isNarrow && !isPresenting)) ? inUse : undefined;
  const vertexShare = shareOfVertex(enlarged, opensOn);
  const toggle = (stage: Stage): void => {
    setChoice(enlarged !== stage);
    store.showStage(stage);
  };
  useLayoutEffect(
    () => void editors.current?.setLayout({ vertex: vertexShare, fragment: 100 - vertexShare }),
    [editors, vertexShare],
  );
  const panel = (stage: Stage): ReactNode => (
    <Panel id={stage} minSize={26}>
      <StageEditor stage={stage}>
        <div className="stage">
          <h2>
            {enlarged && enlarged !== stage ? (
              <button className="quiet" onClick={() => store.showStage(stage)}>
                {STAGE_TITLES[stage]}
              </button>
            ) : (
              STAGE_TITLES[stage]
            )}
          </h2>
          <IconButton
            label={enlarged === stage ? 'Share the room again' : `Give the ${stage} shader all the room`}
            icon={enlarged === stage ? Minimize2 : Maximize2}
            run={() => toggle(stage)}
          />
        </div>
      </StageEditor>
    </Panel>
  );
  return (
    <Group groupRef={editors} orientation="vertical" className="fill">
      {panel('vertex')}
      <Separator className="separator" aria-label="Resize" />
      {panel('fragment')}
    </Group>
  );
}

interface CodeProps {
  /** The one shader to show. Without it, both are shown. */
  stage?: Stage;
  /** False where a tab names the shader. */
  hasTitles?: boolean;
  /** False in an embed. */
  hasDialogs?: boolean;
}

/** The program tabs, and the editors or the code that is shown in their place. */
export function Code({ stage: shown, hasTitles = true, hasDialogs = true }: CodeProps): ReactNode {
  const { includes = {} } = useProject();
  const view = useAppState((state) => state.codeView);
  const documentKey = useDocumentKey();
  return (
    <>
      <ProgramTabs />
      <div className="fill layers">
        <Layer isInFront={view.kind === 'shaders'}>
          {shown ? (
            <div className="fill layers">
              {STAGES.map((stage) => (
                <Layer key={stage} isInFront={stage === shown}>
                  <StageEditor stage={stage}>
                    {hasTitles && <TitleBar title={STAGE_TITLES[stage]} />}
                  </StageEditor>
                </Layer>
              ))}
            </div>
          ) : (
            <BothStages />
          )}
        </Layer>
        <Suspense key={documentKey} fallback={<div className="code" />}>
          {view.kind === 'scene' && <SceneCode target={view.target} canPaste={hasDialogs} />}
          {view.kind === 'translated' && <TranslatedCode />}
        </Suspense>
        {view.kind === 'file' && (
          <ShaderEditor where="file" title="Included file" source={includes[view.name]}>
            <TitleBar title="Included file" />
          </ShaderEditor>
        )}
      </div>
    </>
  );
}

export const Problems = (): ReactNode => (
  <PanelBoundary name="The list of problems">
    <ProblemList key={useDocumentKey()} />
  </PanelBoundary>
);

/** The code above the list of problems. */
export function CodePanel(props: CodeProps): ReactNode {
  const panels = useAppState((state) => state.presenting?.panels);
  const presented = STAGES.filter((stage) => panels?.includes(stage));
  return (
    <div className="column code-column">
      <Code stage={presented.length === 1 ? presented[0] : undefined} {...props} />
      <Problems />
    </div>
  );
}
