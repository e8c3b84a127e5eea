import { createElement, lazy, Suspense, useEffect, type ReactNode } from 'react';
import { focusCode } from '../../app/commands/focus';
import { Notices } from '../controls/Notices';
import { PanelBoundary } from '../controls/PanelBoundary';
import { useViewer } from '../state/context';
import { fetchFallback } from '../state/fetch-failures';
import { useAppState } from '../state/hooks';
import { Announcer } from './Announcer';
import { Dialogs } from './Dialogs';
import { KeyRow } from './KeyRow';
import { PresenterBar } from './PresenterBar';
import { TopBar } from './TopBar';
import { useNoticePlace } from './use-notice-place';
import { Workspace } from './Workspace';
import '../theme/projector.css';
import './Shell.css';

const CLASS_BARS = {
  host: lazy(() => import('../class/HostBar').catch(fetchFallback)),
  student: lazy(() => import('../class/StudentBar').catch(fetchFallback)),
};

export function Shell(): ReactNode {
  const { store } = useViewer();
  const presenting = useAppState((state) => state.presenting);
  const classRole = useAppState((state) => state.classRole);
  // An open dialog shows the notices itself, because nothing outside it can be reached.
  const showsNotices = useAppState((state) => state.dialog === undefined);
  useNoticePlace();
  useEffect(
    () => void document.documentElement.classList.toggle('presenting', presenting !== undefined),
    [presenting],
  );
  return (
    <div className="column">
      <nav aria-label="Skip">
        <button className="primary skip" onClick={() => focusCode(store)}>
          Skip to the code. Alt+J goes from part to part
        </button>
      </nav>
      <PanelBoundary name="The top bar">
        {presenting ? <PresenterBar presenting={presenting} /> : <TopBar />}
      </PanelBoundary>
      <PanelBoundary name="The class’s bar">
        <Suspense>{classRole && createElement(CLASS_BARS[classRole])}</Suspense>
      </PanelBoundary>
      <PanelBoundary name="The workspace">
        <Workspace />
      </PanelBoundary>
      <KeyRow />
      {showsNotices && <Notices />}
      <Dialogs />
      <Announcer />
    </div>
  );
}
