import { createElement, lazy, Suspense, useEffect, type ReactNode } from 'react';
import { focusCode } from '../../app/commands/focus';
import { Guarded } from '../controls/Guarded';
import { Notices } from '../controls/Notices';
import { useAppState } from '../state/hooks';
import { unfetched } from '../state/unfetched';
import { Announcer } from './Announcer';
import { Dialogs } from './Dialogs';
import { PresenterBar } from './PresenterBar';
import { TopBar } from './TopBar';
import { Workspace } from './Workspace';
import '../theme/projector.css';
import './Shell.css';

const CLASS_BARS = {
  host: lazy(() => import('../class/HostBar').catch(unfetched)),
  student: lazy(() => import('../class/StudentBar').catch(unfetched)),
};

export function Shell(): ReactNode {
  const presenting = useAppState((state) => state.presenting);
  const classRole = useAppState((state) => state.classRole);
  // A dialog shows them itself, where they can be reached.
  const showsNotices = useAppState((state) => state.dialog === undefined);
  useEffect(
    () => void document.documentElement.classList.toggle('presenting', presenting !== undefined),
    [presenting],
  );
  return (
    <div className="column">
      <nav aria-label="Skip">
        <button className="primary skip" onClick={focusCode}>
          Skip to the code. Alt+J goes from part to part
        </button>
      </nav>
      <Guarded name="The top bar">
        {presenting ? <PresenterBar presenting={presenting} /> : <TopBar />}
      </Guarded>
      <Guarded name="The class’s bar">
        <Suspense>{classRole && createElement(CLASS_BARS[classRole])}</Suspense>
      </Guarded>
      <Guarded name="The workspace">
        <Workspace />
      </Guarded>
      {showsNotices && <Notices />}
      <Dialogs />
      <Announcer />
    </div>
  );
}
