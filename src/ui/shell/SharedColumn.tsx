import * as Tabs from '@radix-ui/react-tabs';
import type { ReactNode } from 'react';
import { stageInUse, type Tab } from '../../app/state/view-state';
import type { Stage } from '../../glsl/diagnostic';
import { PanelBoundary } from '../controls/PanelBoundary';
import { Code, Problems } from '../editor/CodePanel';
import { Layer } from '../editor/Layer';
import { Variables } from '../inspector/Variables';
import { useViewer } from '../state/context';
import { useAppState, useDocumentKey } from '../state/hooks';
import { INSPECTOR, STAGE_LABELS } from './panels';

/** The tab of code that is not one of the two shaders. It is there while that code is open. */
const OTHER_CODE = 'Code';

/** These keys open the tab that they move to. The focus alone does not, as a closing dialog gives it back to the old tab. */
const MOVING_KEYS = /^(Arrow(Left|Right)|Home|End)$/;

/** The code and the inspector as tabs of one column, above the problems. `stages` are the shaders that have a tab. */
export function SharedColumn({ stages }: { stages: readonly Stage[] }): ReactNode {
  const { store } = useViewer();
  const documentKey = useDocumentKey();
  const panels: Partial<Record<Tab, ReactNode>> = { ...INSPECTOR, Variables: <Variables /> };
  const labels = Object.keys(panels) as Tab[];
  const stage = useAppState((state) => stages.find((other) => other === stageInUse(state)) ?? stages[0]);
  const codeTab = useAppState(({ codeView }) => (codeView.kind === 'shaders' ? stage : OTHER_CODE));
  const panel = useAppState((state) =>
    state.front === 'inspector' ? (labels.find((label) => label === state.panel) ?? labels[0]) : undefined,
  );
  const show = (tab: string): void => {
    const chosen = stages.find((other) => other === tab);
    if (chosen) store.showStage(chosen);
    else store.showPanel(tab as Tab);
  };
  return (
    <Tabs.Root
      className="column code-column shared-column"
      value={panel ?? codeTab}
      onValueChange={show}
      activationMode="manual"
    >
      <Tabs.List className="bar">
        {[...stages, ...(codeTab === OTHER_CODE ? [OTHER_CODE] : []), ...labels].map((tab) => (
          <Tabs.Trigger
            key={tab}
            className="tab"
            value={tab}
            onKeyUp={({ key }) => MOVING_KEYS.test(key) && tab !== (panel ?? codeTab) && show(tab)}
          >
            {tab in STAGE_LABELS ? STAGE_LABELS[tab as Stage] : tab}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      <div className="fill layers">
        <Layer isInFront={!panel}>
          <Tabs.Content forceMount className="column" value={codeTab} tabIndex={-1}>
            <Code stage={stage} hasTitles={false} />
          </Tabs.Content>
        </Layer>
        {panel && (
          <Tabs.Content key={`${documentKey} ${panel}`} className="scroll inspector" value={panel}>
            <PanelBoundary name={`The ${panel} tab`}>{panels[panel]}</PanelBoundary>
          </Tabs.Content>
        )}
      </div>
      <Problems />
    </Tabs.Root>
  );
}
