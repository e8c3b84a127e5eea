import { setSettings, together, type Edit } from '../project/edits';
import { replaceScene } from '../project/node-edits';
import { setCamera } from '../project/pass-edits';
import { addProgram } from '../project/program-edits';
import { setVariable } from '../project/variable-edits';
import type { Sketch } from './read';

/** Adds what a sketch's nodes need. `placeNodes` puts the nodes themselves into the scene. */
export function addSketch({ variables, programs }: Sketch, placeNodes: Edit): Edit {
  return together(
    ...Object.entries(variables).map(([name, variable]) => setVariable(name, variable)),
    placeNodes,
    ...Object.entries(programs).map(([name, program]) => addProgram(name, program)),
  );
}

/** Makes a sketch the whole picture: its scene, camera, canvas, background and passes. */
export function replaceWithSketch(sketch: Sketch): Edit {
  const { nodes, camera, framing, canvas, background, passes } = sketch;
  return together(
    addSketch(sketch, replaceScene(nodes)),
    setSettings({ passes: undefined, canvas, background }),
    setCamera(0, structuredClone(framing ?? camera)),
    setSettings({ passes }),
  );
}
