import type { ReactNode } from 'react';
import { depthCurve, depthPoint, type DepthPoint } from '../../explain/depth-curve';
import { pathThrough } from '../../guides/marks';
import { clamp, roundTo, significant } from '../../math/scalar';
import type { Evaluator } from '../../scene/evaluator';
import { useTrace } from './use-trace';
import './DepthPlot.css';

const [WIDTH, HEIGHT] = [200, 124];
const AREA = { left: 26, right: 190, top: 20, bottom: 104 };

const short = (x: number): string => String(significant(roundTo(x, 9), 3)).replace('-', '−');

/** Plots NDC depth against distance from the eye, and marks the picked vertex on the curve. */
export function DepthPlot({ evaluator }: { evaluator: Evaluator }): ReactNode {
  const traced = useTrace();
  const curve = depthCurve(evaluator);
  if (!curve.length) return <small>The projection encloses no volume, so it has no depth to plot.</small>;
  const [near, far] = [curve[0], curve[curve.length - 1]];
  const [low, high] = [Math.min(near.depth, far.depth), Math.max(near.depth, far.depth)];
  const place = ({ distance, depth }: DepthPoint): number[] => [
    AREA.left +
      (AREA.right - AREA.left) *
        clamp((distance - near.distance) / (far.distance - near.distance), -0.04, 1.04),
    AREA.bottom + (AREA.top - AREA.bottom) * clamp((depth - low) / (high - low), -0.04, 1.04),
  ];
  const vertex = traced?.ok ? depthPoint(traced.value.evaluator, traced.value.trace) : undefined;
  const [x, y] = vertex ? place(vertex) : [];
  const hasVertex = vertex && Number.isFinite(x + y);
  const caption = hasVertex
    ? `z ${short(vertex.depth)} at distance ${short(vertex.distance)}`
    : 'NDC z against distance';
  return (
    <svg
      className="depth-plot"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label={`Depth plot: ${caption}`}
    >
      <path className="axis" d={`M${AREA.left} ${AREA.top}V${AREA.bottom}H${AREA.right}`} />
      <path className="curve" d={pathThrough(curve.map(place))} />
      <text x={AREA.left} y={11}>
        {caption}
      </text>
      {[high, low].map((depth, i) => (
        <text key={i} x={AREA.left - 5} y={(i ? AREA.bottom : AREA.top) + 4} textAnchor="end">
          {short(depth)}
        </text>
      ))}
      <text x={AREA.left} y={HEIGHT - 5}>
        near {short(near.distance)}
      </text>
      <text x={AREA.right} y={HEIGHT - 5} textAnchor="end">
        far {short(far.distance)}
      </text>
      {hasVertex && (
        <path className="axis" strokeDasharray="2 3" d={`M${AREA.left} ${y}H${x}V${AREA.bottom}`} />
      )}
      {hasVertex && <circle cx={x} cy={y} r={3.5} />}
    </svg>
  );
}
