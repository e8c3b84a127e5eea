import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Still } from './Still';
import './CardPicture.css';

interface Props {
  /** It may give nothing once `isWanted` is false. Keep it with `useCallback`. */
  draw: (isWanted: () => boolean) => Promise<ImageData | undefined>;
}

/** A picture that is drawn when it comes into sight. */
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
      <Still image={image} label="" className="tile-picture" />
    </span>
  );
}
