import { createNanoEvents, type Unsubscribe } from 'nanoevents';
import type { Viewer } from '../../app/assembly/viewer';
import type { VertexTracer } from '../../app/inspecting/vertex-tracer';

/** How often numbers that follow time are shown anew. Milliseconds. */
export const READOUT_INTERVAL = 100;

/** Decides when React's panels hear of changes, which keeps them out of the frame loop. */
export class PanelUpdates {
  private readonly events = createNanoEvents<{ state: () => void; readout: () => void }>();
  private isPostponed = false;

  constructor({ store, preview, frameLoop }: Viewer, tracer?: VertexTracer) {
    store.subscribe(() => this.isPostponed || this.events.emit('state'));
    let shown: unknown[] = [];
    setInterval(() => {
      const latest = [frameLoop.framesFinished, tracer?.latest];
      if (preview.takeMovingValues() || latest.some((value, i) => value !== shown[i]))
        this.events.emit('readout');
      shown = latest;
    }, READOUT_INTERVAL);
  }

  readonly onState = (listener: () => void): Unsubscribe => this.events.on('state', listener);

  /** The listener is called at a steady pace, while frames are drawn or values move. */
  onReadout(listener: () => void): Unsubscribe {
    return this.events.on('readout', listener);
  }

  /** Holds the next changes back from the panels until the picture has had its turn. It is not for the panels' own fields. */
  pictureFirst(): void {
    if (this.isPostponed) return;
    this.isPostponed = true;
    setTimeout(() => {
      this.isPostponed = false;
      this.events.emit('state');
    });
  }
}
