import type { CSSProperties, ReactNode } from 'react';
import './ImageCanvas.css';

/** A canvas that shows `image`. It is blank while there is no image. */
export function ImageCanvas({
  image,
  label,
  className,
  style,
}: {
  image: ImageData | undefined;
  label: string;
  className: string;
  style?: CSSProperties;
}): ReactNode {
  const draw = (canvas: HTMLCanvasElement | null): void =>
    image && canvas?.getContext('2d')?.putImageData(image, 0, 0);
  return (
    <canvas
      ref={draw}
      className={className}
      style={style}
      role="img"
      aria-label={label}
      width={image?.width ?? 16}
      height={image?.height ?? 10}
    />
  );
}
