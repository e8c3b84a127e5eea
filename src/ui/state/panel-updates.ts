import { createNanoEvents, type Unsubscribe } from 'nanoevents';
import type { Viewer } from '../../app/assembly/viewer';
import type { VertexTracer } from '../../app/inspecting/vertex-tracer';

/** The time between two updates of numbers that depend on time, in milliseconds. */
export const READOUT_INTERVAL = 100;

/** Decides when the React panels are notified of changes, which keeps them out of the frame loop. */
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

  /** Calls the listener at a steady rate while frames are drawn or values change. */
  onReadout(listener: () => void): Unsubscribe {
    return this.events.on('readout', listener);
  }

  /**
   * Postpones notifying the panels until the next task, so that the picture is drawn first. Do not use it for
   * edits from the panels' own fields.
   */
  postponeUntilDrawn(): void {
    if (this.isPostponed) return;
    this.isPostponed = true;
    setTimeout(() => {
      this.isPostponed = false;
      this.events.emit('state');
    });
  }
}
