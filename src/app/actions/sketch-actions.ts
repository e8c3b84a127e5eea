import { applied } from '../../project/applying';
import { setSettings, together, type Edit } from '../../project/edits';
import { insertNodes, replaceScene } from '../../project/node-edits';
import { allNodes } from '../../project/nodes';
import { setCamera, setEveryFrontFace } from '../../project/pass-edits';
import { setVariable } from '../../project/variable-edits';
import { cameraMatricesOf } from '../../scene/camera/optics';
import type { Sketch } from '../../sketch/read';
import type { ActionContext } from './context';
import { editTree, endOf } from './node-actions';

function withItsPicture(
  { store, preview }: ActionContext,
  { nodes, camera, canvas, background }: Sketch,
  variables: Edit,
): Edit {
  const change = together(
    variables,
    replaceScene(nodes),
    setSettings({ passes: undefined, canvas, ...(background && { background }) }),
    setCamera(0, structuredClone(camera)),
  );
  const isFlipped = cameraMatricesOf(preview.evaluatorFor(applied(store.project(), change))).toGlClip[5] < 0;
  return together(change, setEveryFrontFace(isFlipped ? 'cw' : 'ccw'));
}

/** Inserts a sketch as one undo step. `replace` takes the sketch's camera, canvas and background too; `add` puts its nodes inside the selected one. */
export function insertSketch(app: ActionContext, sketch: Sketch, how: 'replace' | 'add'): void {
  const { store } = app;
  const variables = together(
    ...Object.entries(sketch.variables).map(([name, variable]) => setVariable(name, variable)),
  );
  const change =
    how === 'replace'
      ? withItsPicture(app, sketch, variables)
      : together(
          variables,
          insertNodes(sketch.nodes, endOf(store.project().scene, store.selectedInstance()?.node)),
        );
  if (!editTree(store, change)) return;
  const nodes = allNodes(sketch.nodes).map(({ node }) => node);
  store.showDialog(undefined);
  if (how === 'replace') store.setTemporaryCamera(undefined);
  store.select((nodes.find(({ mesh, transform }) => transform && !mesh) ?? nodes[0]).name, {
    panel: 'Scene',
  });
}
