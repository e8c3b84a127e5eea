import type { Bytes } from '../base/bytes';
import type { Work } from '../base/work';
import { isSideFile, isModelFormat, kindOfFile } from '../files/file-kinds';
import { mend } from '../files/mend';
import { boxAround } from '../math/bounds';
import { unpackModel } from '../models/packed';
import type { Dictionary } from '../project/dictionary';
import { fileNameIn } from '../project/named-files';
import { allNodes } from '../project/nodes';
import { failure, success, type Outcome } from '../project/outcome';
import { restoreProject } from '../project/restore';
import { FORMAT_VERSION, type FileAsset } from '../project/types';
import { withGuesses } from '../scene/guess/guesses';
import type { GivenFiles } from '../sketch/given-files';
import { readSketch, type Sketch } from '../sketch/read';
import { readMedia, type ImportedAsset, type Media } from './media';
import { nodeOfModel } from './model-nodes';
import { textOfFile, type SketchSources, type SketchTab } from './sketch-sources';

// Turns a sketch and the files beside it into one project.

export interface OpenedSketch {
  project: unknown;
  contents: Map<string, Bytes>;
  notes: string[];
}

/** More images and models than this are read only if the code names them. */
const MAX_UNNAMED_MEDIA = 16;
const MAX_LISTED = 3;

const keyOf = (path: string): string => fileNameIn(path).normalize().toLowerCase();
const listed = (items: readonly string[]): string =>
  new Intl.ListFormat('en').format([
    ...items.slice(0, MAX_LISTED),
    ...(items.length > MAX_LISTED ? [`${items.length - MAX_LISTED} more`] : []),
  ]);

/** The files of a sketch's folder, read. It remembers which of them the sketch asks for. */
class SketchFolder implements GivenFiles {
  readonly assets: Dictionary<FileAsset> = {};
  readonly contents = new Map<string, Bytes>();
  readonly notes: string[] = [];
  private readonly texts = new Map<string, string>();
  private readonly media: Media = { models: [], pictures: [] };

  async read(files: readonly File[], code: string, work: Work): Promise<void> {
    const isMedia = (file: File): boolean =>
      ![undefined, 'sound'].includes(kindOfFile(file.name, new Uint8Array()));
    const flat = files.map((file) => new File([file], fileNameIn(file.name)));
    const isFew = flat.filter(isMedia).length <= MAX_UNNAMED_MEDIA;
    const sides = flat.filter(
      (file) => isSideFile(file.name) || kindOfFile(file.name, new Uint8Array()) === 'image',
    );
    for (const [i, file] of flat.entries()) {
      const isNamed = code.includes(keyOf(file.name));
      if (
        work.signal.aborted ||
        (!isNamed && !(isMedia(file) ? isFew : /\.(glsl|vert|frag)$/i.test(file.name)))
      )
        continue;
      if (!isMedia(file)) {
        const text = await textOfFile(file);
        if (text.ok)
          this.texts.set(files[i].name.normalize().toLowerCase(), mend(text.value).pieces.join('\n'));
        else if (isNamed && /\.(glsl|vert|frag)$/i.test(file.name))
          this.notes.push(`“${file.name}” is ${text.message}.`);
        continue;
      }
      const isModel = isModelFormat(kindOfFile(file.name, new Uint8Array()));
      const read = await readMedia([file, ...(isModel ? sides : [])], isNamed ? this.notes : [], work);
      if (!read.ok) this.notes.push(...(isNamed ? [read.message] : []));
      else if (isModel) this.media.models.push(...read.value.media.models);
      else this.media.pictures.push(...read.value.media.pictures);
    }
  }

  /** Files of one name in two folders are told apart by their paths. */
  text(path: string): string | undefined {
    const wanted = `/${path
      .normalize()
      .toLowerCase()
      .replaceAll('\\', '/')
      .replace(/^(\.*\/)+/, '')}`;
    const named = [...this.texts].filter(([other]) => keyOf(other) === keyOf(path));
    return (named.find(([other]) => `/${other}`.endsWith(wanted)) ?? named.at(0))?.[1];
  }

  picture(path: string): ReturnType<GivenFiles['picture']> {
    const found = this.media.pictures.find(({ name }) => keyOf(name) === keyOf(path));
    return found && { name: this.add(found), width: found.asset.width ?? 1, height: found.asset.height ?? 1 };
  }

