import type { ReactNode } from 'react';
import { pickMedia } from '../../app/transfer/file-actions';
import type { Uniform } from '../../glsl/interface';
import { changed, setBindingAt, together } from '../../project/edits';
import { isTextureBinding } from '../../project/textures';
import type { TextureBinding } from '../../project/types';
import { findBinding, slotName, type BindingContext } from '../../scene/bindings';
import type { Evaluator } from '../../scene/evaluator';
import { samplerReading, type SamplerReading } from '../../scene/sampling';
import { Menu, type MenuItem } from '../controls/Menu';
import { newTextures } from '../controls/new-textures';
import { SamplerFields, textureItems } from '../controls/TextureFields';
import { Thumbnail } from '../controls/Thumbnail';
import { useApp } from '../state/context';
import { overrideItems, ownerNote } from './owners';
import { useBindingTarget } from './use-binding-target';
import './UniformRow.css';

interface Props {
  uniform: Uniform;
  element: number;
  context: BindingContext;
  evaluator: Evaluator;
  sharers: readonly BindingContext[];
}

function describe({ source, target, width, height }: SamplerReading, isCube: boolean): string {
  const size = `${width} × ${height}`;
  if (source.kind === 'previous') return `${size}, of the frame before`;
  return isCube && !target?.cube && source.kind !== 'cube' && source.kind !== 'built-in'
    ? `${size}, as a panorama`
    : size;
}

/** The row of one sampler, or of one element of a sampler array. */
export function SamplerRow({ uniform, element, context, evaluator, sharers }: Props): ReactNode {
  const app = useApp();
  const { store, thumbnails } = app;
  const key = slotName(uniform, element);
  const found = findBinding(context, uniform, element);
  const owner = found?.owner ?? { program: context.name };
  const own = found?.owner && isTextureBinding(found.binding) ? found.binding : {};
  const reading = samplerReading(evaluator, context, uniform, element);
  const { binding } = reading;
  const isCube = uniform.type.name.includes('Cube');
  const { target, bind, resetItem, choice } = useBindingTarget(key, context, uniform, element, sharers);
  const change = (changes: TextureBinding): void => bind(key, changed(own, changes));
  const items = (): MenuItem[] => [
    resetItem(found?.key ?? key, {}),
    {
      label: 'From a file…',
      detail: isCube
        ? 'six images, or a panorama'
        : /3D|Array/.test(uniform.type.name)
          ? 'several images, or a strip'
          : 'an image, a video or a sound',
      run: () => pickMedia(app, { ...target, key }),
    },
    ...textureItems(app, evaluator, change),
    ...newTextures(evaluator.project, uniform.type.name).map(({ name, add, ...item }) => ({
      ...item,
      run: (): void => store.edit(together(add, setBindingAt(target, key, { texture: name }))),
    })),
    ...overrideItems(
      store,
      choice ? { ...context, instance: undefined } : context,
      evaluator,
      owner,
      key,
      binding,
    ),
  ];
  return (
    <section
      className={`sampler ${uniform.used ? '' : 'unused'}`}
      aria-label={key}
      data-sampler={JSON.stringify({ ...target, key })}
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
              text={`${binding.texture}${binding.depth ? ' depth' : binding.output ? ` output ${binding.output}` : ''}${own.texture === undefined ? ' (auto)' : ''}`}
              items={items}
            />
          </div>
          <small>{describe(reading, isCube)}</small>
        </div>
      </div>
      <SamplerFields reading={reading} type={uniform.type.name} onChange={change} />
      {choice}
    </section>
  );
}
