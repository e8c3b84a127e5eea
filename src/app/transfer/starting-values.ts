import { PassInspector } from '../../explain/pass-inspector';
import { chooseStartingValues } from '../../explain/starting-values';
import { applied } from '../../project/applying';
import { mainPass } from '../../project/passes';
import { drawnBy, shownContext } from '../../scene/program-use';
import type { DocumentContext } from '../documents/context';

/** The trials have a size and a time of their own, so that every window chooses the same values. At time 0 many shaders are plain. */
const TRIAL_INPUTS = { width: 256, height: 256, time: 1, mouse: [128, 128], mouseDrag: undefined };

/**
 * Gives the unset uniforms of shaders that have just arrived values at which their shading shows. That becomes part of
 * the step that brought the shaders in. An edit in the meantime stops it.
 */
export async function tryStartingValues(
  { store, preview }: DocumentContext,
  programs: readonly string[],
): Promise<void> {
  for (const program of programs) {
    const project = store.project();
    const pass = shownContext(drawnBy(project, program), mainPass(project), undefined)?.pass.index;
    if (pass === undefined || !preview.engine.context.renderer) continue;
    const edited = new AbortController();
    const unsubscribe = store.subscribe(() => store.project() === project || edited.abort());
    try {
      const { renderer, runnables, frameInputs } = await preview.prepare();
      const runnable = runnables.get(program);
      if (!runnable || !preview.engine.programs.isCurrent(program, runnable)) continue;
      const inspector = new PassInspector(
        { renderer, signal: edited.signal },
        project,
        runnables,
        { ...frameInputs, ...TRIAL_INPUTS },
        pass,
      );
      const edit = await chooseStartingValues(inspector, program);
      edited.signal.throwIfAborted();
      if (edit) store.amendProject(applied(project, edit));
    } catch (error) {
      if (edited.signal.aborted) return;
      throw error;
    } finally {
      unsubscribe();
    }
  }
}
