import type { Traced } from '../../app/inspecting/tracing';
import type { Outcome } from '../../project/outcome';
import { useApp } from '../state/context';
import { useLiveReadout } from '../state/hooks';

/**
 * Returns the picked vertex's trace in the last frame. The component renders at the rate of the readouts, not
 * for each frame.
 */
export function useTrace(): Outcome<Traced> | undefined {
  useLiveReadout();
  return useApp().tracer.latest;
}
