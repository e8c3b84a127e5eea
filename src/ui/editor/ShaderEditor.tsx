import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useApp, usePanelUpdates } from '../state/context';
import type { AttachEditor } from './editors';
import type { Where } from './texts';

/** Shows the plain text until Monaco has loaded, which starts after the first picture. */
export function ShaderEditor({
  where,
  title,
  source,
  children,
}: {
  where: Where;
  title: string;
  source: string;
  /** The title bar. */
  children?: ReactNode;
}): ReactNode {
  const app = useApp();
  const { store } = app;
  const updates = usePanelUpdates();
  const host = useRef<HTMLDivElement>(null);
  const [editors, setEditors] = useState<{ attach: AttachEditor }>();
  useEffect(() => {
    app.frameLoop.firstPicture
      .then(() => import('./editors'))
      .then(
        ({ editorsOf }) => setEditors({ attach: editorsOf(app) }),
        () => app.store.notify('The editor could not be loaded. Check the connection, and reload.'),
      );
  }, [app]);
  useEffect(
    () => (host.current ? editors?.attach(host.current, where, updates) : undefined),
    [editors, where, updates],
  );
  // The editor in use may get more room, which must wait until the pointer is up.
  const markInUse = (): void => {
    const { stage, front } = store.getState();
    if (where !== 'file' && !store.isDragging() && (stage !== where || front !== 'code'))
      store.showStage(where);
  };
  return (
    <div className="column" role="region" aria-label={title}>
      {children}
      {editors ? (
        <div className="code monaco-component" ref={host} onFocus={markInUse} onClick={markInUse} />
      ) : (
        <pre className="code">{source}</pre>
      )}
    </div>
  );
}
