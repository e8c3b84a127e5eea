import { DEFAULT_BACKGROUND } from '../../project/defaults';
import { assign, type Edit } from '../../project/edits';
import { defaultProgramName } from '../../project/programs';
import type { Project } from '../../project/types';
import { backgroundFor } from './background';
import { guessCamera, guessScene, sceneContextOf } from './default-scene';

/** Replaces the scene, the camera, the views and the background by those that a program would get if it were opened alone. */
export function suitProgram({ programs, includes }: Project, name: string): Edit {
  const context = sceneContextOf(programs[name], includes);
  const isDefault = name === defaultProgramName(programs);
  const scene = guessScene(context).map((node) =>
    node.mesh && !isDefault ? { ...node, program: name } : node,
  );
  return (draft) =>
    assign(draft, {
      scene,
      camera: structuredClone(guessCamera(context, undefined)),
      passes: undefined,
      canvas: undefined,
      background: backgroundFor(context.fragment) ?? [...DEFAULT_BACKGROUND],
      auto: isDefault ? ['scene', 'camera'] : [],
    });
}
