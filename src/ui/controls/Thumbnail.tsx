import { useEffect, useRef, type ReactNode } from 'react';
import type { Project, Size } from '../../project/types';
import { isSamePicture, type Frame } from '../../scene/frame';
import { useApp } from '../state/context';

/** Milliseconds: how soon an edit shows, and the least time between two pictures of something that moves. */
const POLL = 100;
const INTERVAL = 300;
/** Twice its size on the page. */
const PIXELS: Size = { width: 128, height: 88 };

/** Follows a frame that may change at any time. It leaves most of the GPU's time to the picture. */
export function Thumbnail({ label, frame }: { label: string; frame: () => Frame | undefined }): ReactNode {
  const { store, thumbnails } = useApp();
  const canvas = useRef<HTMLCanvasElement>(null);
  const latest = useRef(frame);
  useEffect(() => void (latest.current = frame));
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    let isMounted = true;
    let shown: { frame: Frame; project: Project; until: number } | undefined;
    const look = async (): Promise<void> => {
      const [start, project] = [performance.now(), store.project()];
      const next = shown?.project === project && start < shown.until ? undefined : latest.current();
      const image =
        next && !isSamePicture(next, shown?.frame) ? await thumbnails.read(next, PIXELS) : undefined;
      if (next && image && canvas.current) {
        Object.assign(canvas.current, { width: image.width, height: image.height })
          .getContext('2d')
          ?.putImageData(image, 0, 0);
        shown = {
          frame: next,
          project,
          until: performance.now() + INTERVAL + 2 * (performance.now() - start),
        };
      }
      if (isMounted) timer = setTimeout(() => void look(), POLL);
    };
    timer = setTimeout(() => void look());
    return () => {
      isMounted = false;
      clearTimeout(timer);
    };
  }, [store, thumbnails]);
  return <canvas ref={canvas} className="thumbnail" role="img" aria-label={label} width={1} height={1} />;
}
