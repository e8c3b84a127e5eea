import { download } from '../../files/download';
import type { Project } from '../../project/types';
import { withAssetData } from '../../storage/asset-store';
import { assetsReady } from '../drawing/media';
import { currentProject } from '../state/store';

/** The open project with its assets' bytes in it. */
export async function portableProject(): Promise<Project> {
  await assetsReady();
  return withAssetData(currentProject());
}

export async function saveAsFile(): Promise<void> {
  const project = await portableProject();
  download(JSON.stringify(project), project.title, 'clipspace.json');
}
