import type { ReactNode } from 'react';
import { clamp } from '../../math/scalar';
import { entry } from '../../project/dictionary';
import type { Pass } from '../../project/types';
import { PLAIN_SHADING, type Attachment, type Look, type Shading } from '../../render/texture-look';
import { SegmentedRow } from '../controls/buttons';
import { NumberGrid } from '../controls/NumberGrid';
import { NumberRow } from '../controls/NumberRow';
import { Thumbnail } from '../controls/Thumbnail';
import { Fold } from '../scene/StateRows';
import { useApp } from '../state/context';
import { useAppState } from '../state/hooks';
import './PassLook.css';

const CHANNEL_LABELS: Record<Shading['channels'], string> = { rgb: 'RGB', r: 'R', g: 'G', b: 'B', a: 'A' };

const labelOf = (attachment: Attachment): string =>
  attachment === 'depth' ? 'Depth' : `Output ${attachment}`;

/** Chooses which of a pass's textures the Result shows, and how. It changes nothing in the project. */
export function PassLook({
  index,
  pass: { name, quad, target = {} },
}: {
  index: number;
  pass: Pass;
}): ReactNode {
  const { store, thumbnails } = useApp();
  const look = useAppState(({ looks }) => entry(looks, name)) ?? {};
  const { outputs = 1, levels = 1, cube = false } = target;
  const attachments: Attachment[] = [...Array(outputs).keys(), ...(quad ? [] : (['depth'] as const))];
  const shown = thumbnails.attachmentOf(index);
  const shading = look.shadings?.[shown] ?? PLAIN_SHADING;
  const set = (changes: Look): void => store.setLook(name, { ...look, ...changes });
  const shade = (next: Shading | undefined): void => set({ shadings: { ...look.shadings, [shown]: next } });
  const fit = async (): Promise<void> => {
    const range = await thumbnails.rangeOf(index);
    if (range) shade({ ...shading, range });
  };
  return (
    <section className="pass-look" aria-label={`Look at ${name}`}>
      <Fold title="Look at its textures" isUsed={outputs > 1 || levels > 1 || cube}>
        <div className="attachments">
          {attachments.map((attachment) => (
            <button
              key={attachment}
              className="list-button"
              aria-label={labelOf(attachment)}
              aria-pressed={attachment === shown}
              onClick={() => set({ attachment })}
            >
              <Thumbnail
                label={`${labelOf(attachment)} of ${name}`}
                frame={() => thumbnails.ofPass(index, attachment)}
              />
              <small>{labelOf(attachment)}</small>
            </button>
          ))}
        </div>
        {shown !== 'depth' && (
          <SegmentedRow
            label="Channels"
            value={shading.channels}
            options={CHANNEL_LABELS}
            onChange={(channels) => shade({ ...shading, channels })}
          />
        )}
        <NumberGrid
          label="Value shown as"
          names={['black', 'white']}
          values={shading.range}
          onChange={(i, x) => shade({ ...shading, range: shading.range.with(i, x) })}
        />
        <div className="row">
          <button onClick={() => void fit()}>Fit the range</button>
          <button className="quiet" disabled={!look.shadings?.[shown]} onClick={() => shade(undefined)}>
            Reset
          </button>
        </div>
        {levels > 1 && shown !== 'depth' && (
          <NumberRow
            label="Mip level shown"
            value={Math.min(look.level ?? 0, levels - 1)}
            step={1}
            onChange={(x) => set({ level: clamp(Math.round(x), 0, levels - 1) })}
          />
        )}
      </Fold>
    </section>
  );
}
