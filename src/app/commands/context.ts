import type { Probes } from '../inspecting/probes';
import type { Carets } from '../state/caret';
import type { TeachingContext } from '../teaching/context';

/** What commands are handed. */
export interface CommandContext extends TeachingContext {
  carets: Carets;
  probes: Probes;
}
