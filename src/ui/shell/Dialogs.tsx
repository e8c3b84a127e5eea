import { createElement, lazy, Suspense, type ComponentType, type ReactNode } from 'react';
import { ErrorBoundary, getErrorMessage } from 'react-error-boundary';
import type { DialogName } from '../../app/state/app-state';
import type { Store } from '../../app/state/store';
import type { DialogProps } from '../controls/Modal';
import { useViewer } from '../state/context';
import { useAppState } from '../state/hooks';
import { unfetched } from '../state/unfetched';

const DIALOGS: Readonly<Record<DialogName, ComponentType<DialogProps>>> = {
  palette: lazy(() => import('./Palette').catch(unfetched)),
  gallery: lazy(() => import('../course/Gallery').catch(unfetched)),
  reference: lazy(() => import('../course/Reference').catch(unfetched)),
  tour: lazy(() => import('../course/Tour').catch(unfetched)),
  'hand-ins': lazy(() => import('../exercise/HandIns').catch(unfetched)),
  library: lazy(() => import('../library/Library').catch(unfetched)),
  history: lazy(() => import('../library/History').catch(unfetched)),
  paste: lazy(() => import('../scene/PasteDialog').catch(unfetched)),
  share: lazy(() => import('../share/Share').catch(unfetched)),
  class: lazy(() => import('../class/ClassDialog').catch(unfetched)),
  join: lazy(() => import('../class/Join').catch(unfetched)),
  compare: lazy(() => import('../class/Compare').catch(unfetched)),
  export: lazy(() => import('../share/Export').catch(unfetched)),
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
