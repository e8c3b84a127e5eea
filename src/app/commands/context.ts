import type { FrameTimer } from '../drawing/frame-timer';
import type { Probes } from '../inspecting/probes';
import type { Carets } from '../state/caret';
import type { InlaySwitch } from '../state/inlay-switch';
import type { ThemeSwitch } from '../state/theme';
import type { TeachingContext } from '../teaching/context';

/** What commands are handed. */
export interface CommandContext extends TeachingContext {
  carets: Carets;
  inlays: InlaySwitch;
  theme: ThemeSwitch;
  frameTimer: FrameTimer;
  probes: Probes;
}
