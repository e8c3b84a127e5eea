import type { BrowserStorage } from './browser-storage';
import type { ProjectSummary } from './database';

/** Returns the stored thumbnail of this save, or else draws one. It works without storage too. */
export async function thumbnailOf(
  storage: BrowserStorage,
  { id, savedAt }: Pick<ProjectSummary, 'id' | 'savedAt'>,
  draw: () => Promise<ImageData | undefined>,
): Promise<ImageData | undefined> {
  const database = await storage.database.open().catch(() => undefined);
  const stored = await database?.get('thumbnails', id).catch(() => undefined);
  if (stored?.savedAt === savedAt && stored.image instanceof ImageData) return stored.image;
  const image = await draw();
  if (image) await database?.put('thumbnails', { savedAt, image }, id).catch(() => undefined);
  return image;
}
