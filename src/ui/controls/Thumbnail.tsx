import { useEffect, useRef, type ReactNode } from 'react';
import { readThumbnail } from '../../app/thumbnails';
import type { Size } from '../../project/types';
import { isSamePicture, type Frame } from '../../scene/frame';

/** The least time between two looks. Milliseconds. */
const INTERVAL = 300;
/** Twice its size on the page. */
const PIXELS: Size = { width: 128, height: 88 };

/** Follows a frame that may change at any time. It leaves most of the GPU's time to the picture. */
export function Thumbnail({ label, frame }: { label: string; frame: () => Frame | undefined }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const latest = useRef(frame);
  useEffect(() => void (latest.current = frame));
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    let isMounted = true;
    let shown: Frame | undefined;
    const look = async (): Promise<void> => {
      const [start, next] = [performance.now(), latest.current()];
      const image = next && !isSamePicture(next, shown) ? await readThumbnail(next, PIXELS) : undefined;
      if (image && canvas.current) {
        Object.assign(canvas.current, { width: image.width, height: image.height })
          .getContext('2d')
          ?.putImageData(image, 0, 0);
        shown = next;
      }
      if (isMounted)
        timer = setTimeout(
          () => void look(),
          shown ? INTERVAL + 4 * (performance.now() - start) : INTERVAL / 4,
        );
    };
    timer = setTimeout(() => void look());
    return () => {
      isMounted = false;
      clearTimeout(timer);
    };
  }, []);
  return <canvas ref={canvas} className="thumbnail" role="img" aria-label={label} width={1} height={1} />;
}
