import { decodeLink } from '../files/link';
import { MAX_PICTURE_SIDE } from '../project/limits';
import type { Size } from '../project/types';
import { inDevicePixels, newCanvas, screenContext } from '../render/context';

// A separate script that makes the browser set up WebGL while the app's code is still being fetched and parsed.
// It puts a canvas into the page's outline. If the app starts first, the app creates its own canvas.

/**
 * The longest link that is decoded here, in characters. The app decodes it again, and a longer one would cost
 * too much.
 */
const MAX_LINK_LENGTH = 20_000;

const isSide = (side: unknown): boolean => typeof side === 'number' && side >= 1 && side <= MAX_PICTURE_SIDE;

async function fixedSize(): Promise<Size | undefined> {
  const read = location.hash.length < MAX_LINK_LENGTH ? await decodeLink(location.hash.slice(1)) : undefined;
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
