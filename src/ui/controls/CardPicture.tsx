import { useEffect, useRef, useState, type ReactNode } from 'react';
import { ImageCanvas } from './ImageCanvas';
import './CardPicture.css';

interface Props {
  /** Draws the picture. It may return undefined once `isWanted` returns false. Memoize it with `useCallback`. */
  draw: (isWanted: () => boolean) => Promise<ImageData | undefined>;
}

/** A card's picture, which is drawn when it scrolls into view. */
export function CardPicture({ draw }: Props): ReactNode {
  const host = useRef<HTMLSpanElement>(null);
  const [image, setImage] = useState<ImageData>();
  useEffect(() => {
    let isInSight = false;
    const watcher = new IntersectionObserver((entries) => {
      isInSight = entries[entries.length - 1].isIntersecting;
      if (isInSight) void draw(() => isInSight).then((drawn) => drawn && setImage(drawn));
    });
    if (host.current) watcher.observe(host.current);
    return () => {
      isInSight = false;
      watcher.disconnect();
    };
  }, [draw]);
  return (
    <span ref={host} aria-hidden>
      <ImageCanvas image={image} label="" className="tile-picture" />
    </span>
  );
}
