import { renameTexture } from './asset-edits';
import { assign, markUserEdited, type Edit } from './edits';
import { freeName } from './names';
import { cameraOf, passesOf } from './passes';
import type { RenderState } from './render-state/registry';
import { textureNames, unbindTexture } from './textures';
import type { Camera, Pass, Project } from './types';

export function setCamera(pass: number, changes: Partial<Camera>): Edit {
  return (draft) => {
    const { camera } = cameraOf(draft, pass);
    Object.assign(camera, changes);
    if (camera === draft.camera) markUserEdited(draft, 'camera');
  };
}

/** Sets `frontFace` in every program. A camera that flips y reverses the winding of every triangle on the screen. */
export function setEveryFrontFace(frontFace: RenderState['frontFace']): Edit {
  return (draft) => Object.values(draft.programs).forEach(({ state }) => (state.frontFace = frontFace));
}

/** Makes the passes that start from one pass name another, or none. */
function redirectStarts({ passes = [] }: Project, from: string, to: string | undefined): void {
  for (const pass of passes)
    for (const field of ['depthFrom', 'colorFrom'] as const)
      if (pass[field] === from) assign(pass, { [field]: to });
}

export function setPass(index: number, changes: Partial<Pass>): Edit {
  return (draft) => {
    const pass = (draft.passes = passesOf(draft).map((other) => ({ ...other })))[index];
    if (changes.name !== undefined && draft.start?.pass === pass.name) draft.start.pass = changes.name;
    if (changes.name !== undefined) redirectStarts(draft, pass.name, changes.name);
    if (changes.name !== undefined && pass.target) renameTexture(draft, pass.name, changes.name);
    if (pass.target && 'target' in changes && !changes.target) unbindTexture(draft, pass.name);
    assign(pass, changes);
  };
}

/** Inserts a pass with a free name, at the end unless `index` is given. */
export function addPass(pass: Pass, index: number = Infinity): Edit {
  return (draft) => {
    draft.passes = passesOf(draft).map((other) => ({ ...other }));
    const taken = textureNames(draft);
    draft.passes.splice(index, 0, { ...pass, name: freeName(pass.name, (name) => taken.includes(name)) });
  };
}

export function movePass(from: number, to: number): Edit {
  return ({ passes = [] }) => void passes.splice(to, 0, ...passes.splice(from, 1));
}

/** Removes a pass. A view beside it takes over its part of the canvas. */
export function removePass(index: number): Edit {
  return (draft) => {
    const [removed] = draft.passes?.splice(index, 1) ?? [];
    redirectStarts(draft, removed.name, undefined);
    if (removed.target) unbindTexture(draft, removed.name);
    const [left, bottom, width, height] = removed.viewport ?? [];
    const touches = (a: number, b: number): boolean => Math.abs(a - b) < 1e-3;
    const beside = draft.passes?.find(
      ({ viewport: [x, y, w, h] = [] }) =>
        y === bottom && h === height && (touches(x + w, left) || touches(x, left + width)),
    )?.viewport;
    if (beside) [beside[0], beside[2]] = [Math.min(beside[0], left), Math.min(1, beside[2] + width)];
    const last = draft.passes?.at(-1);
    // If no pass draws to the screen any more, as when a filter is removed, the last pass does.
    if (last && draft.passes?.every(({ target }) => target)) {
      unbindTexture(draft, last.name);
      delete last.target;
    }
    if (draft.passes?.length === 1) delete draft.passes[0].viewport;
  };
}
