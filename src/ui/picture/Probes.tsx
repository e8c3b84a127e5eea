import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { PixelFacts, ProbeState } from '../../app/inspecting/probe-state';
import { valueText } from '../../assist/value-text';
import { isEqual } from '../../project/equality';
import { IconButton } from '../controls/buttons';
import { ImageCanvas } from '../controls/ImageCanvas';
import { NumberField } from '../controls/NumberField';
import { useApp } from '../state/context';
import { useAppState } from '../state/hooks';
import { VectorArrows, VectorList } from './Vectors';
import './Probes.css';

function PixelValues({ facts: { color, fragment } }: { facts: PixelFacts }): ReactNode {
  return (
    <>
      <i
        className="swatch"
        style={{ background: `rgb(${[0, 1, 2].map((i) => 255 * (color.at(i) ?? color[0])).join(' ')})` }}
      />
      <span>{color.map((x) => x.toFixed(2)).join(' ')}</span>
      <span>
        {fragment
          ? `${fragment.isDiscarded ? 'discarded at ' : ''}depth ${fragment.depth.toFixed(4)}`
          : 'background'}
      </span>
    </>
  );
}

function Legend({
  watched: { text, type, ranges, scale, notNumbers },
}: {
  watched: NonNullable<ProbeState['watched']>;
}): ReactNode {
  const { probes } = useApp();
  return (
    <div className="readout legend" role="group" aria-label="Value of the selection">
      <code>{text}</code>
      <small>
        {type.name}
        {type.columns > 1 && ', first column'}
      </small>
      <IconButton label="Show the picture again" icon={X} run={() => probes.watch(undefined)} />
      <div>
        {!ranges.length && 'It runs for no pixel.'}
        {ranges.map(
          ([low, high], i) =>
            low <= high && (
              <span key={i}>
                {ranges.length > 1 && <b>{'xyzw'[i]} </b>}
                {low === high ? valueText(low, type) : `${valueText(low, type)} to ${valueText(high, type)}`}
              </span>
            ),
        )}
        {notNumbers > 0 && (
          <span>
            <i className="swatch not-a-number" /> NaN or infinite:{' '}
            {notNumbers < 0.01 ? 'under 1' : Math.round(100 * notNumbers)}%
          </span>
        )}
        {ranges.some(([low, high]) => low <= high) && (
          <small>
            {valueText(scale[0], type)} <i className="swatch ramp" /> {valueText(scale[1], type)}
          </small>
        )}
      </div>
    </div>
  );
}

/**
 * Shows the probes over the Result: the selected expression's picture, the pinned pixel, and the pixel under
 * the pointer.
 */
export function Probes(): ReactNode {
  const isAlone = useAppState((state) => state.layout === 'result');
  const { probes } = useApp();
  const { hover, hovered, pin, pinned, watched, isPinning } = useStore(probes.store);
  return (
    <>
      {watched && (
        <ImageCanvas
          className="value-picture"
          label={`The values of ${watched.text}`}
          image={watched.image}
          style={watched.box}
        />
      )}
      <VectorArrows view="result" />
      {pinned && (
        <i
          className="pin"
          style={{
            left: pinned.box.left + pinned.box.width / 2,
            top: pinned.box.top + pinned.box.height / 2,
          }}
        />
      )}
      <div className="readouts">
        {watched && <Legend watched={watched} />}
        {isAlone && <VectorList />}
        {isPinning && !pin && <div className="readout">Click a pixel to see its values beside the code.</div>}
        {pin && (
          <div className="readout" role="group" aria-label="Pinned pixel">
            {pin.map((value, i) => (
              <NumberField
                key={i}
                label={`Pinned pixel ${'xy'[i]}`}
                value={value}
                step={1}
                onChange={(to) => probes.pin(i ? [pin[0], Math.round(to)] : [Math.round(to), pin[1]])}
              />
            ))}
            {pinned && <PixelValues facts={pinned} />}
            <IconButton label="Remove the pin" icon={X} run={() => probes.pin(undefined)} />
          </div>
        )}
        {hovered && !(pin && isEqual(hover, pin)) && (
          <div className="readout is-passing" role="group" aria-label="Pixel under the pointer">
            <small>{hovered.pixel.join(', ')}</small>
            <PixelValues facts={hovered} />
          </div>
        )}
      </div>
    </>
  );
}
