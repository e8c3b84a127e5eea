import type { ReactNode } from 'react';
import { changed } from '../../project/edits';
import { isEqual } from '../../project/equality';
import {
  BLEND_EQUATIONS,
  BLEND_FACTORS,
  blendFields,
  wholeBlend,
  type Blend,
  type OneBlend,
  type BlendFields as Fields,
} from '../../project/render-state/blend';
import { blendOver } from '../../project/state-edits';
import type { MenuItem } from '../controls/Menu';
import { Fold, MenuSetting, NumbersSetting, WordSetting, type Setting } from './StateRows';

const USUAL: readonly (readonly [name: string, detail: string, blend: OneBlend])[] = [
  ['none', 'replaces the pixel', 'none'],
  ['alpha', 'glass', 'alpha'],
  ['add', 'glow, by alpha', 'add'],
  ['premultiplied', 'colour already times alpha', { src: 'one', dst: 'one-minus-src-alpha' }],
  ['sum', 'adds, whatever the alpha', { src: 'one', dst: 'one' }],
  ['multiply', 'tints what is behind', { src: 'dst-color', dst: 'zero' }],
  ['screen', 'lightens softly', { src: 'one', dst: 'one-minus-src-color' }],
  ['lighten', 'the larger value', { equation: 'max' }],
  ['darken', 'the smaller value', { equation: 'min' }],
];

const isSameBlend = (a: OneBlend, b: OneBlend): boolean =>
  (a === 'none') === (b === 'none') && isEqual(wholeBlend(a), wholeBlend(b));

interface Props<T> extends Setting<T> {
  own: T | undefined;
  /** Undefined for a program, which inherits nothing. */
  inherited: Blend | undefined;
}

function OneBlendFields({
  own,
  inherited,
  more = [],
  ...setting
}: Props<OneBlend> & { more?: MenuItem[] }): ReactNode {
  const { value, set, reset } = setting;
  const whole = wholeBlend(value);
  const ownFields = blendFields(own ?? {});
  const part = <Name extends keyof Fields>(name: Name, label: string): Setting<Required<Fields>[Name]> => {
    // A word drops what is inherited, so the fields that replace it must do so too.
    const change = (to: Fields[Name]): void => {
      const fields = changed(ownFields, { [name]: to });
      if (reset && !Object.keys(fields).length) reset();
      else set(typeof own === 'string' ? blendOver(inherited ?? 'none', fields) : fields);
    };
    return {
      label,
      value: whole[name],
      isInherited: inherited !== undefined && typeof own !== 'string' && !(name in ownFields),
      set: change,
      reset: typeof own === 'object' && name in own ? (): void => change(undefined) : undefined,
    };
  };
  const name = USUAL.find(([, , blend]) => isSameBlend(blend, value))?.[0];
  return (
    <>
      <MenuSetting
        {...setting}
        text={name ?? 'custom'}
        items={[
          ...USUAL.map(([label, detail, blend]) => ({
            label,
            detail,
            run: () => set(blendOver(inherited ?? 'none', blend)),
          })),
          ...more,
        ]}
      />
      {value !== 'none' && (
        <div className="state-details">
          <Fold title="Blend factors" isUsed={!name}>
            <WordSetting {...part('src', 'Source')} options={BLEND_FACTORS} />
            <WordSetting {...part('dst', 'Destination')} options={BLEND_FACTORS} />
            <WordSetting {...part('equation', 'Equation')} options={BLEND_EQUATIONS} />
            <WordSetting {...part('srcAlpha', 'Alpha source')} options={BLEND_FACTORS} />
            <WordSetting {...part('dstAlpha', 'Alpha destination')} options={BLEND_FACTORS} />
            <WordSetting {...part('equationAlpha', 'Alpha equation')} options={BLEND_EQUATIONS} />
            {Object.values(whole).join().includes('constant') && (
              <NumbersSetting {...part('color', 'Constant')} names={['r', 'g', 'b', 'a']} />
            )}
          </Fold>
        </div>
      )}
    </>
  );
}

/** `outputs` is the most that a pass of the project has. */
export function BlendFields({
  outputs,
  value,
  own,
  ...props
}: Props<Blend> & { outputs: number }): ReactNode {
  const { set, inherited } = props;
  if (!Array.isArray(value)) {
    const each = {
      label: 'one for each output',
      run: (): void => set(new Array<OneBlend>(outputs).fill(value)),
    };
    return (
      <OneBlendFields
        {...props}
        value={value}
        own={own as OneBlend | undefined}
        more={outputs > 1 ? [each] : []}
      />
    );
  }
  const blends = Array.from({ length: Math.max(outputs, value.length) }, (_, i) => value[i] ?? value[0]);
  // An object would be merged into an inherited list, and a list of one replaces it.
  const first = Array.isArray(inherited) ? [value[0]] : blendOver(inherited ?? 'none', value[0]);
  return (
    <>
      <MenuSetting
        {...props}
        value={value}
        text="for each output"
        items={[{ label: 'one for all outputs', run: () => set(first) }]}
      />
      <div className="state-details">
        {blends.map((blend, output) => (
          <OneBlendFields
            key={output}
            label={`Output ${output}`}
            value={blend}
            own={blend}
            inherited={undefined}
            isInherited={props.isInherited}
            reset={undefined}
            set={(next) => set(blends.with(output, next))}
          />
        ))}
      </div>
    </>
  );
}
