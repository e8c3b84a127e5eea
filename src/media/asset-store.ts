import { toBase64 } from '../base/base64';
import { bytesOf, type Bytes } from '../base/bytes';
import { contentsOf, isFileAsset } from '../project/assets';
import { mapEntries } from '../project/dictionary';
import type { Asset, Project } from '../project/types';

/** The bytes of assets, by their hash. */
export type Contents = ReadonlyMap<string, Bytes>;

export interface Content {
  blob: Blob;
  bytes: Bytes;
}

/**
 * The bytes of a project's assets, by their hash. Undo may bring a removed asset back, so its blob stays,
 * which the browser holds outside the page's memory.
 */
export class AssetStore {
  private readonly held = new Map<string, { blob: Blob; bytes?: Bytes }>();

  /** `loadStored` is asked for the contents that this store does not hold. */
  constructor(private readonly loadStored?: (content: string) => Promise<Blob | undefined>) {}

  /** Returns a store for a project that is not open. It can read this store, and adds nothing to it. */
  fork(contents: Contents = new Map()): AssetStore {
    const fork = new AssetStore((content) => this.blobOf(content));
    fork.hold(contents);
    return fork;
  }

  hold(contents: Contents): void {
    for (const [content, bytes] of contents) {
      const old = this.held.get(content);
      this.held.set(content, { blob: old?.blob ?? new Blob([bytes]), bytes: old?.bytes ?? bytes });
    }
  }

  /** Returns undefined when neither this page nor the browser's storage has the content. */
  async read(content: string): Promise<Content | undefined> {
    try {
      const { blob = await this.loadStored?.(content), bytes } = this.held.get(content) ?? {};
      const read = blob && { blob, bytes: bytes ?? (await bytesOf(blob)) };
      if (read) this.held.set(content, read);
      return read;
    } catch {
      return undefined;
    }
  }

  /** Releases the contents that a project does not use. */
  keep(project: Project, canUndo: boolean): void {
    const kept = contentsOf(project);
    for (const [content, entry] of this.held) {
      if (kept.has(content)) continue;
      if (canUndo) entry.bytes = undefined;
      else this.held.delete(content);
    }
  }

  sizeOf(content: string = ''): number {
    return this.held.get(content)?.blob.size ?? 0;
  }

  blobsOf(project: Project): Map<string, Blob> {
    const contents = contentsOf(project);
    return new Map(
      [...this.held].flatMap(([content, { blob }]) =>
        contents.has(content) ? [[content, blob] as const] : [],
      ),
    );
  }

  /** Returns the project as links, files and scripts have it. Assets with the same bytes carry them once. */
  withData(project: Project, except: ReadonlySet<string> = new Set()): Project {
    const { assets } = project;
    const written = new Set(except);
    const withData = (asset: Asset): Asset => {
      const content = (isFileAsset(asset) && asset.content) || '';
      const bytes = written.has(content) ? undefined : this.held.get(content)?.bytes;
      written.add(content);
      return bytes && isFileAsset(asset) ? { ...asset, data: toBase64(bytes) } : asset;
    };
    return assets ? { ...project, assets: mapEntries(assets, withData) } : project;
  }

  private async blobOf(content: string): Promise<Blob | undefined> {
    return this.held.get(content)?.blob ?? this.loadStored?.(content);
  }
}
