import type { ReactNode } from 'react';
import { clamp } from '../../math/scalar';
import { changed } from '../../project/edits';
import {
  MAX_CUBE_SIDE,
  MAX_LEVELS,
  MAX_OUTPUTS,
  MAX_TARGET_SCALE,
  MAX_TEXTURE_SIDE,
} from '../../project/limits';
import { TARGET_FORMATS, type Target } from '../../project/types';
import { CheckRow } from '../controls/buttons';
import { Choice, MenuRow } from '../controls/Menu';
import { NumberField } from '../controls/NumberField';
import { NumberGrid } from '../controls/NumberGrid';
import { NumberRow } from '../controls/NumberRow';
import { Fold } from '../scene/StateRows';

interface Props {
  target: Target;
  /** The pass's background, which the first output is cleared to unless it has a colour of its own. */
  background: number[];
  onChange: (target: Target, field?: string) => void;
}

const MIN_SCALE = 0.001;

/** Returns a whole number up to a limit, or undefined for the default of 1. */
const countOf = (x: number, limit: number): number | undefined =>
  x < 1.5 ? undefined : Math.min(Math.round(x), limit);

function SizeFields({ target, onChange }: Omit<Props, 'background'>): ReactNode {
  const { size, scale, cube } = target;
  const set = (changes: Target, field?: string): void => onChange(changed(target, changes), field);
  const kinds: Record<string, Target> = {
    'the canvas’s': {},
    'a fraction of the canvas’s': { scale: scale ?? 0.5 },
    'its own': { size: size ?? [512, 512] },
  };
  const sideOf = (x: number): number => clamp(Math.round(x), 1, cube ? MAX_CUBE_SIDE : MAX_TEXTURE_SIDE);
  return (
    <>
      <MenuRow
        label="Size"
        text={Object.keys(kinds)[size ? 2 : Number(scale !== undefined)]}
        items={Object.entries(kinds).map(([label, kind]) => ({
          label,
          run: () => set({ size: undefined, scale: undefined, ...kind }),
        }))}
      />
      {!size && scale !== undefined && (
        <NumberRow
          label="Fraction"
          value={scale}
          step={0.01}
          onChange={(x) => set({ scale: clamp(x, MIN_SCALE, MAX_TARGET_SCALE) }, 'texture scale')}
        />
      )}
      {size && cube && (
        <NumberRow
          label="Side"
          step={1}
          value={Math.min(...size)}
          onChange={(x) => set({ size: [sideOf(x), sideOf(x)] }, 'texture size')}
        />
      )}
      {size && !cube && (
        <NumberGrid
          label="Texture"
          names={['width', 'height']}
          values={size}
          step={1}
          onChange={(i, x) => set({ size: size.with(i, sideOf(x)) }, 'texture size')}
        />
      )}
    </>
  );
}

/** The fields of a pass's texture. */
export function TargetFields({ target, background, onChange }: Props): ReactNode {
  const {
    format = '8-bit',
    size,
    antialias = false,
    keep = false,
    outputs = 1,
    cube = false,
    levels = 1,
    backgrounds = [],
  } = target;
  const set = (changes: Target, field?: string): void => onChange(changed(target, changes), field);
  const clearColors = Array.from({ length: outputs }, (_, output) =>
    [...(backgrounds.at(output) ?? (output ? [0, 0, 0, 0] : background)), 1].slice(0, 4),
  );
  return (
    <>
      <Choice
        label="Format"
        value={format}
        options={TARGET_FORMATS}
        onChange={(next) => set({ format: next })}
      />
      <CheckRow
        label="Keeps its last frame"
        hint="It is drawn over, and not cleared."
        checked={keep}
        onChange={(isOn) => set({ keep: isOn || undefined })}
      />
      {format === '8-bit' && !keep && outputs === 1 && (
        <CheckRow
          label="Antialias"
          checked={antialias}
          onChange={(isOn) => set({ antialias: isOn || undefined })}
        />
      )}
      <SizeFields target={target} onChange={onChange} />
      <Fold
        title="Outputs, cube and mip levels"
        isUsed={outputs > 1 || cube || levels > 1 || backgrounds.length > 0}
      >
        <NumberRow
          label="Outputs"
          step={1}
          value={outputs}
          onChange={(x) => set({ outputs: countOf(x, MAX_OUTPUTS) }, 'outputs')}
        />
        <CheckRow
          label="A cube map"
          hint="It is drawn six times from the camera’s eye."
          checked={cube}
          onChange={(isOn) => set({ cube: isOn || undefined, size: size ?? (isOn ? [256, 256] : undefined) })}
        />
        <NumberRow
          label="Mip levels drawn"
          step={1}
          value={levels}
          onChange={(x) => set({ levels: countOf(x, MAX_LEVELS) }, 'mip levels')}
        />
        {!keep && (
          <Fold title="Clear colours" isUsed={backgrounds.length > 0}>
            {clearColors.map((color, output) => (
              <div key={output} className="row inline-value">
                <span className="name">Output {output}</span>
                {color.map((value, i) => (
                  <NumberField
                    key={i}
                    label={`Clear colour ${output} ${'rgba'[i]}`}
                    value={value}
                    onChange={(x) =>
                      set({ backgrounds: clearColors.with(output, color.with(i, x)) }, 'clear colours')
                    }
                  />
                ))}
              </div>
            ))}
          </Fold>
        )}
      </Fold>
    </>
  );
}
