import { createElement, lazy, Suspense, type ComponentType, type ReactNode } from 'react';
import { ErrorBoundary, getErrorMessage } from 'react-error-boundary';
import type { DialogName } from '../../app/state/app-state';
import type { Store } from '../../app/state/store';
import type { DialogProps } from '../controls/Modal';
import { useViewer } from '../state/context';
import { fetchFallback } from '../state/fetch-failures';
import { useAppState } from '../state/hooks';

const DIALOGS: Readonly<Record<DialogName, ComponentType<DialogProps>>> = {
  palette: lazy(() => import('./Palette').catch(fetchFallback)),
  gallery: lazy(() => import('../course/Gallery').catch(fetchFallback)),
  reference: lazy(() => import('../course/Reference').catch(fetchFallback)),
  tour: lazy(() => import('../course/Tour').catch(fetchFallback)),
  'hand-ins': lazy(() => import('../exercise/HandIns').catch(fetchFallback)),
  library: lazy(() => import('../library/Library').catch(fetchFallback)),
  history: lazy(() => import('../library/History').catch(fetchFallback)),
  paste: lazy(() => import('../scene/PasteDialog').catch(fetchFallback)),
  share: lazy(() => import('../share/Share').catch(fetchFallback)),
  'problem-report': lazy(() => import('../share/ProblemReportDialog').catch(fetchFallback)),
  class: lazy(() => import('../class/ClassDialog').catch(fetchFallback)),
  join: lazy(() => import('../class/Join').catch(fetchFallback)),
  compare: lazy(() => import('../class/Compare').catch(fetchFallback)),
  export: lazy(() => import('../share/Export').catch(fetchFallback)),
};

function closeAfterFault(store: Store, error: unknown): void {
  store.showDialog(undefined);
  store.notify(
    `That dialog has stopped, through a fault in Clipspace: ${getErrorMessage(error)}. Your work is safe.`,
  );
}

export function Dialogs(): ReactNode {
  const { store } = useViewer();
  const name = useAppState((state) => state.dialog);
  return (
    <ErrorBoundary fallback={null} resetKeys={[name]} onError={(error) => closeAfterFault(store, error)}>
      <Suspense>
        {name && createElement(DIALOGS[name], { onClose: () => store.showDialog(undefined) })}
      </Suspense>
    </ErrorBoundary>
  );
}
