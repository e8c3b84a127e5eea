import { changeMadeTexture, fittedValues, valuesNeededBy } from '../../../project/made-edits';
import { MAX_TEXTURE_SIDE } from '../../../project/limits';
import { MAX_DATA_TEXELS } from '../../../project/texture-limits';
import type { DataAsset } from '../../../project/texture-types';
import type { Project } from '../../../project/types';
import type { Finding, Fix } from '../../finding';
import type { SilentCheck } from '../check';

function lengthFinding(name: string, asset: DataAsset): Finding[] {
  const { width, height, depth, channels, values } = asset;
  const needed = valuesNeededBy(asset);
  if (values.length === needed || needed / channels > MAX_DATA_TEXELS) return [];
  const resizing = (field: 'channels' | 'height', most: number): Fix[] => {
    const value = (asset[field] * values.length) / needed;
    return Number.isInteger(value) && value >= 1 && value <= most
      ? [{ title: `Set ${field} to ${value}`, edit: changeMadeTexture(name, { [field]: value }) }]
      : [];
  };
  const isShort = values.length < needed;
  const size = [width, height, depth ?? []].flat().join(' × ');
  return [
    {
      severity: 'warning',
      code: 'data-length',
      message: `“${name}” has ${values.length} values, but ${size} texels of ${channels} ${channels > 1 ? 'channels' : 'channel'} need ${needed}. ${isShort ? 'The missing ones read 0' : 'The rest are not read'}, and its rows may be out of step.`,
      path: `assets.${name}.values`,
      fixes: [
        ...resizing('channels', 4),
        ...resizing('height', MAX_TEXTURE_SIDE),
        {
          title: isShort ? 'Fill it up with zeros' : 'Remove the extra values',
          edit: (draft) => changeMadeTexture<DataAsset>(name, { values: fittedValues(asset) })(draft),
        },
      ],
    },
  ];
}

const dataLengths = ({ assets = {} }: Project): Finding[] =>
  Object.entries(assets).flatMap(([name, asset]) =>
    asset.type === 'data' ? lengthFinding(name, asset) : [],
  );

export default [{ codes: ['data-length'], group: 'project', run: dataLengths }] satisfies SilentCheck[];
