import { didYouMean } from '../expression/spelling';
import { entry, isDictionary } from '../project/dictionary';
import { readProjectFolder } from '../project/folder';
import { failure, type Outcome } from '../project/outcome';

const ROOT = '/presets/';
const FILES: Record<string, string> = import.meta.glob<string>('/presets/*/*', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** What a first visit shows. */
export const OPENING_PRESET = 'lit-ring';

const IDS: readonly string[] = Object.keys(FILES)
  .filter((path) => path.endsWith('/project.json'))
  .map((path) => path.split('/')[2]);

export function readPreset(id: string): Outcome<unknown> {
  if (!IDS.includes(id))
    return failure(
      `There is no preset named “${id}”, so the link may be cut off or damaged.${didYouMean(id, IDS)}`,
    );
  return readProjectFolder((name) => entry(FILES, `${ROOT}${id}/${name}`));
}

function titleOf(id: string): string {
  const preset = readPreset(id);
  return preset.ok && isDictionary(preset.value) && typeof preset.value.title === 'string'
    ? preset.value.title
    : id;
}

/** One for each folder of presets/, by title. */
export const PRESETS: readonly { id: string; title: string }[] = IDS.map((id) => ({
  id,
  title: titleOf(id),
})).sort((a, b) => a.title.localeCompare(b.title, 'en'));
