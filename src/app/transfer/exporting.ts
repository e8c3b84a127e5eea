import type { Work } from '../../base/work';
import type { FilmFormat } from '../../export/film';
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
import type { Renderer } from '../../render/renderer';
import { tileOf } from '../../render/tiles';
import type { Frame } from '../../scene/frame';
import { onReel, sizeFault, type Shot } from '../drawing/shots';
import { resultSurface } from '../drawing/surface';
import { setPlaying } from '../state/clock';
import { withProgress } from '../state/progress';
import { currentProject, store } from '../state/store';
import { portableProject } from './project-file';

// The open project as files, pictures and films. This is fetched when first needed.

const MAX_PNG_SIDE = 32_768;
const MAX_FILM_SIDE = 4096;
const MAX_FILM_SECONDS = 600;

/** A larger picture is drawn in tiles, so that no draw is too long for the graphics card. Pixels. */
const LARGEST_WHOLE = 2048;
const TILE: Size = { width: 2048, height: 512 };

export interface Take extends Size {
  /** Seconds. */
  start: number;
  length: number;
  rate: number;
}

/** Makes a file with progress and a way to cancel, and offers it. Gives why not, if not. */
async function exported(
  ending: string,
  make: (work: Work) => Promise<Outcome<Blob | string>>,
): Promise<Outcome<unknown>> {
  const { title } = currentProject();
  const { playing } = store.getState();
  // The picture would take half of the graphics card's time.
  if (playing) setPlaying(false);
  const file = await withProgress((work) => {
    work.report('Exporting');
    return make(work).catch(({ message }: Error) => failure(`The export failed: ${message}`));
  });
  if (playing) setPlaying(true);
  if (file.ok) download(file.value, title, ending);
  return file;
}

/** Waits for the graphics card first, so that the page can show progress and take a click. */
async function pixelsOf(renderer: Renderer, frame: Frame, size: Size, work: Work): Promise<ImageData> {
  await gpuFinished(renderer.gl);
  work.signal.throwIfAborted();
  const image = captureFrame(renderer, frame, size);
  if (renderer.gl.isContextLost()) throw new Error('the graphics context was lost. Try a smaller size.');
  return image;
}

async function* bandsOf(
  renderer: Renderer,
  frame: Frame,
  size: Size,
  work: Work,
): AsyncGenerator<ImageData[], void, void> {
  if (currentProject().canvas || Math.max(size.width, size.height) <= LARGEST_WHOLE)
    return yield [await pixelsOf(renderer, frame, size, work)];
  for (let top = size.height; top > 0; top -= TILE.height) {
    const tiles: ImageData[] = [];
    for (let x = 0; x < size.width; x += TILE.width) {
      const tile = overlap(whole(size), { x, y: top - TILE.height, ...TILE });
      work.report('Drawing the picture', 1 - (top - (tile.height * x) / size.width) / size.height);
      tiles.push(await pixelsOf(renderer, tileOf(frame, tile), tile, work));
    }
    yield tiles;
  }
}

export function exportPng(shot: Required<Shot>): Promise<Outcome<unknown>> {
  return exported('png', async (work) => {
    const { canvas } = currentProject();
    // A pass into a texture of the canvas's size cannot be drawn in tiles.
    const isWhole = canvas ?? passesOf(currentProject()).some(({ target }) => target && !target.size);
    const fault = sizeFault(shot, isWhole ? MAX_PICTURE_SIDE : MAX_PNG_SIDE);
    if (fault) return failure(fault);
    const renderer = await resultSurface.rendererWhenReady();
    return onReel(renderer, shot, async (reel) =>
      success(await writePng(shot, bandsOf(renderer, (await reel(shot.time, work)).frame, shot, work))),
    );
  });
}

/** Frame n shows the time `start + n / rate`, however long it takes to draw. */
export function exportFilm(format: FilmFormat, take: Take): Promise<Outcome<unknown>> {
  return exported(format, async (work) => {
    const { width, height, start, length, rate } = take;
    const fault = sizeFault(take, MAX_FILM_SIDE);
    if (fault) return failure(fault);
    if (format !== 'gif' && (width % 2 || height % 2))
      return failure('A video’s width and height must be even.');
    if (!(length > 0 && length <= MAX_FILM_SECONDS))
      return failure(`The length is above 0 and at most ${MAX_FILM_SECONDS} seconds.`);
    const count = Math.max(1, Math.round(length * rate));
    const renderer = await resultSurface.rendererWhenReady();
    return onReel(renderer, take, async (reel) => {
      async function* draw(): AsyncIterable<ImageData> {
        for (let number = 0; number < count; number++) {
          work.report(`Drawing frame ${number + 1} of ${count}`, number / count);
          yield await pixelsOf(renderer, (await reel(start + number / rate, work)).frame, take, work);
        }
      }
      const film = { width, height, rate, frames: draw() };
      return format === 'gif'
        ? (await import('../../export/gif')).writeGif(film)
        : (await import('../../export/video')).writeVideo(film, format);
    });
  });
}

export function exportZip(): Promise<Outcome<unknown>> {
  return exported('zip', async (work) =>
    success(await (await import('../../files/zip')).writeZip(folderOf(await portableProject()), work)),
  );
}

export function exportPage(): Promise<Outcome<unknown>> {
  return exported('html', async () =>
    success((await import('../../export/page')).pageOf(await portableProject())),
  );
}
