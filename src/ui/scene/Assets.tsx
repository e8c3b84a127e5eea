import { Trash2 } from 'lucide-react';
import { Fragment, useMemo, type ReactNode } from 'react';
import { assetsInUse, facesOfCubes, removeAsset } from '../../project/asset-edits';
import { contentOf, isFileAsset } from '../../project/assets';
import { madeTextures } from '../../project/made-textures';
import type { Asset } from '../../project/types';
import { IconButton } from '../controls/buttons';
import { MadeTextureFields } from '../controls/MadeTextureFields';
import { MoreMenu } from '../controls/Menu';
import { newTextures } from '../controls/new-textures';
import { useApp } from '../state/context';
import { useProject } from '../state/hooks';

const megabytes = (bytes: number): string =>
  bytes < 2 ** 20 ? `${Math.ceil(bytes / 1024)} kB` : `${(bytes / 2 ** 20).toFixed(1)} MB`;

export function Assets(): ReactNode {
  const { store, commands, assets: assetStore } = useApp();
  const project = useProject();
  const assets = Object.entries(project.assets ?? {});
  const used = useMemo(() => assetsInUse(project), [project]);
  const faces = facesOfCubes(project);
  const sizeOfAsset = (asset: Asset): number =>
    asset.type === 'cube'
      ? [...new Set(asset.faces)].reduce(
          (sum, face) => sum + assetStore.sizeOf(contentOf(project, face, 'image')),
          0,
        )
      : assetStore.sizeOf(isFileAsset(asset) ? asset.content : undefined);
  return (
    <section aria-label="Assets">
      <div className="row">
        <h2 className="name">Models and textures</h2>
        <button className="quiet" aria-label={commands.addMedia.label} onClick={commands.addMedia.run}>
          + Add
        </button>
        <MoreMenu
          text="Make a texture"
          items={() =>
            newTextures(project).map(({ label, detail, add }) => ({
              label,
              detail,
              run: (): void => store.edit(add),
            }))
          }
        />
      </div>
      {!assets.length && <small>Drop a model, an image, a video or a sound anywhere on the page.</small>}
      {assets
        .filter(([name]) => !faces.has(name))
        .map(([name, asset]) => ({ name, asset, made: madeTextures(project).get(name) }))
        .map(({ name, asset, made }) => (
          <Fragment key={name}>
            <div className="row tight">
              <span className="name">
                {name}{' '}
                <small>
                  {asset.type}, {made ? `${made.width} × ${made.height}` : megabytes(sizeOfAsset(asset))}
                  {used.has(name) ? '' : ', unused'}
                </small>
              </span>
              <IconButton label={`Remove ${name}`} icon={Trash2} run={() => store.edit(removeAsset(name))} />
            </div>
            {made?.recipe && <MadeTextureFields name={name} asset={made.recipe} />}
          </Fragment>
        ))}
    </section>
  );
}
