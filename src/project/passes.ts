import type { Camera, Pass, Project } from './types';

const DEFAULT_PASSES: readonly Pass[] = [{ name: 'Main' }];

export function passesOf({ passes }: Project): readonly Pass[] {
  return passes?.length ? passes : DEFAULT_PASSES;
}

/** Returns the index that a pass has in another state of its project, or −1 if it is not there. */
export function samePassIn(other: Project, project: Project, pass: number): number {
  const wanted = passesOf(project).at(pass)?.name;
  return passesOf(other).findIndex(({ name }) => name === wanted);
}

export interface PlacedCamera {
  camera: Camera;
  /** Its field in the project. */
  path: string;
}

export function cameraOf(project: Project, pass: number): PlacedCamera {
  const camera = project.passes?.[pass]?.camera;
  return camera ? { camera, path: `passes[${pass}].camera` } : { camera: project.camera, path: 'camera' };
}

/** Returns a copy in which a pass has another camera. Passes that share its camera get the new one too. */
export function withCamera(project: Project, pass: number, camera: Camera): Project {
  const { passes } = project;
  return passes?.[pass]?.camera
    ? { ...project, passes: passes.with(pass, { ...passes[pass], camera }) }
    : { ...project, camera };
}

/** Each camera that is written in the project, once. */
export function allCameras(project: Project): PlacedCamera[] {
  const own = (project.passes ?? []).flatMap(({ camera }, pass) => (camera ? cameraOf(project, pass) : []));
  return [{ camera: project.camera, path: 'camera' }, ...own];
}

/** Returns the index of the main pass, which is the first that draws to the screen. */
export const mainPass = (project: Project): number =>
  Math.max(
    0,
    passesOf(project).findIndex(({ target }) => !target),
  );

/**
 * Returns the pass whose nodes a pass shows. That is the pass itself, except for a filter: there it is the last earlier
 * pass that drew nodes into a texture with the same camera.
 */
export function scenePassOf(project: Project, index: number): number {
  const passes = passesOf(project);
  const isScene = ({ quad, target }: Pass, other: number): boolean =>
    other < index &&
    !quad &&
    target !== undefined &&
    cameraOf(project, other).camera === cameraOf(project, index).camera;
  const found = passes[index].quad ? passes.findLastIndex(isScene) : -1;
  return found < 0 ? index : found;
}
