import { useMemo, useState, type ReactNode } from 'react';
import { encode } from 'uqr';
import './QrCode.css';

/** The most bytes that a QR code can hold. */
export const QR_CAPACITY = 2953;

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
  return (
    <button className="qr" aria-pressed={isLarge} onClick={() => setLarge(!isLarge)}>
      <svg role="img" aria-label="QR code" viewBox={`0 0 ${size} ${size}`} shapeRendering="crispEdges">
        <rect width={size} height={size} fill="#fff" />
        <path d={path} />
      </svg>
      {isLarge && children}
      <small>{isLarge ? 'Make it small' : 'Fill the screen'}</small>
    </button>
  );
}
