import { RotateCcw } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { setNode } from '../../project/node-edits';
import type { Surface } from '../../project/types';
import type { Instance } from '../../scene/instances';
import { surfaceOf } from '../../scene/lighting';
import { IconButton, Segmented } from '../controls/buttons';
import { ColorRow } from '../controls/ColorField';
import { SliderRow } from '../controls/NumberField';
import { useViewer } from '../state/context';
import { MaterialMaps } from './MaterialMaps';
import { MaterialTexture } from './MaterialTexture';
import { UnusedNote } from './UnusedNote';

const SIDES = { front: 'Front', back: 'Back' } as const;
const TERMS = { ambient: 'Ambient', diffuse: 'Diffuse', specular: 'Specular', emission: 'Emission' } as const;

export function MaterialFields({ instance }: { instance: Instance }): ReactNode {
  const { store } = useViewer();
  const [side, setSide] = useState<keyof typeof SIDES>('front');
  const { name, material } = instance.node;
  const surface = surfaceOf(instance, side);
  const change = (changes: Surface): void =>
    store.edit(
      setNode(name, {
        material: {
          ...material,
          ...(side === 'front' ? changes : { back: { ...material?.back, ...changes } }),
        },
      }),
      `material ${Object.keys(changes).join()}`,
    );
  return (
    <section aria-label="Material">
      <div className="row tight">
        <h2 className="name">Material</h2>
        <Segmented label="Side" value={side} options={SIDES} onChange={setSide} />
        <IconButton
          label="Inherit the material again"
          icon={RotateCcw}
          disabled={!material}
          run={() => store.edit(setNode(name, { material: undefined }))}
        />
      </div>
      {(Object.keys(TERMS) as (keyof typeof TERMS)[]).map((term) => (
        <ColorRow
          key={term}
          owner="Material"
          label={TERMS[term]}
          color={surface[term]}
          onChange={(color) => change({ [term]: color })}
        />
      ))}
      <SliderRow
        label="Shininess"
        value={surface.shininess}
        min={1}
        max={256}
        step={1}
        onChange={(x) => change({ shininess: Math.max(0, x) })}
      />
      <UnusedNote kind="materials" />
      <MaterialTexture instance={instance} />
      <MaterialMaps instance={instance} />
    </section>
  );
}
