import type { ReactNode } from 'react';
import type { App } from '../../app/assembly/app';
import { facesOfCubes } from '../../project/asset-edits';
import { KEYBOARD, MICROPHONE, MUSIC } from '../../project/signals';
import { HDR_SKY } from '../../project/texture-types';
import {
  FILTERS,
  PREVIOUS_FRAME,
  TEXTURE_NAMES,
  WEBCAM,
  WRAPS,
  type TextureBinding,
} from '../../project/types';
import type { Evaluator } from '../../scene/evaluator';
import type { SamplerReading } from '../../scene/sampling';
import { CheckRow } from './buttons';
import { Choice, type MenuItem } from './Menu';
import { MadeTextureFields } from './MadeTextureFields';
import { SamplerDetails } from './SamplerDetails';

// The controls that a sampler and a material's texture share.

type Change = (changes: TextureBinding) => void;

/** Returns a menu item for each texture that the project can read. */
export function textureItems(
  { webcam, devices }: App,
  { project, views }: Evaluator,
  change: Change,
): MenuItem[] {
  const item = (texture: string, detail?: string, depth?: true, output?: number): MenuItem => ({
    label: texture,
    detail,
    run: () => change({ texture, depth, output }),
  });
  const faces = facesOfCubes(project);
  return [
    ...Object.entries(project.assets ?? {}).flatMap(([name, { type }]) =>
      type === 'model' || faces.has(name) ? [] : item(name, type === 'cube' ? 'six images' : type),
    ),
    ...views.flatMap(({ name, target, quad }) =>
      !target
        ? []
        : [
            ...Array.from({ length: target.outputs ?? 1 }, (_, output) =>
              item(name, target.outputs ? `output ${output}` : 'pass', undefined, output || undefined),
            ),
            ...(quad ? [] : [item(name, 'its depth', true)]),
          ],
    ),
    item(PREVIOUS_FRAME, 'what this drew last'),
    {
      label: WEBCAM,
      detail: 'asks for permission',
      run: () => (change({ texture: WEBCAM, depth: undefined }), webcam.start()),
    },
    {
      label: MICROPHONE,
      detail: 'asks for permission',
      run: () => (change({ texture: MICROPHONE, depth: undefined }), devices.startMicrophone()),
    },
    item(MUSIC, 'spectrum and waveform'),
    item(KEYBOARD, 'down, pressed, toggled'),
    ...TEXTURE_NAMES.map((name) => item(name, 'built in')),
    item(HDR_SKY, 'built in'),
  ];
}

export function SamplerFields({
  reading,
  type = 'sampler2D',
  onChange,
}: {
  reading: SamplerReading;
  /** The sampler's GLSL type. */
  type?: string;
  onChange: Change;
}): ReactNode {
  const { settings, source, recipe, binding } = reading;
  const isCube = type.includes('Cube');
  return (
    <>
      <div className="pairs">
        <Choice
          label="Filter"
          value={settings.filter}
          options={FILTERS}
          onChange={(filter) => onChange({ filter, minFilter: undefined, magFilter: undefined })}
        />
        {!isCube && (
          <Choice
            label="Wrap"
            value={(binding.wrapS ?? binding.wrapT ?? binding.wrapR) ? 'by axis' : settings.wrap}
            options={WRAPS}
            onChange={(wrap) => onChange({ wrap, wrapS: undefined, wrapT: undefined, wrapR: undefined })}
          />
        )}
        {!('isDepth' in source && source.isDepth) && (
          <CheckRow
            label="Mipmaps"
            checked={settings.mipmap}
            onChange={(mipmap) => onChange({ mipmap, minFilter: undefined })}
          />
        )}
        {!isCube && (
          <CheckRow
            label="Flip y"
            hint="On, the picture’s bottom row is at v = 0. Off, its top row is."
            checked={settings.flip}
            onChange={(flip) => onChange({ flip })}
          />
        )}
      </div>
      <SamplerDetails reading={reading} type={type} onChange={onChange} />
      {recipe && <MadeTextureFields name={binding.texture ?? ''} asset={recipe} />}
    </>
  );
}
