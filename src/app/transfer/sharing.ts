import { readPreset } from '../../course/presets';
import { encodeLink, TOO_LARGE_FOR_LINK } from '../../files/link';
import { contentsOf } from '../../project/assets';
import { isEqual } from '../../project/equality';
import { MAX_LINK_BYTES } from '../../project/limits';
import { failure, success, type Outcome } from '../../project/outcome';
import type { Project } from '../../project/types';
import { sizeOfContent, withAssetData } from '../../storage/asset-store';
import { readProject } from '../documents/reading';
import { assetsReady } from '../drawing/media';
import { currentProject } from '../state/store';

async function isUntouchedPreset(project: Project): Promise<boolean> {
  const preset =
    project.preset === undefined ? undefined : await readProject(await readPreset(project.preset));
  return preset?.ok === true && isEqual(preset.value.project, project);
}

const assetBytes = (project: Project): number =>
  [...contentsOf(project)].reduce((sum, content) => sum + sizeOfContent(content), 0);

/** The fragment of the open project's link. */
async function currentFragment(): Promise<Outcome<string>> {
  await assetsReady();
  const project = currentProject();
  if (await isUntouchedPreset(project)) return success(`preset=${project.preset}`);
  return assetBytes(project) > MAX_LINK_BYTES
    ? failure(TOO_LARGE_FOR_LINK)
    : encodeLink(withAssetData(project));
}

/** Leads to the app, from an embed too. */
export const linkWith = (fragment: string): string => new URL(`./#${fragment}`, location.href).href;

export async function linkToCurrent(): Promise<Outcome<string>> {
  const fragment = await currentFragment();
  return fragment.ok ? success(linkWith(fragment.value)) : fragment;
}
