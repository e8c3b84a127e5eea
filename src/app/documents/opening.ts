import { mainPass } from '../../project/passes';
import type { AppState } from '../state/app-state';
import { prefersReducedMotion } from '../state/media-queries';
import { SHADERS, type ViewState } from '../state/view-state';
import type { DocumentContext } from './context';
import type { LoadedProject } from './reading';

/** Puts a project on the screen as another document. */
export function showProject(
  { store, clock, assets, webcam, hangGuard }: DocumentContext,
  { project, contents }: LoadedProject,
  opened: Pick<AppState, 'document' | 'saveStatus'>,
  view?: Partial<ViewState>,
): void {
  assets.hold(contents);
  webcam.stop();
  const hungLastTime = hangGuard.hungLastTime(opened.document.key);
  store.openProject(project, { ...opened, hungLastTime }, view);
  clock.seek(0, !hungLastTime && !prefersReducedMotion());
}

/** Shows the Result alone, with nothing over it, as an embed or an exported page does. */
export function showPlainly(app: DocumentContext, loaded: LoadedProject): void {
  showProject(
    app,
    loaded,
    { document: { key: '' }, saveStatus: 'untouched' },
    {
      layout: 'result',
      pass: mainPass(loaded.project),
      overlays: [],
      gizmo: loaded.project.start?.gizmo === 'fly' ? 'fly' : 'none',
      selection: undefined,
      vertex: undefined,
      playback: undefined,
      showsGhost: false,
      codeView: SHADERS,
    },
  );
}
