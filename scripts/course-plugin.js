import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { runnerImport } from 'vite';

const COURSE = 'virtual:course';
const PRESET = 'virtual:preset/';

/**
 * `virtual:course` is src/course/course.json with each preset's title, and a function that fetches that preset as one
 * JSON value. The preset that a first visit shows is bundled with the page.
 * @returns {import('vite').Plugin}
 */
export function course() {
  let folders;
  return {
    name: 'course',
    resolveId: (id) => (id === COURSE || id.startsWith(PRESET) ? `\0${id}` : undefined),
    async load(id) {
      const read = (path) => {
        this.addWatchFile(resolve(path));
        return existsSync(path) ? readFileSync(path, 'utf8') : undefined;
      };
      if (id.startsWith(`\0${PRESET}`)) {
        const name = id.slice(PRESET.length + 1);
        const { module } = await (folders ??= runnerImport('./src/project/folder.ts'));
        const text = (file) => read(`presets/${name}/${file}`);
        const project = await module.withFilesRead(JSON.parse(text('project.json')), (file) =>
          text(file) === undefined ? { ok: false, message: 'missing' } : { ok: true, value: text(file) },
        );
        return project.ok
          ? `export default ${JSON.stringify({ ...project.value, preset: name })};`
          : this.error(`${name}: ${project.message}`);
      }
      if (id !== `\0${COURSE}`) return undefined;
      const { opening, chapters } = JSON.parse(read('src/course/course.json'));
      const rows = Object.entries(chapters).flatMap(([chapter, presets]) =>
        Object.keys(presets).map((name) => {
          const { title, exercise } = JSON.parse(read(`presets/${name}/project.json`));
          const load =
            name === opening
              ? 'async () => opening'
              : `async () => (await import('${PRESET}${name}')).default`;
          return `{ ...${JSON.stringify({ id: name, chapter, title, isExercise: Boolean(exercise) })}, load: ${load} }`;
        }),
      );
      return `import opening from '${PRESET}${opening}';\nexport const OPENING_PRESET = '${opening}';\nexport const PRESETS = [${rows.join(',')}];`;
    },
  };
}
