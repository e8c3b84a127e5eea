import type { AssetStore } from '../../media/asset-store';
import type { BrowserStorage } from '../../storage/browser-storage';
import type { HangGuard } from '../drawing/hang-guard';
import type { Preview } from '../drawing/preview';
import type { Webcam } from '../drawing/webcam';
import type { Clock } from '../state/clock';
import type { CoreStore } from '../state/core-store';
import type { Progress } from '../state/progress';

/** What opening, saving and linking a project are handed. */
export interface DocumentContext {
  store: CoreStore;
  clock: Clock;
  progress: Progress;
  storage: BrowserStorage;
  assets: AssetStore;
  preview: Preview;
  webcam: Webcam;
  hangGuard: HangGuard;
}
