import { AssetStore } from '../../media/asset-store';
import { createStorage, type BrowserStorage } from '../../storage/browser-storage';
import { loadContent } from '../../storage/library';
import { FrameLoop } from '../drawing/frame-loop';
import { HangGuard } from '../drawing/hang-guard';
import { Preview } from '../drawing/preview';
import { ResultView } from '../drawing/result-view';
import { Surface } from '../drawing/surface';
import { Webcam } from '../drawing/webcam';
import { Clock } from '../state/clock';
import { createCoreStore, type CoreStore } from '../state/core-store';
import { Pointer } from '../state/pointer';
import { Progress } from '../state/progress';

/** All that it takes to draw a project, and no more, since this is fetched before the first picture. */
export interface Core {
  store: CoreStore;
  clock: Clock;
  pointer: Pointer;
  progress: Progress;
  storage: BrowserStorage;
  assets: AssetStore;
  webcam: Webcam;
  hangGuard: HangGuard;
  resultSurface: Surface;
  spacesSurface: Surface;
  preview: Preview;
  resultView: ResultView;
  frameLoop: FrameLoop;
}

/** Without `storage`, nothing is stored, and nothing that is stored is read. */
export function createCore(storage: BrowserStorage = createStorage()): Core {
  const store = createCoreStore();
  const clock = new Clock(store);
  const pointer = new Pointer();
  const assets = new AssetStore((content) => loadContent(storage, content));
  const webcam = new Webcam(store);
  const hangGuard = new HangGuard(storage.webStorage);
  const resultSurface = new Surface('canvas-host', store, {
    media: { read: (content) => assets.read(content), webcam: () => webcam.video },
    beforeSlowCompile: () => storage.pendingSaves.writeJournal(),
  });
  const spacesSurface = new Surface('spaces-host', store, { media: resultSurface.engine.media });
  const parts = { store, clock, pointer, storage, assets, webcam, hangGuard, resultSurface, spacesSurface };
  const preview = new Preview(parts);
  const resultView = new ResultView(store, resultSurface);
  return {
    ...parts,
    preview,
    resultView,
    progress: new Progress(),
    frameLoop: new FrameLoop({ ...parts, preview, resultView }),
  };
}
