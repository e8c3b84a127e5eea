import { isDictionary } from '../project/dictionary';
import { slotsOf } from '../project/folder';
import type { BrowserStorage } from './browser-storage';
import { loadProject, type Listed } from './library';

/** Returns the ids of the stored projects that have every word in their title, their notes or their code. */
export async function searchProjects(
  storage: BrowserStorage,
  projects: readonly Listed[],
  words: readonly string[],
): Promise<Set<string>> {
  const found = new Set<string>();
  const has = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  for (const { id, title } of projects) {
    const project = has(title) ? undefined : (await loadProject(storage, id).catch(() => undefined))?.project;
    const texts = isDictionary(project) ? slotsOf(project).map(({ holder, key }) => holder[key]) : [];
    if (has([title, ...texts.filter((text) => typeof text === 'string')].join('\n'))) found.add(id);
  }
  return found;
}
