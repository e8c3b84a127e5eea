import type { ReactNode } from 'react';
import { pickMedia } from '../../app/transfer/file-actions';
import { entry } from '../../project/dictionary';
import { changed } from '../../project/edits';
import { setMaterialTexture } from '../../project/node-edits';
import { isTextureBinding } from '../../project/textures';
import type { MaterialMap, TextureBinding } from '../../project/types';
import { findBinding, type BindingContext } from '../../scene/bindings';
import type { Evaluator } from '../../scene/evaluator';
import type { Instance } from '../../scene/instances';
import { canRead } from '../../scene/material-maps';
import { contextOf, programNameFor } from '../../scene/program-use';
import { samplerReading, textureNamed, type SamplerReading } from '../../scene/sampling';
import { MenuRow, type MenuItem } from '../controls/Menu';
import { SamplerFields, textureItems } from '../controls/TextureFields';
import { useApp } from '../state/context';
import { useProject } from '../state/hooks';

/** Returns how a sampler would read a texture if it were bound to it. Undefined for a texture that is missing. */
function readingOf(
  evaluator: Evaluator,
  context: BindingContext,
  name: string,
  texture: TextureBinding,
): SamplerReading | undefined {
  const bound = { ...context, instance: undefined, pass: { ...context.pass, uniforms: { [name]: texture } } };
  return textureNamed(evaluator, texture.texture ?? '').ok
    ? samplerReading(evaluator, bound, { name, length: undefined })
    : undefined;
}

/** Returns why a material's texture does not show, if it does not. */
function whyUnread(
  context: BindingContext | undefined,
  sampler: string | undefined,
  map: MaterialMap,
): string | undefined {
  if (!context || sampler === undefined)
    return `No shader reads it yet. A sampler named “${map === 'texture' ? 'diffuseMap' : map}” would.`;
  const found = findBinding(context, { name: sampler, length: undefined }, 0);
  return found?.owner && isTextureBinding(found.binding) && found.binding.texture !== undefined
    ? `${sampler} has a texture of its own. Set it to Automatic, and it reads this one.`
    : undefined;
}

interface Props {
  instance: Instance;
  map?: MaterialMap;
  label?: string;
}

export function MaterialTexture({ instance, map = 'texture', label = 'Texture' }: Props): ReactNode {
  const app = useApp();
  const project = useProject();
  const { store, preview } = app;
  const evaluator = preview.evaluator();
  const { name, material } = instance.node;
  const texture = instance.material?.[map];
  const program = programNameFor(project, evaluator.view.index, instance);
  const context =
    entry(project.programs, program) && contextOf(project, program, evaluator.view.index, instance);
  const [sampler] =
    Object.entries(context?.program.auto.uniforms ?? {}).find(([, guess]) =>
      map === 'texture' ? guess.role === 'color' : guess.map && canRead(guess.map, map),
    ) ?? [];
  const reading = texture && context && readingOf(evaluator, context, sampler ?? '', texture);
  const change = (changes: TextureBinding): void =>
    store.edit(setMaterialTexture(name, changed(texture ?? {}, changes), map));
  const items = (): MenuItem[] => [
    {
      label: instance.parent?.material?.[map] ? 'Inherit' : 'None',
      run: () => store.edit(setMaterialTexture(name, undefined, map)),
    },
    {
      label: 'From a file…',
      detail: 'an image or a video',
      run: () => pickMedia(app, { material: name, map }),
    },
    ...textureItems(app, evaluator, change),
  ];
  const note = texture && whyUnread(context, sampler, map);
  return (
    <>
      <MenuRow
        label={label}
        text={`${texture?.texture ?? 'none'}${texture && !material?.[map] ? ' (inherited)' : ''}`}
        items={items}
      />
      {reading && <SamplerFields reading={reading} onChange={change} />}
      {note && <small>{note}</small>}
    </>
  );
}