  model(path: string): ReturnType<GivenFiles['model']> {
    const found = this.media.models.find(({ name }) => keyOf(name) === keyOf(path));
    if (!found) return undefined;
    const boxes = (unpackModel(found.bytes) ?? []).map(({ position }) => boxAround(position));
    const root = nodeOfModel(found, (asset) => this.add(asset), String, true);
    return { root, ...boxAround(boxes.flatMap(({ low, high }) => [...low, ...high])) };
  }

  private add({ name, asset, bytes }: ImportedAsset): string {
    const key = name.replaceAll('"', '');
    this.assets[key] = asset;
    this.contents.set(asset.content, bytes);
    return key;
  }
}

/** Says where a line of the joined tabs is in its own file. */
function placeOf(tabs: readonly SketchTab[], line: number): string {
  let rest = line;
  for (const { name, text } of tabs) {
    const count = text.split('\n').length;
    if (rest <= count) return tabs.length > 1 ? `${rest} of “${fileNameIn(name)}”` : String(rest);
    rest -= count;
  }
  return String(line);
}

/** Returns the remarks as Markdown, for the project's notes. Code and names stand in code spans, so they stay text. */
function notesOf({ remarks }: Sketch, tabs: readonly SketchTab[]): string | undefined {
  const span = (text: string): string => `\`${text.replace(/[`\s]+/g, ' ').slice(0, 160)}\``;
  const items = remarks
    .filter(({ kind }) => kind !== 'ignored')
    .slice(0, 100)
    .map(({ line, text, reason }) =>
      `- Line ${placeOf(tabs, line)}, ${span(text).replace(/[“”]/g, '"')}: ${reason}`.replace(
        /“([^”]*)”/g,
        (_, name: string) => span(name),
      ),
    );
  return items.length
    ? `These lines of the sketch were not read as they stand.\n\n${items.join('\n')}\n`
    : undefined;
}

/** `files` are all that were given. A failure's message says why the sketch cannot be opened. */
export async function openSketch(
  { folder, tabs, others }: SketchSources,
  files: readonly File[],
  work: Work,
): Promise<Outcome<OpenedSketch>> {
  const code = tabs.map(({ text }) => text).join('\n');
  const given = new SketchFolder();
  const inside = files.filter(({ name }) => name.startsWith(folder) || !name.includes('/') || !others.length);
  await given.read(inside, code.normalize().toLowerCase(), work);
  const empty = { type: 'clipspace', version: FORMAT_VERSION, scene: [] };
  const blank = restoreProject(empty);
  if (!blank.ok) return blank;
  const main = fileNameIn((tabs.find(({ name }) => /sketch\.js$/.test(name)) ?? tabs[0]).name);
  const host = /\.pde$/i.test(main) ? 'processing' : 'p5';
  const read = readSketch(code, withGuesses(blank.value), { host, files: given });
  if (!read.ok) return failure(`“${main}” cannot be opened. ${read.message}`);
  const { nodes, variables, programs, camera, framing, canvas, background, passes, lacking, remarks } =
    read.value;
  const drawn = allNodes(nodes).find(({ node }) => node.program);
  if (!drawn && !passes) return failure(`“${main}” has no shape that is understood.`);
  const faults = remarks.filter(({ kind }) => kind === 'fault').map(({ line }) => placeOf(tabs, line));
  const notes = [
    ...given.notes,
    lacking.length
      ? `The sketch names ${listed(lacking.map((name) => `“${name}”`))}, which ${lacking.length > 1 ? 'were' : 'was'} not given, so a default stands in. Drop the sketch’s whole folder to bring its files.`
      : '',
    faults.length
      ? `${faults.length > 1 ? 'Lines' : 'Line'} ${listed(faults)} could not be read. The notes say why.`
      : '',
    others.length ? `Only “${main}” was opened. Drop each other sketch on its own.` : '',
  ];
  const project = {
    ...empty,
    title: fileNameIn(folder.slice(0, -1)) || main.replace(/\.\w+$/, ''),
    notes: notesOf(read.value, tabs),
    scene: nodes,
    variables,
    programs,
    camera: framing ?? camera,
    canvas,
    background,
    passes,
    ...(Object.keys(given.assets).length && { assets: given.assets }),
    start: {
      node: (allNodes(nodes).find(({ node }) => node.program === Object.keys(programs)[0]) ?? drawn)?.node
        .name,
    },
  };
  return success({
    project: JSON.parse(JSON.stringify(project)) as unknown,
    contents: given.contents,
    notes: notes.filter(Boolean),
  });
}
