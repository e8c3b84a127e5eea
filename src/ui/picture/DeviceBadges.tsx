import { useEffect, useRef, type ReactNode } from 'react';
import { useViewer } from '../state/context';
import { showDeviceBadges } from '../viewport/device-badges';

export function DeviceBadges(): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const viewer = useViewer();
  useEffect(() => {
    const showing = new AbortController();
    if (host.current) showDeviceBadges(viewer, host.current, showing.signal);
    return () => showing.abort();
  }, [viewer]);
  return <div ref={host} />;
}
