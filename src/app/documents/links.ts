import { readPreset } from '../../course/presets';
import { encodeLink, TOO_LARGE_FOR_LINK } from '../../files/link';
import type { AssetStore } from '../../media/asset-store';
import { contentsOf } from '../../project/assets';
import { isEqual } from '../../project/equality';
import { MAX_LINK_BYTES } from '../../project/limits';
import { failure, success, type Outcome } from '../../project/outcome';
import type { Project } from '../../project/types';
import type { Progress } from '../state/progress';
import type { DocumentContext } from './context';
import { readProject } from './reading';

async function isUntouchedPreset(progress: Progress, project: Project): Promise<boolean> {
  const preset =
    project.preset === undefined ? undefined : await readProject(progress, await readPreset(project.preset));
  return preset?.ok === true && isEqual(preset.value.project, project);
}

const assetBytes = (assets: AssetStore, project: Project): number =>
  [...contentsOf(project)].reduce((sum, content) => sum + assets.sizeOf(content), 0);

/** Returns the fragment of the open project's link. */
async function currentFragment({
  store,
  preview,
  progress,
  assets,
}: DocumentContext): Promise<Outcome<string>> {
  await preview.assetsReady();
  const project = store.project();
  if (await isUntouchedPreset(progress, project)) return success(`preset=${project.preset}`);
  return assetBytes(assets, project) > MAX_LINK_BYTES
    ? failure(TOO_LARGE_FOR_LINK)
    : encodeLink(assets.withData(project));
}

/** Returns a link that leads to the app, from an embed too. */
export const linkWith = (fragment: string): string => `${new URL('./', location.href).href}#${fragment}`;

/** The link may be longer than Firefox opens. A link for a person comes from `linkToShare`. */
export async function linkToCurrent(app: DocumentContext): Promise<Outcome<string>> {
  const fragment = await currentFragment(app);
  return fragment.ok ? success(linkWith(fragment.value)) : fragment;
}
