import type { Probes } from '../inspecting/probes';
import type { Carets } from '../state/caret';
import type { InlaySwitch } from '../state/inlay-switch';
import type { TeachingContext } from '../teaching/context';

/** What commands are handed. */
export interface CommandContext extends TeachingContext {
  carets: Carets;
  inlays: InlaySwitch;
  probes: Probes;
}
