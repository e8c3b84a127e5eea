import * as v from 'valibot';
import { MAX_NESTING } from '../glsl/diagnostic';
import { isDictionary } from './dictionary';
import { completedTarget } from './exercise';
import { parseJson } from './json';
import { MAX_FILE_BYTES, PROJECT_TOO_LARGE } from './limits';
import { allNodes } from './nodes';
import { failure, success, type Outcome } from './outcome';
import { SCENE_TOO_DEEP, sceneFault } from './scene-rules';
import { programSchema, projectSchema } from './schema';
import { FORMAT_VERSION, type Project, type UnguessedProject } from './types';

/** Each level of the scene takes two levels of JSON, a list and an object. A few more lie above and below the scene. */
const MAX_JSON_DEPTH = 2 * MAX_NESTING + 8;

/** Checks what must hold before anything recurses into the input. A circular object counts as too deep. */
function shapeFault(input: object): string | undefined {
  const pending: [object, number][] = [[input, 1]];
  let size = 0;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [value, depth] = next;
    if (depth > MAX_JSON_DEPTH) return SCENE_TOO_DEEP;
    if (Object.hasOwn(value, '__proto__')) return '“__proto__” cannot be used as a name.';
    for (const item of (Array.isArray(value) ? value : Object.values(value)) as unknown[]) {
      size += typeof item === 'string' ? item.length : 2;
      if (size > MAX_FILE_BYTES) return PROJECT_TOO_LARGE;
      if (typeof item === 'object' && item !== null) pending.push([item, depth + 1]);
    }
  }
  return undefined;
}

function headerFault({ type, version }: Record<string, unknown>): string | undefined {
  if (type !== 'clipspace') return 'This is not a Clipspace project: its “type” must be "clipspace".';
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    return `This project has version ${version}, which is newer than this Clipspace can read (version ${FORMAT_VERSION}). Open it in a newer Clipspace.`;
  }
  return version === FORMAT_VERSION
    ? undefined
    : `The project’s “version” must be the number ${FORMAT_VERSION}.`;
}

function describeIssue({ path, message, received }: v.BaseIssue<unknown>): string {
  const field = (path ?? [])
    .map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('');
  const reason =
    received === 'undefined' ? 'this field is missing' : message.replace(/^Invalid \w+: /, '').slice(0, 300);
  return `${field.slice(1)}: ${reason}.`;
}

function nameUnnamed(items: readonly { name: string }[], word: string): void {
  const taken = new Set(items.map(({ name }) => name));
  let count = 0;
  for (const item of items) {
    while (item.name === '') if (!taken.has(`${word} ${++count}`)) item.name = `${word} ${count}`;
  }
}

/**
 * Validates a project from any link, file, save or script, and fills in its defaults. The input is never changed or
 * kept.
 */
export function restoreProject(input: unknown): Outcome<UnguessedProject> {
  if (typeof input === 'string') {
    const parsed = parseJson(input);
    if (!parsed.ok) return parsed;
    input = parsed.value;
  }
  if (!isDictionary(input)) return failure('This is not a Clipspace project: a project is a JSON object.');
  const early = headerFault(input) ?? shapeFault(input);
  if (early) return failure(early);
  const result = v.safeParse(projectSchema, JSON.parse(JSON.stringify(input)), { abortEarly: true });
  if (!result.success) return failure(describeIssue(result.issues[0]));
  const project: UnguessedProject = result.output;
  if (!Object.keys(project.programs).length) project.programs = { main: v.parse(programSchema, {}) };
  nameUnnamed(
    allNodes(project.scene ?? []).map(({ node }) => node),
    'Node',
  );
  nameUnnamed(project.passes ?? [], 'View');
  const late = sceneFault(project.scene ?? []);
  if (late) return failure(late);
  if (!project.exercise) return success(project);
  const target = restoreProject(completedTarget(input, { ...project.exercise.target }));
  // The target's guesses are made later, together with the project's.
  return target.ok
    ? success({ ...project, exercise: { ...project.exercise, target: target.value as Project } })
    : failure(`exercise.target: ${target.message}`);
}
