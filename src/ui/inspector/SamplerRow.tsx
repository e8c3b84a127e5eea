import type { ReactNode } from 'react';
import { pickMedia } from '../../app/transfer/file-actions';
import type { Uniform } from '../../glsl/interface';
import { facesOfCubes } from '../../project/assets';
import { changed, setBinding } from '../../project/edits';
import { isTextureBinding } from '../../project/textures';
import {
  FILTERS,
  PREVIOUS_FRAME,
  TEXTURE_NAMES,
  WEBCAM,
  WRAPS,
  type TextureBinding,
} from '../../project/types';
import { findBinding, slotName, type BindingContext } from '../../scene/bindings';
import type { Evaluator } from '../../scene/evaluator';
import { samplerReading, type SamplerReading } from '../../scene/sampling';
import { CheckRow } from '../controls/buttons';
import { Choice, Menu, type MenuItem } from '../controls/Menu';
import { Thumbnail } from '../controls/Thumbnail';
import { useApp } from '../state/context';
import { overrideItems, ownerNote } from './owners';
import './UniformRow.css';

interface Props {
  uniform: Uniform;
  element: number;
  context: BindingContext;
  evaluator: Evaluator;
}

function describe({ source, width, height }: SamplerReading, isCube: boolean): string {
  const size = `${width} × ${height}`;
  if (source.kind === 'previous') return `${size}, of the frame before`;
  return isCube && source.kind !== 'cube' && source.kind !== 'built-in' ? `${size}, as a panorama` : size;
}

/**
 * The row of one sampler, or of one element of a sampler array. An edit goes to the owner of the binding that
 * is in effect.
 */
export function SamplerRow({ uniform, element, context, evaluator }: Props): ReactNode {
  const app = useApp();
  const { store, webcam, thumbnails } = app;
  const { project } = evaluator;
  const key = slotName(uniform, element);
  const found = findBinding(context, uniform, element);
  const owner = found?.owner ?? { program: context.name };
  const own = found?.owner && isTextureBinding(found.binding) ? found.binding : {};
  const reading = samplerReading(evaluator, context, uniform, element);
  const { binding, settings, source } = reading;
  const isCube = uniform.type.name.includes('Cube');
  const change = (changes: TextureBinding): void => store.edit(setBinding(owner, key, changed(own, changes)));
  const item = (texture: string, detail?: string, depth?: true): MenuItem => ({
    label: texture,
    detail,
    run: () => change({ texture, depth }),
  });
  const faces = facesOfCubes(project);
  const items = (): MenuItem[] => [
    {
      label: 'program' in owner ? 'Automatic' : 'Inherit',
      run: () => store.edit(setBinding(owner, found?.key ?? key, undefined)),
    },
    {
      label: 'From a file…',
      detail: isCube ? 'six images, or a panorama' : 'an image or a video',
      run: () => pickMedia(app, { owner, key }),
    },
    ...Object.entries(project.assets ?? {}).flatMap(([name, { type }]) =>
      type === 'model' || faces.has(name) ? [] : item(name, type === 'cube' ? 'six images' : type),
    ),
    ...evaluator.views.flatMap(({ name, target, quad }) =>
      !target ? [] : [item(name, 'pass'), ...(quad ? [] : [item(name, 'its depth', true)])],
    ),
    item(PREVIOUS_FRAME, 'what this drew last'),
    {
      label: WEBCAM,
      detail: 'asks for permission',
      run: () => (change({ texture: WEBCAM, depth: undefined }), webcam.start()),
    },
    ...TEXTURE_NAMES.map((name) => item(name, 'built in')),
    ...overrideItems(store, context, evaluator, owner, key, binding),
  ];
  return (
    <section
      className={`sampler ${uniform.used ? '' : 'unused'}`}
      aria-label={key}
      data-sampler={JSON.stringify({ owner, key })}
    >
      <div className="row">
        <Thumbnail label={`What ${key} reads`} frame={() => thumbnails.ofTexture(reading, isCube)} />
        <div className="name">
          <code>
            {key}{' '}
            <small>
              {uniform.type.name}
              {uniform.used ? '' : ', unused'}
              {ownerNote(owner, evaluator)}
            </small>
          </code>
          <div className="row">
            <Menu
              label={`Texture of ${key}`}
              text={`${binding.texture}${binding.depth ? ' depth' : ''}${own.texture === undefined ? ' (auto)' : ''}`}
              items={items}
            />
          </div>
          <small>{describe(reading, isCube)}</small>
        </div>
      </div>
      <div className="pairs">
        <Choice
          label="Filter"
          value={settings.filter}
          options={FILTERS}
          onChange={(filter) => change({ filter })}
        />
        {!isCube && (
          <Choice label="Wrap" value={settings.wrap} options={WRAPS} onChange={(wrap) => change({ wrap })} />
        )}
        {!('isDepth' in source && source.isDepth) && (
          <CheckRow label="Mipmaps" checked={settings.mipmap} onChange={(mipmap) => change({ mipmap })} />
        )}
        {!isCube && (
          <CheckRow
            label="Flip y"
            hint="On, the picture’s bottom row is at v = 0. Off, its top row is."
            checked={settings.flip}
            onChange={(flip) => change({ flip })}
          />
        )}
      </div>
    </section>
  );
}
