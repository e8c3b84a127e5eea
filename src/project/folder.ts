import { STAGES } from '../glsl/diagnostic';
import { isDictionary } from './dictionary';
import { failure, success, type Outcome } from './outcome';
import { parseJson } from './restore';

/**
 * Reads a project folder into one JSON value. In its project.json, `{ "file": "main.vert" }` may stand
 * for a shader, an included file, the notes or an asset's data. `readFile` gives undefined for a file that is not there.
 */
export function readProjectFolder(
  readFile: (name: string, as?: 'base64') => string | undefined,
): Outcome<unknown> {
  const text = readFile('project.json');
  const parsed = text === undefined ? failure('The folder has no project.json.') : parseJson(text);
  if (!parsed.ok || !isDictionary(parsed.value)) return parsed;
  const project = parsed.value;
  const states = [
    project,
    ...[isDictionary(project.exercise) && project.exercise.target].filter(isDictionary),
  ];
  const programs = states.flatMap((state) =>
    isDictionary(state.programs) ? Object.values(state.programs).filter(isDictionary) : [],
  );
  const includes = isDictionary(project.includes) ? project.includes : {};
  const assets = isDictionary(project.assets) ? Object.values(project.assets).filter(isDictionary) : [];
  const slots = [
    { holder: project, key: 'notes' },
    ...assets.map((holder) => ({ holder, key: 'data' })),
    ...Object.keys(includes).map((key) => ({ holder: includes, key })),
    ...programs.flatMap((holder) => STAGES.map((key) => ({ holder, key }))),
  ];
  for (const { holder, key } of slots) {
    const reference = holder[key];
    if (!isDictionary(reference) || typeof reference.file !== 'string') continue;
    holder[key] = readFile(reference.file, assets.includes(holder) ? 'base64' : undefined);
    if (holder[key] === undefined)
      return failure(`project.json names “${reference.file}”, which is not in the folder.`);
  }
  return success(project);
}
