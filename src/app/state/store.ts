import { withAnglesKept } from '../../assist/slider-angles';
import { withSlidersStarted } from '../../assist/slider-start';
import { withInputsFollowing } from '../../explain/exercise-inputs';
import { applied } from '../../project/applying';
import { withoutOrphans } from '../../project/asset-edits';
import type { Edit } from '../../project/edits';
import { mainPass, samePassIn } from '../../project/passes';
import type { Project } from '../../project/types';
import { reguess } from '../../scene/guess/guesses';
import { followHosts } from '../../scene/hosts/follow';
import type { CoreStore } from './core-store';
import type { ViewState } from './view-state';

/** The store with its edits. They need immer, so they load after the first picture. */
export interface Store extends CoreStore {
  /**
   * Edits that name the same `field` are one undo step, for as long as a drag or a run of typing lasts.
   * `view` changes in the same moment, for an edit that renames what is shown.
   */
  edit: (change: Edit, field?: string, view?: Partial<ViewState>) => void;
  /** Makes an edit that brings the guesses up to date by itself. */
  editKeepingGuesses: (change: Edit) => void;
}

/** Returns the project with an edit applied, and its guesses brought up to date. */
export function afterEdit(before: Project, change: Edit): Project {
  const changed = applied(before, change);
  if (changed === before) return before;
  const guessed = reguess(before, withoutOrphans(before, changed));
  return withAnglesKept(before, withSlidersStarted(before, guessed));
}

export function withEdits(core: CoreStore): Store {
  /** While an exercise is being made, the project is its start, so an edit may change which sliders are its inputs. */
  const record: CoreStore['recordEdit'] = (edited, field, view) => {
    const project = followHosts(core.project(), edited);
    // The current pass stays current when a shader's own passes come or go before it.
    const pass = samePassIn(project, edited, view?.pass ?? core.getState().pass);
    core.recordEdit(
      core.getState().notes === 'authoring' ? withInputsFollowing(core.project(), project) : project,
      field,
      project.passes === edited.passes ? view : { ...view, pass: pass < 0 ? mainPass(project) : pass },
    );
  };
  return {
    ...core,
    edit(change, field, view) {
      const before = core.project();
      const edited = afterEdit(before, change);
      if (edited !== before) record(edited, field, view);
    },
    editKeepingGuesses: (change) => record(applied(core.project(), change)),
  };
}
