import type { BindingOwner, Edit } from '../../project/edits';
import type { StateOverride } from '../../project/render-state/registry';
import { setStateOf } from '../../project/state-edits';
import type { Draw } from '../../scene/frame';
import type { Instance } from '../../scene/instances';
import type { PassInspector } from '../pass-inspector';

/** Returns the nearest node, the pass or the program that gives a draw a field of its state. */
function ownerOf(inspector: PassInspector, draw: Draw, field: string): BindingOwner {
  for (let at: Instance | undefined = inspector.instance(draw); at; at = at.parent)
    if (field in (at.node.state ?? {})) return { node: at.node.name };
  return field in (inspector.evaluator.view.state ?? {})
    ? { pass: inspector.pass }
    : { program: draw.program ?? '' };
}

/** Changes fields of a draw's state, each in the place where the draw gets it. */
export function changingState(inspector: PassInspector, draw: Draw, changes: StateOverride): Edit {
  return (draft) => {
    for (const [field, value] of Object.entries(changes))
      setStateOf(ownerOf(inspector, draw, field), { [field]: value })(draft);
  };
}
