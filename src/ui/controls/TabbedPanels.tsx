import * as Tabs from '@radix-ui/react-tabs';
import type { ReactNode } from 'react';

/** Panels by their tabs' labels. The first starts open. */
export function TabbedPanels({ panels }: { panels: Record<string, ReactNode> }): ReactNode {
  const labels = Object.keys(panels);
  return (
    <Tabs.Root className="column" defaultValue={labels[0]}>
      <Tabs.List className="bar">
        {labels.map((label) => (
          <Tabs.Trigger key={label} className="tab" value={label}>
            {label}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {labels.map((label) => (
        <Tabs.Content key={label} className="scroll" value={label}>
          {panels[label]}
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
