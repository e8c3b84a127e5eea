import { decodeLink } from '../files/link';
import { MAX_PICTURE_SIDE } from '../project/limits';
import type { Size } from '../project/types';
import { inDevicePixels, newCanvas, screenContext } from '../render/context';

// A script of its own, which has the browser set WebGL up while the app's code is still being fetched and parsed.
// It leaves a canvas in the page's outline, and the app does without that if it is there first.

/** A longer link is not worth inflating twice. Characters. */
const SHORT_LINK = 20_000;

const isSide = (side: unknown): boolean => typeof side === 'number' && side >= 1 && side <= MAX_PICTURE_SIDE;

async function fixedSize(): Promise<Size | undefined> {
  const read = location.hash.length < SHORT_LINK ? await decodeLink(location.hash.slice(1)) : undefined;
  const canvas = read?.ok ? (read.value as { canvas?: Size } | null)?.canvas : undefined;
  return isSide(canvas?.width) && isSide(canvas?.height) ? canvas : undefined;
}

void fixedSize().then((size) => {
  const place = document.getElementById('first-picture');
  if (!place || place.firstChild) return;
  const canvas = newCanvas(size ?? inDevicePixels(place.getBoundingClientRect()));
  canvas.hidden = true;
  if (screenContext(canvas)) place.append(canvas);
});
