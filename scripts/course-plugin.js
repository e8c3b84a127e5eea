import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { runnerImport } from 'vite';

const COURSE = 'virtual:course';
const PRESETS = 'virtual:presets';
const PRESET = 'virtual:preset/';

/**
 * `virtual:presets` has the ids of the presets, and a function that fetches one as a JSON value. The preset that a first
 * visit shows is bundled with it. `virtual:course` adds chapters and titles, which the first picture does not need.
 * @returns {import('vite').Plugin}
 */
export function course() {
  let folders;

  function read(context, path) {
    context.addWatchFile(resolve(path));
    return existsSync(path) ? readFileSync(path, 'utf8') : undefined;
  }

  async function presetModule(context, name) {
    const { module } = await (folders ??= runnerImport('./src/project/folder.ts'));
    const text = (file) => read(context, `presets/${name}/${file}`);
    const project = await module.withFilesRead(JSON.parse(text('project.json')), (file) =>
      text(file) === undefined ? { ok: false, message: 'missing' } : { ok: true, value: text(file) },
    );
    return project.ok
      ? `export default ${JSON.stringify({ ...project.value, preset: name })};`
      : context.error(`${name}: ${project.message}`);
  }

  /** Returns the code that imports the preset `id`. A built site has one hash for all, so the page needs no list of hashes. */
  async function importCode(context, ids) {
    if (context.environment.mode !== 'build')
      return `({ ${ids.map((id) => `'${id}': () => import('${PRESET}${id}')`).join()} })[id]()`;
    const sources = await Promise.all(ids.map((id) => presetModule(context, id)));
    const hash = createHash('sha256').update(sources.join()).digest('hex').slice(0, 8);
    for (const [index, id] of ids.entries())
      context.emitFile({ type: 'asset', fileName: `assets/${id}-${hash}.js`, source: sources[index] });
    return `import(/* @vite-ignore */ new URL(id + '-${hash}.js', import.meta.url).href)`;
  }

  return {
    name: 'course',
    resolveId: (id) => (id === COURSE || id === PRESETS || id.startsWith(PRESET) ? `\0${id}` : undefined),
    async load(id) {
      if (id.startsWith(`\0${PRESET}`)) return presetModule(this, id.slice(PRESET.length + 1));
      if (id !== `\0${COURSE}` && id !== `\0${PRESETS}`) return undefined;
      const { opening, chapters } = JSON.parse(read(this, 'src/course/course.json'));
      const rows = Object.entries(chapters).flatMap(([chapter, presets]) =>
        Object.keys(presets).map((name) => ({ id: name, chapter })),
      );
      if (id === `\0${PRESETS}`) {
        const ids = rows.map((row) => row.id);
        const others = ids.filter((other) => other !== opening);
        return `import opening from '${PRESET}${opening}';
export const OPENING_PRESET = '${opening}';
export const PRESET_IDS = '${ids.join(' ')}'.split(' ');
export const loadPreset = async (id) => id === OPENING_PRESET ? opening : (await ${await importCode(this, others)}).default;`;
      }
      const described = rows.map((row) => {
        const { title, exercise } = JSON.parse(read(this, `presets/${row.id}/project.json`));
        return { ...row, title, isExercise: Boolean(exercise) };
      });
      return `import { loadPreset } from '${PRESETS}';
export { OPENING_PRESET } from '${PRESETS}';
export const PRESETS = ${JSON.stringify(described)}.map((row) => ({ ...row, load: () => loadPreset(row.id) }));`;
    },
  };
}
