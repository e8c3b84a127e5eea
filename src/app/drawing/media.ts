import type { VideoPlayer } from '../../media/video';
import { contentsOf, fileAssets } from '../../project/assets';
import type { Outcome } from '../../project/outcome';
import type { Problem } from '../../project/problem';
import type { FileAsset, Project } from '../../project/types';
import type { ImageLookup } from '../../render/textures';
import { sourcesOf, type Frame } from '../../scene/frame';
import { Mesh } from '../../scene/meshes/mesh';
import type { FrameInputs } from '../../scene/names';
import { keepContents, readContent } from '../../storage/asset-store';
import { currentProject } from '../state/store';
import { webcamElement } from './webcam';

// The open project's assets in the forms that drawing needs. Each is made ready once, and let go when it leaves the project.

export const unpackedModels = new Map<string, readonly Mesh[]>();
const bitmaps = new Map<string, ImageBitmap>();
/** The screen and shots each have their own player of a video. */
const players = new Map<
  string,
  { live: VideoPlayer; shot?: VideoPlayer; openAgain(): Promise<Outcome<VideoPlayer>> }
>();
/** What is wrong with a content. It reads after “… is”. */
const faults = new Map<string, string>();
const loading = new Map<string, { done: Promise<void>; isDone: boolean }>();

async function load({ type, content = '' }: FileAsset, isWanted: () => boolean): Promise<string | undefined> {
  const { blob, bytes } = (await readContent(content)) ?? {};
  if (!blob || !bytes)
    return 'not in this browser’s storage, nor in the file or link. Drop the file here again';
  if (type === 'model') {
    const parts = (await import('../../models/packed')).unpackModel(bytes);
    if (parts && isWanted())
      unpackedModels.set(
        content,
        parts.map((part) => new Mesh(part)),
      );
    return parts ? undefined : 'damaged';
  }
  if (type === 'image') {
    const bitmap = await (await import('../../media/images')).textureBitmap(bytes);
    if (bitmap.ok && isWanted()) bitmaps.set(content, bitmap.value);
    return bitmap.ok ? undefined : bitmap.message;
  }
  const video = await import('../../media/video');
  const open = (): Promise<Outcome<VideoPlayer>> => video.VideoPlayer.open(blob);
  const player = await open();
  if (player.ok && isWanted()) players.set(content, { live: player.value, openAgain: open });
  else if (player.ok) player.value.close();
  return player.ok ? undefined : player.message;
}

function start(asset: FileAsset): { done: Promise<void>; isDone: boolean } {
  const { content = '' } = asset;
  const isWanted = (): boolean => loading.get(content) === job;
  const job = {
    isDone: false,
    done: load(asset, isWanted)
      .catch((error: Error) => `unreadable just now (${error.message})`)
      .then((fault): void => {
        if (fault && isWanted()) faults.set(content, fault);
        job.isDone = true;
      }),
  };
  loading.set(content, job);
  return job;
}

/** Undefined when all of a project's assets are ready, or have failed. */
export function loadingAssets(project: Project): Promise<unknown> | undefined {
  const jobs = fileAssets(project).map(([, asset]) => loading.get(asset.content ?? '') ?? start(asset));
  return jobs.every(({ isDone }) => isDone) ? undefined : Promise.all(jobs.map(({ done }) => done));
}

export function assetProblems(project: Project): Problem[] {
  return fileAssets(project).flatMap(([name, { content = '' }]) => {
    const fault = faults.get(content);
    return fault
      ? {
          severity: 'warning',
          code: 'missing-asset',
          message: `“${name}” is ${fault}.`,
          path: `assets.${name}`,
          fixes: [],
        }
      : [];
  });
}

/** Lets go of all but a project's own. One that was missing is tried again, since its file may have just been dropped. */
export function keepAssets(project: Project, canUndo: boolean): void {
  const kept = contentsOf(project);
  keepContents(kept, canUndo);
  for (const content of loading.keys()) {
    if (kept.has(content) && !faults.has(content)) continue;
    bitmaps.get(content)?.close();
    players.get(content)?.live.close();
    players.get(content)?.shot?.close();
    for (const made of [loading, faults, bitmaps, players, unpackedModels]) made.delete(content);
  }
}

export const mediaImage: ImageLookup = (source) => {
  if (source.kind === 'image') return bitmaps.get(source.content);
  return source.kind === 'webcam'
    ? webcamElement()
    : players.get(source.content)?.[source.isShot ? 'shot' : 'live']?.element;
};

/** Brings the videos that a frame reads to its time. On the screen, those that it does not read are paused. */
export async function showVideos(
  { passes }: Frame,
  { time, isShot }: FrameInputs,
  isPlaying: boolean,
): Promise<void> {
  const read = new Set(
    players.size
      ? sourcesOf(passes).flatMap((source) => (source.kind === 'video' ? source.content : []))
      : [],
  );
  for (const [content, own] of players) {
    if (!isShot && !read.has(content)) own.live.element.pause();
    if (!read.has(content)) continue;
    const another = isShot && !own.shot ? await own.openAgain() : undefined;
    if (another?.ok) own.shot = another.value;
    await own[isShot ? 'shot' : 'live']?.show(time, isPlaying);
  }
}

/** Settles once the open project's assets are ready, whichever project that is by then. */
export async function assetsReady(): Promise<void> {
  while (loadingAssets(currentProject())) await loadingAssets(currentProject());
}
