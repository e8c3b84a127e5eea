import { toBase64 } from '../base/base64';
import { bytesOf, type Bytes } from '../base/bytes';
import { contentsOf } from '../project/assets';
import { mapEntries } from '../project/dictionary';
import type { Asset, Project } from '../project/types';
import { loadContent } from './library';

// The bytes of the open project's assets, by their hash. Undo may bring an asset back, so when one is removed only
// its blob stays, which the browser holds outside the page's memory.

export type Contents = ReadonlyMap<string, Bytes>;

const held = new Map<string, { blob: Blob; bytes?: Bytes }>();

export function holdContents(contents: Contents): void {
  for (const [content, bytes] of contents) {
    const old = held.get(content);
    held.set(content, { blob: old?.blob ?? new Blob([bytes]), bytes: old?.bytes ?? bytes });
  }
}

/** Undefined when neither this page nor the browser's storage has it. */
export async function readContent(content: string): Promise<{ blob: Blob; bytes: Bytes } | undefined> {
  try {
    const { blob = await loadContent(content), bytes: own } = held.get(content) ?? {};
    const read = blob && { blob, bytes: own ?? (await bytesOf(blob)) };
    if (read) held.set(content, read);
    return read;
  } catch {
    return undefined;
  }
}

export function keepContents(kept: ReadonlySet<string>, canUndo: boolean): void {
  for (const [content, entry] of held) {
    if (kept.has(content)) continue;
    if (canUndo) entry.bytes = undefined;
    else held.delete(content);
  }
}

export const sizeOfContent = (content: string = ''): number => held.get(content)?.blob.size ?? 0;

export function blobsOf(project: Project): Map<string, Blob> {
  const contents = contentsOf(project);
  return new Map(
    [...held].flatMap(([content, { blob }]) => (contents.has(content) ? [[content, blob] as const] : [])),
  );
}

/** The project as links, files and scripts have it. Assets with the same bytes carry them once. */
export function withAssetData(project: Project, except: ReadonlySet<string> = new Set()): Project {
  const { assets } = project;
  const written = new Set(except);
  const withData = (asset: Asset): Asset => {
    const content = (asset.type !== 'cube' && asset.content) || '';
    const bytes = written.has(content) ? undefined : held.get(content)?.bytes;
    written.add(content);
    return bytes && asset.type !== 'cube' ? { ...asset, data: toBase64(bytes) } : asset;
  };
  return assets ? { ...project, assets: mapEntries(assets, withData) } : project;
}
