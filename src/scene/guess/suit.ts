import { DEFAULT_BACKGROUND } from '../../project/defaults';
import { assign, type Edit } from '../../project/edits';
import { defaultProgramName } from '../../project/programs';
import type { Project } from '../../project/types';
import { backgroundFor } from './background';
import { actOf, guessCamera, guessScene } from './staging';

/** Replaces the scene, the camera, the views and the background by those that a program would get if it were opened alone. */
export function suitProgram({ programs, includes }: Project, name: string): Edit {
  const act = actOf(programs[name], includes);
  const isDefault = name === defaultProgramName(programs);
  const scene = guessScene(act).map((node) => (node.mesh && !isDefault ? { ...node, program: name } : node));
  return (draft) =>
    assign(draft, {
      scene,
      camera: structuredClone(guessCamera(act, undefined)),
      passes: undefined,
      canvas: undefined,
      background: backgroundFor(act.fragment) ?? [...DEFAULT_BACKGROUND],
      auto: isDefault ? ['scene', 'camera'] : [],
    });
}
