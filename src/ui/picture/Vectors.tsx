import { X } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { MarksLayer } from '../../app/drawing/marks-layer';
import { angleOf, angleText, type VectorAngle } from '../../app/inspecting/vector-angle';
import type { ShownVector } from '../../app/inspecting/vector-state';
import { inkOf, vectorsInResult, vectorsInSpaces } from '../../app/inspecting/vector-views';
import { valuesText } from '../../assist/value-text';
import type { MarkGroup } from '../../guides/marks';
import { IconButton } from '../controls/buttons';
import { SpaceNote } from '../controls/SpaceNote';
import { useApp } from '../state/context';
import { useAppState } from '../state/hooks';
import './Vectors.css';

/** Draws the selected and the kept vectors over one view. React only gives the marks their place. */
export function VectorArrows({ view }: { view: 'result' | 'spaces' }): ReactNode {
  const { store, probes, spacesView, preview } = useApp();
  const { vectors } = probes;
  const host = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = host.current;
    if (!element) return;
    const layer = new MarksLayer(element, () => store.getState().presenting !== undefined);
    const groups = (): MarkGroup[] => {
      const state = vectors.store.getState();
      // While steps are played, a node is not where its shader's values were read.
      if (!state.vectors.length || store.getState().playback) return [];
      if (view === 'result') return vectorsInResult(state);
      const { pickable } = spacesView;
      return pickable && state.view?.pass === store.scenePass()
        ? vectorsInSpaces(state, pickable, store.getState())
        : [];
    };
    const paint = (): void => layer.show(groups());
    // Labels avoid the readouts, which have their new size only once React has shown the same change.
    let request = 0;
    const paintSoon = (): void => {
      cancelAnimationFrame(request);
      request = requestAnimationFrame(paint);
    };
    const subscriptions = [
      vectors.store.subscribe(paint),
      vectors.store.subscribe(paintSoon),
      probes.store.subscribe(paintSoon),
    ];
    // The outside camera moves the marks without waiting for new values.
    if (view === 'spaces') subscriptions.push(preview.engine.on('drawn', paint));
    paint();
    return () => {
      for (const unsubscribe of subscriptions) unsubscribe();
      cancelAnimationFrame(request);
      element.replaceChildren();
    };
  }, [store, probes, vectors, spacesView, preview, view]);
  return <div ref={host} className="vector-arrows" aria-hidden />;
}

function Chip({ vector, isKept }: { vector: ShownVector; isKept: boolean }): ReactNode {
  const { vectors } = useApp().probes;
  const { tracked, text, type, geometry, fault, spots } = vector;
  const value = spots.find(Boolean)?.value;
  const described = geometry ? `${geometry.space} · ${geometry.kind}` : '';
  const facts = [text, described, value && type && valuesText(value, type, '')];
  return (
    <li title={facts.filter(Boolean).join('\n')}>
      {geometry && <i className={`swatch ink-${inkOf(tracked)}`} />}
      <code>{text}</code>
      {geometry && !fault && <SpaceNote space={geometry.space} text={isKept ? geometry.space : described} />}
      {fault && <small>{fault}</small>}
      {isKept && <IconButton label={`Remove ${text}`} icon={X} run={() => vectors.remove(tracked)} />}
      {!isKept && geometry && (
        <button className="quiet" title="Keep these arrows (Alt+V)" onClick={() => vectors.toggleSelected()}>
          Keep
        </button>
      )}
    </li>
  );
}

function Angle({ angle: { directions, pair, measured } }: { angle: VectorAngle }): ReactNode {
  const { vectors } = useApp().probes;
  const isResult = useAppState((state) => state.layout === 'result');
  const radians = measured.at(0)?.radians;
  const choose = (side: number, chosen: ShownVector): void => {
    const next = chosen === pair[1 - side] ? pair.toReversed() : pair.with(side, chosen);
    vectors.measure(next.map(({ tracked }) => tracked));
  };
  if (!directions.some(({ spots }) => spots.some(Boolean)))
    return (
      <small className="angle">
        {isResult ? 'Alt+click the mesh' : 'Click a vertex that the camera sees'} for the angle.
      </small>
    );
  return (
    <div className="angle" role="group" aria-label="Angle">
      <small>Angle</small>
      {pair.map((vector, side) => (
        <select
          key={side}
          aria-label={side ? 'Angle to' : 'Angle from'}
          value={directions.indexOf(vector)}
          onChange={({ target }) => choose(side, directions[Number(target.value)])}
        >
          {directions.map(({ text }, index) => (
            <option key={index} value={index}>
              {text}
            </option>
          ))}
        </select>
      ))}
      {radians === undefined ? (
        <small>none here</small>
      ) : (
        <>
          <span>{angleText(radians)}</span>
          <small>cos {Math.cos(radians).toFixed(3).replace('-', '−')}</small>
        </>
      )}
    </div>
  );
}

/** Lists the selected and the kept vectors, with the angle between two. */
export function VectorList(): ReactNode {
  const state = useStore(useApp().probes.vectors.store);
  // A selection that is no vector needs no remark.
  const listed = state.vectors.filter(({ tracked, type }) => type ?? state.kept.includes(tracked));
  const angle = angleOf(state);
  return (
    listed.length > 0 && (
      <div className="readout vector-list" role="group" aria-label="Vectors">
        <ul>
          {listed.map((vector) => (
            <Chip key={vector.tracked.color} vector={vector} isKept={state.kept.includes(vector.tracked)} />
          ))}
        </ul>
        {angle && <Angle angle={angle} />}
      </div>
    )
  );
}
