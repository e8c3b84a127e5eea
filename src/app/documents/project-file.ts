import { download } from '../../files/download';
import type { Project } from '../../project/types';
import type { DocumentContext } from './context';

/** Returns the open project with its assets' bytes in it. */
export async function portableProject({ store, preview, assets }: DocumentContext): Promise<Project> {
  await preview.assetsReady();
  return assets.withData(store.project());
}

export async function saveAsFile(app: DocumentContext): Promise<void> {
  const project = await portableProject(app);
  download(JSON.stringify(project), project.title, 'clipspace.json');
}
