import * as Tabs from '@radix-ui/react-tabs';
import type { ReactNode } from 'react';
import { store } from '../../app/state/store';
import { tabNamed, type Tab } from '../../app/state/view-state';
import { useApp } from '../hooks';
import { Guarded } from './Guarded';

/** Panels by their tabs' labels. The first starts open. */
export function TabbedPanels({ panels }: { panels: Partial<Record<Tab, ReactNode>> }): ReactNode {
  const labels = Object.keys(panels) as Tab[];
  const open = useApp((state) => labels.find((label) => label === state.panel) ?? labels[0]);
  return (
    <Tabs.Root
      className="column"
      value={open}
      onValueChange={(panel) => store.setState({ panel: tabNamed(panel) })}
    >
      <Tabs.List className="bar">
        {labels.map((label) => (
          <Tabs.Trigger key={label} className="tab" value={label}>
            {label}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {labels.map((label) => (
        <Tabs.Content key={label} className="scroll" value={label}>
          <Guarded name={`The ${label} tab`}>{panels[label]}</Guarded>
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
