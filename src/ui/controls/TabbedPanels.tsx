import * as Tabs from '@radix-ui/react-tabs';
import type { ReactNode } from 'react';
import type { Tab } from '../../app/state/view-state';
import { useViewer } from '../state/context';
import { useAppState, useDocumentKey } from '../state/hooks';
import { PanelBoundary } from './PanelBoundary';

/** Shows one of `panels`, whose keys are the tabs' labels. The first tab is open by default. */
export function TabbedPanels({ panels }: { panels: Partial<Record<Tab, ReactNode>> }): ReactNode {
  const { store } = useViewer();
  const documentKey = useDocumentKey();
  const labels = Object.keys(panels) as Tab[];
  const open = useAppState((state) => labels.find((label) => label === state.panel) ?? labels[0]);
  return (
    <Tabs.Root
      className="column"
      value={open}
      onValueChange={(panel) => store.showPanel(labels.find((label) => label === panel))}
    >
      <TabList labels={labels} />
      {labels.map((label) => (
        <Tabs.Content
          key={label === 'Code' ? label : `${documentKey} ${label}`}
          className="scroll"
          value={label}
        >
          <PanelBoundary name={`The ${label} tab`}>{panels[label]}</PanelBoundary>
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}

export function TabList({ labels }: { labels: readonly Tab[] }): ReactNode {
  return (
    <Tabs.List className="bar">
      {labels.map((label) => (
        <Tabs.Trigger key={label} className="tab" value={label}>
          {label}
        </Tabs.Trigger>
      ))}
    </Tabs.List>
  );
}
