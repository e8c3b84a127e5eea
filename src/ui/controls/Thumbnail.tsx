import { useEffect, useRef, useState, type ReactNode } from 'react';
import { debounced } from '../../base/scheduling';
import type { Project, Size } from '../../project/types';
import { isSamePicture, type Frame } from '../../scene/frame';
import { useApp } from '../state/context';
import { ImageCanvas } from './ImageCanvas';

/** The time between two checks for a new frame, in milliseconds. An edit shows after at most this long. */
const POLL_INTERVAL = 100;
/** The least time between two pictures of an animation, in milliseconds. */
const ANIMATION_INTERVAL = 300;
/** The size of the image in pixels, which is twice its size on the page. */
const IMAGE_SIZE: Size = { width: 128, height: 88 };

/** Shows a small picture of a frame that may change at any time. It leaves most GPU time to the main picture. */
export function Thumbnail({ label, frame }: { label: string; frame: () => Frame | undefined }): ReactNode {
  const { store, thumbnails } = useApp();
  const [image, setImage] = useState<ImageData>();
  const latest = useRef(frame);
  useEffect(() => void (latest.current = frame));
  useEffect(() => {
    let isMounted = true;
    let shown: { frame: Frame; project: Project; until: number } | undefined;
    const refresh = async (): Promise<void> => {
      const [start, project] = [performance.now(), store.project()];
      const next = shown?.project === project && start < shown.until ? undefined : latest.current();
      if (!next || isSamePicture(next, shown?.frame)) return;
      const drawn = await thumbnails.read(next, IMAGE_SIZE);
      if (!drawn) return;
      setImage(drawn);
      const end = performance.now();
      shown = { frame: next, project, until: end + ANIMATION_INTERVAL + 2 * (end - start) };
    };
    const poll = debounced(async () => {
      await refresh();
      if (isMounted) poll();
    }, POLL_INTERVAL);
    poll(0);
    return () => {
      isMounted = false;
      poll.cancel();
    };
  }, [store, thumbnails]);
  return <ImageCanvas image={image} label={label} className="thumbnail" />;
}
