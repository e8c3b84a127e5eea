import type { SceneNode, Size } from '../project/types';

/** The files that came with a sketch, each found by the path that the sketch names it by. */
export interface GivenFiles {
  text(path: string): string | undefined;
  /** Returns an image or a video, with its name as an asset of the project. */
  picture(path: string): (Size & { name: string }) | undefined;
  /** Returns a model's nodes, and the corners of the box around its vertices. */
  model(path: string): { root: SceneNode; low: readonly number[]; high: readonly number[] } | undefined;
}

export const NO_FILES: GivenFiles = {
  text: () => undefined,
  picture: () => undefined,
  model: () => undefined,
};
