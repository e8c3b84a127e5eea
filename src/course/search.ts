import { PRESETS, type Preset } from 'virtual:course';
import { chapters } from './course.json';

export const SUMMARIES: ReadonlyMap<string, string> = new Map(
  Object.values(chapters).flatMap((presets) => Object.entries<string>(presets)),
);

const NOTES = import.meta.glob<string>('/presets/*/notes.md', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** Normalises text for searching, so that “lookat” finds look-at, and either spelling of colour finds both. */
const plain = (text: string): string => text.toLowerCase().replaceAll('-', '').replaceAll('colour', 'color');

/**
 * Returns the presets whose gallery cards have every word of the query. If there are none, their notes are searched
 * too.
 */
export function presetsMatching(query: string): Preset[] {
  const words = plain(query).split(/\s+/);
  const having = (more: (id: string) => string): Preset[] =>
    PRESETS.filter(({ id, title, chapter, isExercise }) => {
      const text = plain(
        `${id} ${title} ${chapter} ${SUMMARIES.get(id)} ${isExercise ? 'exercises' : ''} ${more(id)}`,
      );
      return words.every((word) => text.includes(word));
    });
  const onCards = having(() => '');
  return onCards.length ? onCards : having((id) => NOTES[`/presets/${id}/notes.md`] ?? '');
}
