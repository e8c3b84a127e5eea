import type { ReactNode } from 'react';
import { clamp } from '../../math/scalar';
import { setSettings } from '../../project/edits';
import { MAX_PICTURE_SIDE } from '../../project/limits';
import { CheckRow } from '../controls/buttons';
import { NumberGrid } from '../controls/NumberGrid';
import { useViewer } from '../state/context';
import { useProject } from '../state/hooks';

const DEFAULT_SIZE = { width: 700, height: 700 };
const SIDES = ['width', 'height'] as const;

export function FixedCanvas(): ReactNode {
  const { store } = useViewer();
  const { canvas } = useProject();
  return (
    <section aria-label="Canvas">
      <CheckRow
        label="Fixed canvas size"
        checked={canvas !== undefined}
        onChange={(isOn) => store.edit(setSettings({ canvas: isOn ? { ...DEFAULT_SIZE } : undefined }))}
      />
      {canvas && (
        <NumberGrid
          label="Canvas"
          names={SIDES}
          values={SIDES.map((side) => canvas[side])}
          columns={3}
          step={1}
          onChange={(i, pixels) =>
            store.edit(
              setSettings({
                canvas: { ...canvas, [SIDES[i]]: clamp(Math.round(pixels), 1, MAX_PICTURE_SIDE) },
              }),
              'canvas',
            )
          }
        />
      )}
    </section>
  );
}
