import { applied } from '../../project/applying';
import { together, type Edit } from '../../project/edits';
import { insertNodes } from '../../project/node-edits';
import { allNodes } from '../../project/nodes';
import { setEveryFrontFace } from '../../project/pass-edits';
import { cameraMatricesOf } from '../../scene/camera/optics';
import { addSketch, replaceWithSketch } from '../../sketch/edits';
import type { Sketch } from '../../sketch/read';
import type { ActionContext } from './context';
import { editTree, endOf } from './node-actions';

function withItsPicture({ store, preview }: ActionContext, sketch: Sketch): Edit {
  const change = replaceWithSketch(sketch);
  const isFlipped = cameraMatricesOf(preview.evaluatorFor(applied(store.project(), change))).toGlClip[5] < 0;
  return together(change, setEveryFrontFace(isFlipped ? 'cw' : 'ccw'));
}

/** Inserts a sketch as one undo step. `replace` takes the sketch's camera, canvas and background too; `add` puts its nodes inside the selected one. */
export function insertSketch(app: ActionContext, sketch: Sketch, how: 'replace' | 'add'): void {
  const { store } = app;
  const change =
    how === 'replace'
      ? withItsPicture(app, sketch)
      : addSketch(
          sketch,
          insertNodes(sketch.nodes, endOf(store.project().scene, store.selectedInstance()?.node)),
        );
  if (!editTree(store, change)) return;
  const nodes = allNodes(sketch.nodes).map(({ node }) => node);
  store.showDialog(undefined);
  if (how === 'replace') store.setTemporaryCamera(undefined);
  store.select((nodes.find(({ children, transform }) => transform && children) ?? nodes[0]).name, {
    panel: 'Scene',
  });
}
