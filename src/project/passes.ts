import type { Camera, Pass, Project } from './types';

const LONE_PASS: readonly Pass[] = [{ name: 'Main' }];

export function passesOf({ passes }: Project): readonly Pass[] {
  return passes?.length ? passes : LONE_PASS;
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

/** Each camera that is written in the project, once. */
export function allCameras(project: Project): PlacedCamera[] {
  const own = (project.passes ?? []).flatMap(({ camera }, pass) => (camera ? cameraOf(project, pass) : []));
  return [{ camera: project.camera, path: 'camera' }, ...own];
}
