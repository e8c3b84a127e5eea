import { DEFAULT_TITLE } from './defaults';
import { entry, isDictionary, mapEntries, type Dictionary } from './dictionary';
import { assign, type Edit } from './edits';
import type { Exercise, Project } from './types';

/** The fields that decide what is drawn. A target holds these, and a solution replaces them. */
const DRAWN_FIELDS = [
  'variables',
  'programs',
  'includes',
  'scene',
  'camera',
  'passes',
  'canvas',
  'background',
  'loopLimit',
] as const;

/** Returns only the fields of a project that decide what is drawn, with its type and version. */
function drawnPartOf<T extends object>(project: T): T {
  const fields = Object.entries(project).filter(([key]) =>
    ['type', 'version', ...DRAWN_FIELDS].includes(key),
  );
  return Object.fromEntries(fields) as T;
}

/**
 * Fills in an exercise's target. A target with no `type` lists only what differs from its project: whole fields, and
 * fields of programs.
 */
export function completedTarget(
  project: Dictionary<unknown>,
  target: Dictionary<unknown>,
): Dictionary<unknown> {
  if ('type' in target) return drawnPartOf(target);
  const [own, changed] = [project.programs, target.programs].map((programs) =>
    isDictionary(programs) ? programs : {},
  );
  const programs = {
    ...own,
    ...mapEntries(changed, (program, name) => ({ ...(entry(own, name) as object), ...(program as object) })),
  };
  return drawnPartOf({ ...project, ...target, programs });
}

export function setExercise(changes: Partial<Exercise>): Edit {
  return ({ exercise }) => exercise && assign(exercise, changes);
}

export const targetFrom = (project: Project): Project => ({
  ...drawnPartOf(project),
  title: DEFAULT_TITLE,
  auto: [],
});

/** Replaces the project's drawn fields with the target's. */
export function solve({ target }: Exercise): Edit {
  return (draft) =>
    assign(draft, { ...Object.fromEntries(DRAWN_FIELDS.map((key) => [key, target[key]])), auto: [] });
}

/** Returns the project with the cameras of another project. */
export function withCamerasOf(project: Project, { camera, passes }: Project): Project {
  return {
    ...project,
    camera,
    passes: project.passes?.map((pass) => ({
      ...pass,
      camera: passes?.find(({ name }) => name === pass.name)?.camera,
    })),
  };
}

/** Returns the target as it is shown beside a project, with that project's values of the given sliders. */
export function targetBeside(project: Project, { target, given, judgesCamera }: Exercise): Project {
  const sliders = given.flatMap((name) =>
    typeof entry(project.variables, name) === 'object' ? [[name, project.variables[name]] as const] : [],
  );
  const beside = {
    ...target,
    assets: project.assets,
    variables: { ...target.variables, ...Object.fromEntries(sliders) },
  };
  return judgesCamera ? beside : withCamerasOf(beside, project);
}

export const isSolved = (verdicts: readonly { isMet: boolean }[]): boolean =>
  verdicts.length > 0 && verdicts.every(({ isMet }) => isMet);
