import { assign, claim, type Edit } from './edits';
import { freeName } from './names';
import { cameraOf, passesOf } from './passes';
import { renameTexture, textureNames, unbindTexture } from './textures';
import type { Camera, Pass, RenderState } from './types';

export function setCamera(pass: number, changes: Partial<Camera>): Edit {
  return (draft) => {
    const { camera } = cameraOf(draft, pass);
    Object.assign(camera, changes);
    if (camera === draft.camera) claim(draft, 'camera');
  };
}

/** A camera that flips y turns every triangle over on the screen, so all programs change with it. */
export function setEveryFrontFace(frontFace: RenderState['frontFace']): Edit {
  return (draft) => Object.values(draft.programs).forEach(({ state }) => (state.frontFace = frontFace));
}

export function setPass(index: number, changes: Partial<Pass>): Edit {
  return (draft) => {
    const pass = (draft.passes = passesOf(draft).map((other) => ({ ...other })))[index];
    if (changes.name !== undefined && draft.start?.pass === pass.name) draft.start.pass = changes.name;
    if (changes.name !== undefined && pass.target) renameTexture(draft, pass.name, changes.name);
    if (pass.target && 'target' in changes && !changes.target) unbindTexture(draft, pass.name);
    assign(pass, changes);
  };
}

/** At the end, unless told. */
export function addPass(pass: Pass, index: number = Infinity): Edit {
  return (draft) => {
    const passes = passesOf(draft);
    const name = freeName(pass.name, (other) =>
      [...passes.map((taken) => taken.name), ...textureNames(draft)].includes(other),
    );
    draft.passes = passes.map((other) => ({ ...other })).toSpliced(index, 0, { ...pass, name });
  };
}

export function movePass(from: number, to: number): Edit {
  return ({ passes = [] }) => void passes.splice(to, 0, ...passes.splice(from, 1));
}

/** A view that stands beside it takes over its part of the canvas. */
export function removePass(index: number): Edit {
  return (draft) => {
    const [removed] = draft.passes?.splice(index, 1) ?? [];
    if (removed.target) unbindTexture(draft, removed.name);
    const [left, bottom, width, height] = removed.viewport ?? [];
    const touches = (a: number, b: number): boolean => Math.abs(a - b) < 1e-3;
    const beside = draft.passes?.find(
      ({ viewport: [x, y, w, h] = [] }) =>
        y === bottom && h === height && (touches(x + w, left) || touches(x, left + width)),
    )?.viewport;
    if (beside) [beside[0], beside[2]] = [Math.min(beside[0], left), Math.min(1, beside[2] + width)];
    const last = draft.passes?.at(-1);
    // A filter that goes gives the screen back to what it filtered.
    if (last && draft.passes?.every(({ target }) => target)) {
      unbindTexture(draft, last.name);
      delete last.target;
    }
    if (draft.passes?.length === 1) delete draft.passes[0].viewport;
  };
}
