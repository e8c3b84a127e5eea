import { readNote, writeNote } from '../io/local-notes';

// A note is written before a changed project is drawn, and removed once the GPU has finished with it.
// A note that is still there at the next load means that the drawing never ended.

/** A frame that takes this long counts as a hang. Milliseconds. */
const HANG = 1000;
const POLL = 4;

const noteFor = (documentKey: string): string => `drawing.${documentKey.slice(-40)}`;

let inFlight: { note: string; since: number } | undefined;

export const hungLastTime = (documentKey: string): boolean => readNote(noteFor(documentKey)) !== null;
export const isGpuBusy = (): boolean => inFlight !== undefined;

/** Runs `draw`, and calls `done` when the GPU has finished. An animation's later frames are noted only once slow. */
export function guardedDraw(
  gl: WebGL2RenderingContext,
  documentKey: string,
  isNew: boolean,
  draw: () => void,
  done: () => void,
): void {
  const flight = (inFlight = { note: noteFor(documentKey), since: performance.now() });
  let isNoted = isNew && writeNote(flight.note, '1');
  draw();
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  gl.flush();
  const poll = (): void => {
    const isSlow = performance.now() - flight.since > HANG;
    if (fence && gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED) {
      if (isSlow) isNoted ||= writeNote(flight.note, '1');
      setTimeout(poll, POLL);
      return;
    }
    gl.deleteSync(fence);
    if (isNoted && !(isSlow && gl.isContextLost())) writeNote(flight.note, null);
    inFlight = undefined;
    done();
  };
  setTimeout(poll);
}

// Leaving in the middle of an ordinary frame is no hang.
window.addEventListener('pagehide', () => {
  if (inFlight && performance.now() - inFlight.since < HANG) writeNote(inFlight.note, null);
});
