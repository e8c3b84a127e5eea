import { readPress } from './buttons';
import type { ChangeContext } from './changes';
import type { RenderedNotes } from './markdown';
import { findMark } from './marks';
import { findSlider } from './sliders';

/** Returns a message for each slider, link and button of the notes that would not work in the project as it is. */
export function controlFaults(context: ChangeContext, notes: RenderedNotes): string[] {
  const faults = notes.controls.flatMap((control) => {
    const outcome =
      findMark(context.project, control) ??
      (control.kind === 'set'
        ? readPress(context, control, notes)
        : findSlider(context.project, control.address));
    return outcome.ok ? [] : outcome.message;
  });
  return [...new Set(faults)];
}
