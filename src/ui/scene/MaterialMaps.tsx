import { useState, type ReactNode } from 'react';
import { factorsOf, mapsOf } from '../../project/materials';
import { setMaterialTexture, setNode } from '../../project/node-edits';
import { MATERIAL_MAPS, type MaterialFactors, type MaterialMap } from '../../project/types';
import type { Instance } from '../../scene/instances';
import { ColorRow } from '../controls/ColorField';
import { Menu } from '../controls/Menu';
import { SliderRow } from '../controls/NumberField';
import { useViewer } from '../state/context';
import { MaterialTexture } from './MaterialTexture';

const LABELS: Readonly<Record<Exclude<MaterialMap, 'texture'>, string>> = {
  normalMap: 'Normal map',
  specularMap: 'Specular map',
  shininessMap: 'Shininess map',
  emissionMap: 'Emission map',
  opacityMap: 'Opacity map',
  occlusionMap: 'Occlusion map',
  metallicRoughnessMap: 'Metal and rough',
  metallicMap: 'Metallic map',
  roughnessMap: 'Roughness map',
};

/** Each factor with its label, and the map without which it means nothing. */
const SLIDERS: readonly [Exclude<keyof MaterialFactors, 'emissionFactor'>, string, MaterialMap?][] = [
  ['metallic', 'Metallic'],
  ['roughness', 'Roughness'],
  ['opacity', 'Opacity'],
  ['normalScale', 'Normal scale', 'normalMap'],
  ['occlusionStrength', 'Occlusion', 'occlusionMap'],
];

/** The maps of a material besides its base colour, and their factors. */
export function MaterialMaps({ instance }: { instance: Instance }): ReactNode {
  const { store } = useViewer();
  const [isOpen, setOpen] = useState(false);
  const { node, material = {} } = instance;
  const maps = MATERIAL_MAPS.filter((map) => map !== 'texture');
  const count = mapsOf(material).filter(([map]) => map !== 'texture').length;
  const factors = factorsOf(material);
  const change = (changes: MaterialFactors): void =>
    store.edit(
      setNode(node.name, { material: { ...node.material, ...changes } }),
      `material ${Object.keys(changes).join()}`,
    );
  const additions = maps
    .filter((map) => !material[map])
    .map((map) => ({
      label: LABELS[map],
      run: (): void =>
        store.edit(
          setMaterialTexture(node.name, { texture: map === 'normalMap' ? 'normal-map' : 'checker' }, map),
        ),
    }));
  return (
    <details open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>More maps and factors{count > 0 && ` (${count})`}</summary>
      {isOpen && (
        <>
          {SLIDERS.filter(([, , map]) => !map || material[map]).map(([factor, label]) => (
            <SliderRow
              key={factor}
              label={label}
              value={factors[factor]}
              min={0}
              max={1}
              onChange={(x) => change({ [factor]: x })}
            />
          ))}
          {material.emissionMap && (
            <ColorRow
              owner="Material"
              label="Emission factor"
              color={factors.emissionFactor}
              onChange={(emissionFactor) => change({ emissionFactor })}
            />
          )}
          {maps.map(
            (map) =>
              material[map] && (
                <MaterialTexture key={map} instance={instance} map={map} label={LABELS[map]} />
              ),
          )}
          {additions.length > 0 && <Menu className="quiet" text="+ Add a map" items={additions} />}
        </>
      )}
    </details>
  );
}
