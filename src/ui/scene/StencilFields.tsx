import { useState, type ReactNode } from 'react';
import { clamp } from '../../math/scalar';
import { changed } from '../../project/edits';
import { isEqual } from '../../project/equality';
import { COMPARISONS } from '../../project/render-state/depth';
import {
  STENCIL_OPERATIONS,
  wholeFace,
  type Stencil,
  type StencilFace,
} from '../../project/render-state/stencil';
import { SegmentedRow } from '../controls/buttons';
import { NumberField } from '../controls/NumberField';
import { MenuSetting, SettingRow, WordSetting, type Setting } from './StateRows';

const USUAL: readonly (readonly [name: string, detail: string, stencil: Stencil])[] = [
  ['off', 'no test', false],
  ['mark', 'writes 1 where it draws', { func: 'always', ref: 1, pass: 'replace' }],
  ['inside', 'draws only where there is 1', { func: 'equal', ref: 1, pass: 'keep' }],
  ['outside', 'draws only where there is no 1', { func: 'notequal', ref: 1, pass: 'keep' }],
];

const SIDES = { front: 'Both', back: 'Back only' } as const;

const facesOf = (stencil: Stencil): unknown =>
  stencil && (['front', 'back'] as const).map((side) => ({ ...wholeFace(stencil, side), back: undefined }));

function ByteSetting(setting: Setting<number>): ReactNode {
  const { label, value, set } = setting;
  return (
    <SettingRow {...setting}>
      <NumberField
        label={label}
        step={1}
        value={value}
        onChange={(x) => set(clamp(Math.round(x) || 0, 0, 255))}
      />
    </SettingRow>
  );
}

export function StencilFields({
  own,
  inherits,
  ...setting
}: Setting<Stencil> & { own: Stencil | undefined; inherits: boolean }): ReactNode {
  const [side, setSide] = useState<keyof typeof SIDES>('front');
  const { value, set } = setting;
  const fields = own || {};
  const ownFace: StencilFace = side === 'front' ? fields : (fields.back ?? {});
  const part = <Name extends keyof StencilFace>(
    name: Name,
    label: string,
  ): Setting<Required<StencilFace>[Name]> => {
    const change = (to: StencilFace[Name]): void => {
      const face = changed(ownFace, { [name]: to });
      set(side === 'front' ? face : changed(fields, { back: Object.keys(face).length ? face : undefined }));
    };
    return {
      label,
      value: wholeFace(value, side)[name],
      isInherited: (inherits || side === 'back') && !(name in ownFace),
      set: change,
      reset: name in ownFace ? (): void => change(undefined) : undefined,
    };
  };
  return (
    <>
      <MenuSetting
        {...setting}
        text={USUAL.find(([, , stencil]) => isEqual(facesOf(stencil), facesOf(value)))?.[0] ?? 'custom'}
        items={USUAL.map(([label, detail, stencil]) => ({ label, detail, run: () => set(stencil) }))}
      />
      {value && (
        <div className="state-details">
          <SegmentedRow label="Faces" value={side} options={SIDES} onChange={setSide} />
          <WordSetting {...part('func', 'Stencil function')} options={COMPARISONS} />
          <ByteSetting {...part('ref', 'Reference')} />
          <ByteSetting {...part('mask', 'Read mask')} />
          <ByteSetting {...part('writeMask', 'Write mask')} />
          <WordSetting {...part('fail', 'If stencil fails')} options={STENCIL_OPERATIONS} />
          <WordSetting {...part('depthFail', 'If depth fails')} options={STENCIL_OPERATIONS} />
          <WordSetting {...part('pass', 'If both pass')} options={STENCIL_OPERATIONS} />
        </div>
      )}
    </>
  );
}
