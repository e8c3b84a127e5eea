import { Text, type Doc } from 'yjs';
import type { Dictionary } from '../project/dictionary';
import { slotsOf, withFilesRead } from '../project/folder';
import { parseJson } from '../project/json';
import { failure, success, type Outcome } from '../project/outcome';
import { textChange, type TextChange } from '../project/text-change';
import type { Project } from '../project/types';

// A room's document is one map of texts, each of which holds JSON. Only the instructor's page writes it.

export type Parts = ReadonlyMap<string, string>;

/** A Yjs text is replaced by a new one after this many edits, which lets Yjs discard their history. */
const MAX_EDITS = 400;

/** Returns how often each text of a document has been edited. The counts are kept in `meta`, which Yjs does not sync. */
const editCountsOf = (document: Doc): WeakMap<Text, number> =>
  (document.meta ??= new WeakMap()) as WeakMap<Text, number>;

export function readParts(document: Doc): Parts {
  return new Map(
    [...document.getMap('parts')].flatMap(([key, text]) =>
      text instanceof Text ? [[key, text.toJSON()] as const] : [],
    ),
  );
}

/** Makes the document hold exactly `parts`, in one update that contains only the differences. */
export function writeParts(document: Doc, parts: Parts): void {
  const map = document.getMap('parts');
  const edits = editCountsOf(document);
  document.transact(() => {
    for (const key of [...map.keys()]) if (!parts.has(key)) map.delete(key);
    for (const [key, wanted] of parts) {
      const text = map.get(key);
      const change = text instanceof Text ? textChange(text.toJSON(), wanted) : null;
      if (change === undefined) continue;
      const count = text instanceof Text ? (edits.get(text) ?? 0) : 0;
      if (change && text instanceof Text && count < MAX_EDITS) {
        text.delete(change.start, change.removed);
        text.insert(change.start, change.inserted);
        edits.set(text, count + 1);
      } else map.set(key, new Text(wanted));
    }
  });
}

export function valueIn(parts: Parts, key: string): unknown {
  const parsed = parseJson(parts.get(key) ?? '');
  return parsed.ok ? parsed.value : undefined;
}

/**
 * Splits a project into parts. Each shader, each file and the notes are a separate part, so that an edit to one sends
 * nothing of the others.
 */
export function projectParts(project: Project): Parts {
  const root = JSON.parse(JSON.stringify(project)) as Dictionary<unknown>;
  const parts = new Map<string, string>();
  for (const [index, { holder, key }] of slotsOf(root).entries()) {
    if (typeof holder[key] !== 'string') continue;
    parts.set(`text.${index}`, JSON.stringify(holder[key]));
    holder[key] = { file: `text.${index}` };
  }
  return parts.set('project', JSON.stringify(root));
}

/** Joins parts into one JSON value. It is not yet checked to be a project. */
export function projectIn(parts: Parts): Promise<Outcome<unknown>> {
  return withFilesRead(valueIn(parts, 'project'), (key) => {
    const text = valueIn(parts, key);
    return typeof text === 'string' ? success(text) : failure('missing');
  });
}

/** Returns the text changes that turn the parts `from` into the parts `wanted`. */
export function patchFor(wanted: Parts, from: Parts): Dictionary<TextChange> {
  return Object.fromEntries(
    [...wanted].flatMap(([key, text]) => {
      const change = textChange(from.get(key) ?? '', text);
      return change ? [[key, change]] : [];
    }),
  );
}

export function patched(from: Parts, patch: Dictionary<TextChange>): Parts {
  const changed = Object.entries(patch).map(([key, { start, removed, inserted }]) => {
    const text = from.get(key) ?? '';
    return [key, text.slice(0, start) + inserted + text.slice(start + removed)] as const;
  });
  return new Map([...from, ...changed]);
}
