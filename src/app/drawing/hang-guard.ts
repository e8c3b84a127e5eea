import { gpuFinished } from '../../render/fence';
import { readNote, writeNote } from '../../storage/local-notes';

// A note is written before a changed project is drawn, and removed once the GPU has finished with it.
// A note that is still there at the next load means that the drawing never ended.

/** A frame that takes this long counts as a hang. Milliseconds. */
const HANG = 1000;

const noteFor = (documentKey: string): string => `drawing.${documentKey.slice(-40)}`;

let inFlight: { note: string; since: number } | undefined;

export const hungLastTime = (documentKey: string): boolean => readNote(noteFor(documentKey)) !== null;
export const isGpuBusy = (): boolean => inFlight !== undefined;

type Finish = (contexts: readonly WebGL2RenderingContext[]) => Promise<unknown>;

/** Runs `draw`, which waits for the GPU with `finish`. An animation's later frames are noted only once slow. */
export async function guardedDraw(
  documentKey: string,
  isNew: boolean,
  draw: (finish: Finish) => Promise<void>,
): Promise<void> {
  const flight = (inFlight = { note: noteFor(documentKey), since: performance.now() });
  const isSlow = (): boolean => performance.now() - flight.since > HANG;
  let isNoted = isNew && writeNote(flight.note, '1');
  let used: readonly WebGL2RenderingContext[] = [];
  const noteIfSlow = (): void => void (isNoted ||= isSlow() && writeNote(flight.note, '1'));
  try {
    await draw((contexts) => Promise.all((used = contexts).map((gl) => gpuFinished(gl, noteIfSlow))));
  } finally {
    if (isNoted && !(isSlow() && used.some((gl) => gl.isContextLost()))) writeNote(flight.note, null);
    inFlight = undefined;
  }
}

// Leaving in the middle of an ordinary frame is no hang.
window.addEventListener('pagehide', () => {
  if (inFlight && performance.now() - inFlight.since < HANG) writeNote(inFlight.note, null);
});
