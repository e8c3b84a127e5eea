import type { Project, UnguessedProject } from '../../project/types';
import { loadChunks } from './chunks';
import { followHosts } from './follow';

/**
 * Sets a newly opened project up for its shaders' hosts. `given` is the project before it was guessed: a program that
 * came with its guesses has been set up already, or is older than this and keeps its picture.
 */
export async function setUpHosts(given: UnguessedProject, guessed: Project): Promise<Project> {
  const known = Object.entries(guessed.programs).filter(([name]) => given.programs[name].auto);
  const followed = followHosts({ ...guessed, programs: Object.fromEntries(known) }, guessed);
  // Without the chunks the project still opens, with an error at each `#include`.
  const withChunks = await loadChunks(followed).catch(() => undefined);
  const project = withChunks?.(followed) ?? followed;
  if (!given.exercise || !project.exercise) return project;
  const target = await setUpHosts(given.exercise.target, project.exercise.target);
  return { ...project, exercise: { ...project.exercise, target } };
}
