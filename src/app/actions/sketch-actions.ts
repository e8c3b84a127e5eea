import { applied } from '../../project/applying';
import { setSettings, together, type Edit } from '../../project/edits';
import { insertNodes, replaceScene } from '../../project/node-edits';
import { allNodes } from '../../project/nodes';
import { setCamera, setEveryFrontFace } from '../../project/pass-edits';
import { setVariable } from '../../project/variable-edits';
import { opticsOf } from '../../scene/camera/optics';
import type { Sketch } from '../../sketch/read';
import { evaluatorFor } from '../drawing/evaluation';
import { select, selectedInstance } from '../state/selection';
import { currentProject, store } from '../state/store';
import { editTree, endOf } from './node-actions';

function withItsPicture({ nodes, camera, canvas, background }: Sketch, variables: Edit): Edit {
  const change = together(
    variables,
    replaceScene(nodes),
    setSettings({ passes: undefined, canvas, ...(background && { background }) }),
    setCamera(0, structuredClone(camera)),
  );
  const isFlipped = opticsOf(evaluatorFor(applied(currentProject(), change))).toGlClip[5] < 0;
  return together(change, setEveryFrontFace(isFlipped ? 'cw' : 'ccw'));
}

/** One undo step. `replace` takes the sketch's camera, canvas and background too; `add` puts its nodes inside the selected one. */
export function insertSketch(sketch: Sketch, how: 'replace' | 'add'): void {
  const variables = together(
    ...Object.entries(sketch.variables).map(([name, variable]) => setVariable(name, variable)),
  );
  const change =
    how === 'replace'
      ? withItsPicture(sketch, variables)
      : together(variables, insertNodes(sketch.nodes, endOf(selectedInstance()?.node)));
  if (!editTree(change)) return;
  const nodes = allNodes(sketch.nodes).map(({ node }) => node);
  store.setState({ dialog: undefined, ...(how === 'replace' && { temporaryCamera: undefined }) });
  select((nodes.find(({ mesh, transform }) => transform && !mesh) ?? nodes[0]).name, { panel: 'Scene' });
}
