import { Immer } from 'immer';
import type { Edit } from './edits';
import type { Project } from './types';

// This is separate from the edits, to keep immer out of the first download.

const immer = new Immer({ autoFreeze: false });

/** Returns the project with an edit applied. The original is not changed. */
export const applied = (project: Project, change: Edit): Project => immer.produce(project, change);
