import { startHistory } from '../../project/history';
import { mainPass } from '../../project/passes';
import { holdContents } from '../../storage/asset-store';
import { hungLastTime } from '../drawing/hang-guard';
import { keepAssets } from '../drawing/media';
import { stopWebcam } from '../drawing/webcam';
import { setTime } from '../state/clock';
import { store, type AppState } from '../state/store';
import { prefersStillness } from '../state/tween';
import { SHADERS, viewStateAtStart } from '../state/view-state';
import type { ReadProject } from './reading';

store.subscribe(({ document, history: { present } }, before) => {
  if (document !== before.document || present.assets !== before.history.present.assets)
    keepAssets(present, document === before.document);
});

/** Puts a project on the screen as another document. */
export function showProject(
  { project, contents }: ReadProject,
  document: AppState['document'],
  also: Partial<AppState> = {},
): void {
  holdContents(contents);
  stopWebcam();
  const held = hungLastTime(document.key);
  store.setState({
    document,
    held,
    history: startHistory(project),
    ...viewStateAtStart(project, store.getState()),
    saveStatus: 'untouched',
    problems: [],
    stalePrograms: [],
    previewScale: 1,
    isFullSize: false,
    temporaryCamera: undefined,
    heldCode: store.getState().heldCode && project,
    markedLines: [],
    isBorrowed: false,
    notice: undefined,
    offer: undefined,
    ...also,
  });
  setTime(0, !held && !prefersStillness());
}

/** For an embed or an exported page: the Result alone, with nothing over it. */
export function showPlainly(read: ReadProject): void {
  const { project } = read;
  showProject(
    read,
    { key: '' },
    {
      layout: 'result',
      pass: mainPass(project),
      overlays: [],
      gizmo: 'none',
      selection: undefined,
      vertex: undefined,
      playback: undefined,
      showsGhost: false,
      codeView: SHADERS,
    },
  );
}
