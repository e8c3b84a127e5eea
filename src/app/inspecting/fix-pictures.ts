import { dependsOn } from '../../engine/evaluation';
import type { Shot } from '../../engine/frame-sequence';
import type { OffscreenRenderer } from '../../engine/offscreen-renderer';
import type { Problem } from '../../project/problem';
import { followHosts } from '../../scene/hosts/follow';
import type { Preview } from '../drawing/preview';
import type { Clock } from '../state/clock';
import { afterEdit, type Store } from '../state/store';
import type { Checks } from './checks';

interface FixPicturesContext {
  store: Store;
  clock: Clock;
  preview: Preview;
  checks: Checks;
  offscreen: OffscreenRenderer;
}

/** A shot replays every earlier frame of a picture with feedback, so it goes no further than this many seconds. */
const MAX_REPLAYED = 1;

/** The pictures have the Result's size, since a mistake may depend on it. */
function shotOf({ store, clock, preview }: FixPicturesContext): Shot {
  const { lastDrawn } = preview.engine;
  const { width, height } = preview.canvasSize;
  const scaled = (side: number): number => Math.max(1, Math.round(side * store.getState().previewScale));
  const time =
    lastDrawn && dependsOn(lastDrawn, 'feedback') ? Math.min(clock.time, MAX_REPLAYED) : clock.time;
  return { width: scaled(width), height: scaled(height), time };
}

/** Draws the project off screen as it is, and then with each of a problem's fixes. Nothing is changed. */
export async function drawFixPictures(app: FixPicturesContext, problem: Problem): Promise<ImageData[]> {
  const { store, checks, offscreen } = app;
  const fixes = await checks.fixesOf(problem);
  const [project, shot] = [store.drawnProject(), shotOf(app)];
  const fixed = fixes.flatMap((fix) => (fix ? followHosts(project, afterEdit(project, fix.edit)) : []));
  if (fixed.length < fixes.length) throw new Error('That problem has gone since it was listed.');
  return Promise.all([project, ...fixed].map((each) => offscreen.capture(each, shot)));
}
