import { mapsOf } from '../project/materials';
import type { Model, ModelNode, NamedBytes, ReaderContext } from './model';

export function lastPartOf(path: string): string {
  const name = path.replace(/^"|"$/g, '').split(/[/\\]/).at(-1) ?? '';
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/**
 * Matches only the file name, in any case: dropped files have no folders, and many models come from systems that ignore
 * letter case.
 */
export function findSideFile(files: readonly NamedBytes[], path: string): NamedBytes | undefined {
  const plain = (name: string): string => name.normalize().toLowerCase();
  const wanted = lastPartOf(path);
  return files.find(({ name }) => name === wanted) ?? files.find(({ name }) => plain(name) === plain(wanted));
}

function nodesOfModel(nodes: readonly ModelNode[]): ModelNode[] {
  return nodes.flatMap((node) => [node, ...nodesOfModel(node.children ?? [])]);
}

/** Returns the paths of the images that the materials of some nodes name. */
export function imagePathsOf(nodes: readonly ModelNode[]): Set<string> {
  return new Set(
    nodesOfModel(nodes).flatMap(({ material }) =>
      mapsOf(material).flatMap(([, { texture }]) => texture ?? []),
    ),
  );
}

/** Adds the images that the materials name, if their files were dropped together with the model. */
export function attachSideImages(
  { nodes, images }: Pick<Model, 'nodes' | 'images'>,
  sideFile: ReaderContext['sideFile'],
): void {
  for (const path of imagePathsOf(nodes)) {
    const file = images.has(path) ? undefined : sideFile(path);
    if (file) images.set(path, file.bytes);
  }
}
