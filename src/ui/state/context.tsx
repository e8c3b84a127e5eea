import { createContext, useContext, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import type { App } from '../../app/assembly/app';
import type { Viewer } from '../../app/assembly/viewer';
import { PanelUpdates } from './panel-updates';

/**
 * The services that the components of one page receive. An embed's sliders and an exported page have only the
 * viewer.
 */
interface Page {
  viewer: Viewer;
  app: App | undefined;
  updates: PanelUpdates;
}

const PageContext = createContext<Page | undefined>(undefined);

export function mount(host: HTMLElement, viewer: Viewer, app: App | undefined, panels: ReactNode): void {
  const page = { viewer, app, updates: new PanelUpdates(viewer, app?.tracer) };
  createRoot(host).render(<PageContext value={page}>{panels}</PageContext>);
}

function usePage(): Page {
  const page = useContext(PageContext);
  if (!page) throw new Error('This component was not put on the page by mount.');
  return page;
}

export const useViewer = (): Viewer => usePage().viewer;

export const usePanelUpdates = (): PanelUpdates => usePage().updates;

export function useApp(): App {
  const { app } = usePage();
  if (!app) throw new Error('This component needs the whole app, and the page has only a viewer.');
  return app;
}
