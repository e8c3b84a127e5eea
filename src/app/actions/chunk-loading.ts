import { entry } from '../../project/dictionary';
import { isEqual } from '../../project/equality';
import { loadChunks } from '../../scene/hosts/chunks';
import type { Store } from '../state/store';

/** Gives the open project the chunks of three.js that its shaders include, and lack. */
async function supplyChunks(store: Store): Promise<void> {
  const withChunks = await loadChunks(store.project()).catch(() =>
    store.notify('The chunks of three.js could not be fetched. Reload the page when you are online.'),
  );
  if (!withChunks) return;
  const project = withChunks(store.project());
  if (!isEqual(project.programs, store.project().programs)) store.amendProject(project);
}

export function supplyChunksAfterEdits(store: Store): void {
  store.subscribe(({ history: { present } }, { history: { present: before } }) => {
    const isRecompiled = Object.entries(present.programs).some(
      ([name, { auto }]) => auto !== entry(before.programs, name)?.auto,
    );
    if (isRecompiled) void supplyChunks(store);
  });
}
