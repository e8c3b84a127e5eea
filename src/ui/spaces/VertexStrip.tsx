import { Fragment, useState, type ReactNode } from 'react';
import { LABELS } from '../../app/actions/labels';
import { goToSpace } from '../../app/actions/spaces-actions';
import type { Traced } from '../../app/inspecting/tracing';
import { valueOf } from '../../app/state/tween';
import { clippedBecause, ndcToPixel, shaderDiffers } from '../../explain/trace';
import { mapPoint, type Matrix } from '../../math/matrix';
import { clamp } from '../../math/scalar';
import { divided, type Vector } from '../../math/vector';
import { SPACES } from '../../project/types';
import { countOf } from '../../scene/counts';
import type { Evaluator } from '../../scene/evaluator';
import { firstMesh } from '../../scene/instances';
import { MatrixGrid } from '../controls/MatrixGrid';
import { formatNumber, NumberField } from '../controls/NumberField';
import { useViewer } from '../state/context';
import { useSelected } from '../state/hooks';
import { useTrace } from './use-trace';
import './VertexStrip.css';

/** The transform between each space and the next. */
const LINKS = [
  { sign: 'M', name: 'model' },
  { sign: 'V', name: 'view' },
  { sign: 'P', name: 'projection' },
  { sign: '÷w', name: 'divide by w' },
  { sign: 'vp', name: 'viewport' },
] as const;
const DIVIDE = 3;

function Numbers({
  values,
  className,
  decimals,
}: {
  values: Vector;
  className?: string;
  decimals: (index: number) => number;
}): ReactNode {
  return (
    <span className={`numbers ${className ?? ''}`}>
      {values.map((value, i) => (
        <span key={i}>
          {Number.isFinite(value) ? formatNumber(Math.abs(value) < 1e-6 ? 0 : value, decimals(i)) : '–'}
        </span>
      ))}
    </span>
  );
}

function linkMatrix({ evaluator }: Traced, address: string, link: number): Matrix {
  if (link > DIVIDE) return ndcToPixel(evaluator, evaluator.view.rectangle);
  return evaluator.matrix((['model', 'view', 'projection'] as const)[link], evaluator.graph.find(address));
}

function LinkCard({ traced, address, link }: { traced: Traced; address: string; link: number }): ReactNode {
  const { name } = LINKS[link];
  const { shader, ndc } = traced.trace;
  return (
    <div className="link-card">
      <code data-token={name}>{name}</code>
      {link === DIVIDE ? (
        <code>
          {ndc
            .map(
              (x, i) =>
                `${'xyz'[i]} / w = ${formatNumber(shader[i])} / ${formatNumber(shader[3])} = ${formatNumber(x)}`,
            )
            .join('\n')}
        </code>
      ) : (
        <MatrixGrid label={`${name} of the vertex`} data={linkMatrix(traced, address, link)} rows={4} />
      )}
    </div>
  );
}

function Cards({ traced, address }: { traced: Traced; address: string }): ReactNode {
  const { store } = useViewer();
  const [open, setOpen] = useState<number>();
  const { trace, evaluator } = traced;
  const differs = shaderDiffers(trace);
  const ndc = divided(trace.clip);
  const real = [trace.object, trace.world, trace.eye, trace.shader, trace.ndc, trace.pixel];
  const expected = differs
    ? [
        undefined,
        undefined,
        undefined,
        trace.clip,
        ndc,
        mapPoint(ndcToPixel(evaluator, evaluator.view.rectangle), ndc),
      ]
    : [];
  const at = Math.round(valueOf(store.getState().space));
  return (
    <>
      <div className="cards">
        {SPACES.map((space, i) => {
          const title = space === 'screen' ? 'Pixel' : LABELS.space[space];
          const decimals = (index: number): number =>
            space === 'screen' && index < 2 ? 1 : Math.abs(real[i][index]) >= 100 ? 1 : 2;
          const [other, link] = [expected.at(i), LINKS.at(i)];
          return (
            <Fragment key={space}>
              <button
                className="card"
                aria-label={`${title} coordinates`}
                aria-current={i === at}
                onClick={() => goToSpace(store, i)}
              >
                <small>{title}</small>
                <span className="columns">
                  {other && <Numbers values={other} className="warning" decimals={decimals} />}
                  <Numbers values={real[i]} decimals={decimals} />
                </span>
              </button>
              {link && (
                <button
                  className="quiet link"
                  aria-label={`Show the ${link.name}`}
                  title={link.name}
                  aria-pressed={open === i}
                  onClick={() => setOpen(open === i ? undefined : i)}
                >
                  <b data-token={link.name}>{link.sign}</b>›
                </button>
              )}
            </Fragment>
          );
        })}
      </div>
      {open !== undefined && <LinkCard traced={traced} address={address} link={open} />}
    </>
  );
}

/** Shows the picked vertex's coordinates in each space. */
export function VertexStrip({ evaluator }: { evaluator: Evaluator }): ReactNode {
  const { store } = useViewer();
  const instance = useSelected();
  const { vertex, gpuInstance = 0 } = store.getState();
  const traced = useTrace();
  if (!instance || vertex === undefined) {
    const first = instance?.mesh ? instance : firstMesh(evaluator.graph);
    return (
      <div className="strip row">
        <small className="name">
          {first
            ? 'Click a mesh to follow one of its vertices through every space.'
            : 'Give a node a mesh, and its vertices can be followed here.'}
        </small>
        {first && <button onClick={() => store.select(first.address, { vertex: 0 })}>Pick a vertex</button>}
      </div>
    );
  }
  const last = instance.mesh ? evaluator.mesh(instance.mesh).vertices - 1 : 0;
  const owner = instance.instancedBy;
  const clipped = traced?.ok && clippedBecause(traced.value.evaluator, traced.value.trace);
  return (
    <div className="strip" role="region" aria-label="Vertex">
      <div className="row wrap strip-title">
        <span>
          Vertex{' '}
          <NumberField
            label="Vertex number"
            value={vertex}
            step={1}
            onChange={(x) => store.pickVertex(clamp(Math.round(x), 0, last))}
          />{' '}
          {owner?.node.instances !== undefined && (
            <>
              of instance{' '}
              <NumberField
                label="Instance number"
                value={gpuInstance}
                step={1}
                onChange={(x) => {
                  const instances = countOf(evaluator, owner, 'instances', owner);
                  store.select(instance.address, {
                    gpuInstance: Math.max(0, Math.min(Math.round(x), instances - 1)),
                  });
                }}
              />{' '}
            </>
          )}
          of “{instance.address}”
        </span>
        {traced?.ok && shaderDiffers(traced.value.trace) && (
          <span>
            Differs: <span className="warning">by the matrices</span> on the left, from the shader on the
            right.
          </span>
        )}
        {clipped && <span>Clipped: {clipped}.</span>}
      </div>
      {traced?.ok ? (
        <Cards traced={traced.value} address={instance.address} />
      ) : (
        <small>{traced?.message}</small>
      )}
    </div>
  );
}
