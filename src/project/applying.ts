import { Immer } from 'immer';
import type { Edit } from './edits';
import type { Project } from './types';

// Apart from the edits themselves, so that the first picture does without immer.

const immer = new Immer({ autoFreeze: false });

/** The project as an edit would leave it. */
export const applied = (project: Project, change: Edit): Project => immer.produce(project, change);
