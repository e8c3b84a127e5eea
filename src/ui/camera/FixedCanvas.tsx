import type { ReactNode } from 'react';
import { clamp } from '../../math/scalar';
import { setSettings } from '../../project/edits';
import { MAX_PICTURE_SIDE } from '../../project/limits';
import { CheckRow } from '../controls/buttons';
import { NumberField } from '../controls/NumberField';
import { useViewer } from '../state/context';
import { useProject } from '../state/hooks';

const FIRST_SIZE = { width: 700, height: 700 };

export function FixedCanvas(): ReactNode {
  const { store } = useViewer();
  const { canvas } = useProject();
  return (
    <section aria-label="Canvas">
      <CheckRow
        label="Fixed canvas size"
        checked={canvas !== undefined}
        onChange={(isOn) => store.edit(setSettings({ canvas: isOn ? { ...FIRST_SIZE } : undefined }))}
      />
      <div className="arguments">
        {canvas &&
          (['width', 'height'] as const).map((side) => (
            <div key={side} className="argument">
              <small>{side}</small>
              <NumberField
                label={`Canvas ${side}`}
                value={canvas[side]}
                step={1}
                onChange={(pixels) =>
                  store.edit(
                    setSettings({
                      canvas: { ...canvas, [side]: clamp(Math.round(pixels), 1, MAX_PICTURE_SIDE) },
                    }),
                    'canvas',
                  )
                }
              />
            </div>
          ))}
      </div>
    </section>
  );
}
