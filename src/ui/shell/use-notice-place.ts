import { useLayoutEffect } from 'react';
import { useAppState } from '../state/hooks';

/** The least width of a notice, where the window allows it, and its gap to what is around it. Pixels. */
const MIN_WIDTH = 360;
const GAP = 6;

/** Keeps the notices over the picture and above its status, where they hide neither that nor the code's problems. */
export function useNoticePlace(): void {
  const notice = useAppState((state) => state.notice);
  const layout = useAppState((state) => state.layout);
  const dialog = useAppState((state) => state.dialog);
  useLayoutEffect(() => {
    const [notices, picture, status] = ['#root > * > .notices', '.picture', '.badges'].map((selector) =>
      document.querySelector<HTMLElement>(selector),
    );
    if (notice === undefined || !notices || !picture || !status) return;
    const place = (): void => {
      if (!status.isConnected) return notices.removeAttribute('style');
      const { left, width } = picture.getBoundingClientRect();
      const room = Math.min(Math.max(width, MIN_WIDTH), innerWidth, 620) - 2 * GAP;
      notices.style.maxWidth = `${room}px`;
      notices.style.left = `${Math.max(left + width / 2, room / 2 + GAP)}px`;
      notices.style.top = `${Math.max(0, status.getBoundingClientRect().top - notices.offsetHeight)}px`;
      notices.style.bottom = 'auto';
    };
    const observer = new ResizeObserver(place);
    for (const element of [notices, picture, status, status.parentElement ?? status])
      observer.observe(element);
    place();
    return () => {
      observer.disconnect();
      notices.removeAttribute('style');
    };
  }, [notice, layout, dialog]);
}
