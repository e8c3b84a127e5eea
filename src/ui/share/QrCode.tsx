import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { encode } from 'uqr';
import './QrCode.css';

/** The most bytes that a QR code can hold. */
export const QR_CAPACITY = 2953;

/** How much smaller a code may be drawn, to give each of its squares a whole number of pixels. */
const LEAST_SHARE = 0.85;

/** Returns the view box that centres a code in its element. Squares of uneven width make a dense code hard to scan. */
function viewBoxOf(size: number, { width, height }: DOMRectReadOnly): string | undefined {
  const room = Math.min(width, height) * devicePixelRatio;
  const square = Math.floor(room / size);
  if (!square || square * size < LEAST_SHARE * room) return undefined;
  const sides = [width, height].map((side) => (side * devicePixelRatio) / square);
  return [...sides.map((side) => (size - side) / 2), ...sides].join(' ');
}

/** A QR code, black on white in both themes, as scanners expect. A click makes it fill the screen. */
export function QrCode({ text, children }: { text: string; children?: ReactNode }): ReactNode {
  const [isLarge, setLarge] = useState(false);
  const { size, path } = useMemo(() => {
    const { size: side, data } = encode(text, { border: 4, boostEcc: true });
    const squares = data.flatMap((row, y) =>
      row.flatMap((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : [])),
    );
    return { size: side, path: squares.join('') };
  }, [text]);
  const svg = useRef<SVGSVGElement>(null);
  const [box, setBox] = useState<DOMRectReadOnly>();
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setBox(contentRect));
    if (svg.current) observer.observe(svg.current);
    return () => observer.disconnect();
  }, []);
  const viewBox = (isLarge && box && viewBoxOf(size, box)) || `0 0 ${size} ${size}`;
  return (
    <button className="qr" aria-pressed={isLarge} onClick={() => setLarge(!isLarge)}>
      <svg ref={svg} role="img" aria-label="QR code" viewBox={viewBox} shapeRendering="crispEdges">
        <rect width={size} height={size} fill="#fff" />
        <path d={path} />
      </svg>
      {isLarge && children}
      <small>{isLarge ? 'Make it small' : 'Fill the screen'}</small>
    </button>
  );
}
