import { flushSync } from 'react-dom';
import type { Store } from '../../app/state/store';
import { SHADERS } from '../../app/state/view-state';
import type { Spot } from '../../assist/definition';

/** Shows a position in a shader or in an included file, and puts the caret there. */
export function reveal(
  store: Store,
  { stage, file, line, column }: Spot,
  program: string = store.getState().program,
): void {
  // The editor can take the focus only when it is visible, so React must render first.
  flushSync(() => store.showProgram(program, file === undefined ? SHADERS : { kind: 'file', name: file }));
  store.revealInEditor({ where: file === undefined ? stage : 'file', line, column });
}
