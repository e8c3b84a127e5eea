import type { Work } from '../../base/work';
import { sizeFault, type Shot } from '../../engine/frame-sequence';
import type { PreparedFrame } from '../../engine/preflight';
import type { AnimationFormat } from '../../export/film';
import { writePng } from '../../export/png';
import { download } from '../../files/download';
import { folderOf } from '../../files/folder';
import { MAX_PICTURE_SIDE } from '../../project/limits';
import { failure, success, type Outcome } from '../../project/outcome';
import { passesOf } from '../../project/passes';
import type { Size } from '../../project/types';
import { captureFrame } from '../../render/capture';
import { gpuFinished } from '../../render/fence';
import { overlap, whole } from '../../render/placement';
import { tileOf } from '../../render/tiles';
import type { LibraryContext } from '../documents/library-context';
import { portableProject } from '../documents/project-file';
import type { Store } from '../state/store';

// The open project as files, pictures and films. This is fetched when first needed.

const MAX_PNG_SIDE = 32_768;
const MAX_ANIMATION_SIDE = 4096;
const MAX_ANIMATION_SECONDS = 600;

/** A larger picture is drawn in tiles, so that no draw is too long for the graphics card. Pixels. */
const LARGEST_WHOLE = 2048;
const TILE: Size = { width: 2048, height: 512 };

/** The size and times of a film. */
export interface AnimationSettings extends Size {
  /** Seconds. */
  start: number;
  length: number;
  rate: number;
}

/** Makes a file with progress and a way to cancel, and offers it. Returns the reason if it fails. */
async function exported(
  { store, clock, progress }: LibraryContext,
  ending: string,
  make: (work: Work) => Promise<Outcome<Blob | string>>,
): Promise<Outcome<unknown>> {
  const { title } = store.project();
  const { playing } = store.getState();
  // The live picture is paused, since it would take half of the graphics card's time.
  if (playing) clock.setPlaying(false);
  const file = await progress.run((work) => {
    work.report('Exporting');
    return make(work).catch(({ message }: Error) => failure(`The export failed: ${message}`));
  });
  if (playing) clock.setPlaying(true);
  if (file.ok) download(file.value, title, ending);
  return file;
}

/** Waits for the graphics card first, so that the page can show progress and take a click. */
async function pixelsOf(
  { renderer, frame }: Pick<PreparedFrame, 'renderer' | 'frame'>,
  size: Size,
  work: Work,
): Promise<ImageData> {
  await gpuFinished(renderer.gl);
  work.signal.throwIfAborted();
  const image = captureFrame(renderer, frame, size);
  if (renderer.gl.isContextLost()) throw new Error('the graphics context was lost. Try a smaller size.');
  return image;
}

async function* bandsOf(
  store: Store,
  prepared: PreparedFrame,
  size: Size,
  work: Work,
): AsyncGenerator<ImageData[], void, void> {
  if (store.project().canvas || Math.max(size.width, size.height) <= LARGEST_WHOLE)
    return yield [await pixelsOf(prepared, size, work)];
  for (let top = size.height; top > 0; top -= TILE.height) {
    const tiles: ImageData[] = [];
    for (let x = 0; x < size.width; x += TILE.width) {
      const tile = overlap(whole(size), { x, y: top - TILE.height, ...TILE });
      work.report('Drawing the picture', 1 - (top - (tile.height * x) / size.width) / size.height);
      tiles.push(await pixelsOf({ ...prepared, frame: tileOf(prepared.frame, tile) }, tile, work));
    }
    yield tiles;
  }
}

export function exportPng(app: LibraryContext, shot: Required<Shot>): Promise<Outcome<unknown>> {
  const { store } = app;
  return exported(app, 'png', async (work) => {
    const { canvas } = store.project();
    // A pass into a texture of the canvas's size cannot be drawn in tiles.
    const isWhole = canvas ?? passesOf(store.project()).some(({ target }) => target && !target.size);
    const fault = sizeFault(shot, isWhole ? MAX_PICTURE_SIDE : MAX_PNG_SIDE);
    if (fault) return failure(fault);
    return app.preview.engine.withFrames(store.drawnProject, shot, async (frames) =>
      success(await writePng(shot, bandsOf(store, await frames(shot.time, work.signal), shot, work))),
    );
  });
}

/** Frame n shows the time `start + n / rate`, however long it takes to draw. */
export function exportAnimation(
  app: LibraryContext,
  format: AnimationFormat,
  settings: AnimationSettings,
): Promise<Outcome<unknown>> {
  const { store } = app;
  return exported(app, format, async (work) => {
    const { width, height, start, length, rate } = settings;
    const fault = sizeFault(settings, MAX_ANIMATION_SIDE);
    if (fault) return failure(fault);
    if (format !== 'gif' && (width % 2 || height % 2))
      return failure('A video’s width and height must be even.');
    if (!(length > 0 && length <= MAX_ANIMATION_SECONDS))
      return failure(`The length is above 0 and at most ${MAX_ANIMATION_SECONDS} seconds.`);
    const count = Math.max(1, Math.round(length * rate));
    return app.preview.engine.withFrames(store.drawnProject, settings, async (frames) => {
      async function* draw(): AsyncIterable<ImageData> {
        for (let number = 0; number < count; number++) {
          work.report(`Drawing frame ${number + 1} of ${count}`, number / count);
          yield await pixelsOf(await frames(start + number / rate, work.signal), settings, work);
        }
      }
      const film = { width, height, rate, frames: draw() };
      return format === 'gif'
        ? (await import('../../export/gif')).writeGif(film)
        : (await import('../../export/video')).writeVideo(film, format);
    });
  });
}

export function exportZip(app: LibraryContext): Promise<Outcome<unknown>> {
  return exported(app, 'zip', async (work) =>
    success(await (await import('../../files/zip')).writeZip(folderOf(await portableProject(app)), work)),
  );
}

export function exportPage(app: LibraryContext): Promise<Outcome<unknown>> {
  return exported(app, 'html', async () =>
    success(await (await import('../../export/page')).pageOf(await portableProject(app))),
  );
}
