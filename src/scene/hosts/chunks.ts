import { mapEntries } from '../../project/dictionary';
import { changed } from '../../project/edits';
import { isEqual } from '../../project/equality';
import { analyzeProgram } from '../../project/programs';
import type { Program, Project } from '../../project/types';
import { reguess } from '../guess/guesses';

// The chunks of three.js are fetched when a shader first includes one. Its program then stores those that it needs, so
// that a link, an embed or an exported page never has to fetch them.

const lacksChunks = (program: Program, includes: Project['includes']): boolean =>
  Object.values(analyzeProgram(program, includes)).some(
    ({ setting, missingChunks }) => setting.prelude?.hasChunks && missingChunks.length,
  );

/** Returns a function that stores the chunks in a project, or undefined if this project lacks none. */
export async function loadChunks({
  programs,
  includes,
}: Project): Promise<((project: Project) => Project) | undefined> {
  if (!Object.values(programs).some((program) => lacksChunks(program, includes))) return undefined;
  const { chunksFor } = await import('./three-chunks');
  return (project) => {
    const filled = mapEntries(project.programs, (program) => {
      if (!lacksChunks(program, project.includes)) return program;
      const chunks = chunksFor([
        program.vertex ?? '',
        program.fragment ?? '',
        ...Object.values(project.includes ?? {}),
      ]);
      return isEqual(chunks, program.chunks) ? program : changed(program, { chunks });
    });
    return reguess(project, { ...project, programs: filled });
  };
}
