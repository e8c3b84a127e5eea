import { useState, type ReactNode } from 'react';
import { clamp } from '../../math/scalar';
import { samplerFields } from '../../project/texture-schema';
import { COMPARE_FUNCS, WRAP_MODES } from '../../project/texture-types';
import { FILTERS, MIN_FILTERS, type TextureBinding } from '../../project/types';
import { minFilterOf, wrapOf } from '../../render/samplers';
import type { SamplerReading } from '../../scene/sampling';
import { CheckRow } from './buttons';
import { Choice } from './Menu';
import { SliderRow } from './NumberField';
import './SamplerDetails.css';

const MAX_ANISOTROPY = 16;
/** The last mipmap level of the largest texture. */
const LAST_LEVEL = 12;

interface Props {
  reading: SamplerReading;
  /** The sampler's GLSL type. */
  type: string;
  onChange: (changes: TextureBinding) => void;
}

function Fields({ reading: { settings, source, recipe }, type, onChange }: Props): ReactNode {
  const isDepth = 'isDepth' in source && source.isDepth;
  const isFiltered = !isDepth && type.startsWith('sampler');
  const axes = type.includes('Cube')
    ? []
    : type.includes('3D')
      ? (['S', 'T', 'R'] as const)
      : (['S', 'T'] as const);
  const { anisotropy = 1, minLod = 0, maxLod = LAST_LEVEL } = settings;
  return (
    <>
      {isFiltered && recipe?.type !== 'data' && (
        <>
          <CheckRow
            label="sRGB"
            hint="Decodes colours to linear light before they are filtered. It is for photos and paint, and not for normals."
            checked={settings.srgb ?? false}
            onChange={(isOn) => onChange({ srgb: isOn || undefined })}
          />
          <CheckRow
            label="Premultiply alpha"
            checked={settings.premultiplyAlpha ?? false}
            onChange={(isOn) => onChange({ premultiplyAlpha: isOn || undefined })}
          />
        </>
      )}
      {isFiltered && (
        <>
          <Choice
            label="Min filter"
            value={minFilterOf(settings)}
            options={MIN_FILTERS}
            onChange={(minFilter) => onChange({ minFilter })}
          />
          <Choice
            label="Mag filter"
            value={settings.filter}
            options={FILTERS}
            onChange={(magFilter) => onChange({ magFilter })}
          />
        </>
      )}
      {axes.map((axis) => (
        <Choice
          key={axis}
          label={`Wrap ${axis}`}
          value={wrapOf(settings, axis)}
          options={WRAP_MODES}
          onChange={(mode) => onChange({ [`wrap${axis}`]: mode })}
        />
      ))}
      {type.endsWith('Shadow') && (
        <Choice
          label="Compare"
          value={settings.compareFunc ?? 'lequal'}
          options={COMPARE_FUNCS}
          onChange={(compareFunc) => onChange({ compareFunc })}
        />
      )}
      {isFiltered && (
        <SliderRow
          label="Anisotropy"
          min={1}
          max={MAX_ANISOTROPY}
          step={1}
          value={anisotropy}
          onChange={(value) =>
            onChange({ anisotropy: value > 1 ? Math.min(value, MAX_ANISOTROPY) : undefined })
          }
        />
      )}
      {isFiltered && settings.mipmap && (
        <>
          <SliderRow
            label="Min LOD"
            min={0}
            max={LAST_LEVEL}
            value={clamp(minLod, 0, LAST_LEVEL)}
            onChange={(level) => onChange({ minLod: level > 0 ? level : undefined })}
          />
          <SliderRow
            label="Max LOD"
            min={0}
            max={LAST_LEVEL}
            value={clamp(maxLod, 0, LAST_LEVEL)}
            onChange={(level) => onChange({ maxLod: level < LAST_LEVEL ? level : undefined })}
          />
        </>
      )}
    </>
  );
}

/** The settings that have WebGL's names. They are folded away, and the heading counts those that are set. */
export function SamplerDetails(props: Props): ReactNode {
  const { binding } = props.reading;
  const count = Object.keys(samplerFields).filter((field) => field in binding).length;
  const [isOpen, setOpen] = useState(false);
  return (
    <details className="texture-details" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        More settings{binding.srgb && ' · sRGB'}
        {count > Number(binding.srgb ?? false) && ` · ${count} set`}
      </summary>
      {isOpen && (
        <div>
          <Fields {...props} />
        </div>
      )}
    </details>
  );
}
