import { bytesOf } from '../base/bytes';
import { describeConflict } from '../base/conflict-markers';
import { CANCELLED, type Work } from '../base/work';
import { PAGE_PROJECT_ID } from '../export/markup';
import { decodeText, encodingWarnings } from '../files/decode';
import { BACKUP_INDEX, isSideFile, unsupportedKind } from '../files/file-kinds';
import { projectFolderIn, readFolder } from '../files/folder';
import { describeRepairs, mend } from '../files/mend';
import type { Files } from '../files/zip';
import { MAX_SHADER_SIZE } from '../glsl/diagnostic';
import type { Contents } from '../media/asset-store';
import type { Dictionary } from '../project/dictionary';
import { PROJECT_FILE, referencesOf } from '../project/folder';
import { parseJson } from '../project/json';
import { FILE_TOO_LARGE, MAX_FILE_BYTES, PROJECT_TOO_LARGE } from '../project/limits';
import { namesFile } from '../project/named-files';
import { failure, success, type Outcome } from '../project/outcome';
import { looksLikeHtml, shadersInPage, type ShaderSource } from './html';
import { looksLikeGlsl, stageInCode, stageInName, unsupportedShaderKind } from './kinds';
import { readMedia, type Media } from './media';
import { pairShaders, type ShaderPair } from './pairing';
import { shadertoyFromJson, shadertoyFromTexts } from './shadertoy';
import { findSketch } from './sketch-sources';

export interface NamedText {
  /** Empty for pasted text. */
  name: string;
  text: string;
}

export interface Shaders {
  /** The programs by name, with `main` first. */
  programs: Map<string, ShaderPair>;
  includes: Dictionary<string>;
}

/** The result of an import. `notes` tell the user what was mended or left out. */
export type Imported = (
  | { kind: 'project'; project: unknown; contents?: Contents }
  | { kind: 'backup'; files: Files }
  | ({ kind: 'shaders'; title: string } & Shaders)
) & { notes: string[]; media?: Media };

/** More shaders than this at once mean that a whole folder was dropped by mistake. */
const MAX_SHADERS = 200;

const titleOf = (name: string): string => (name ? `“${name}”` : 'The pasted text');

const FENCED_JSON: RegExp = /^```\w*\n(\{[^]*\})\n```$/;

const EXPORTED_PAGE: RegExp = new RegExp(
  `<script type="application/json" id="${PAGE_PROJECT_ID}">(\\{[^<]*)</script>`,
);

const isProject = ({ name, text }: NamedText): boolean =>
  /\.(json|clipspace)$/i.test(name) || /^\s*(\[\s*)?\{\s*"/.test(text);

/** Some courses keep both stages in one file, each under a line such as `#shader vertex`. */
function splitStages(name: string, text: string): ShaderSource[] {
  const [, ...parts] = text.split(/^[ \t]*#(?:shader|type)[ \t]+(vertex|fragment)[ \t]*\n/m);
  if (!parts.length) return [{ name, text, stage: undefined }];
  return parts.flatMap((part, i) =>
    i % 2
      ? { name, text: part, stage: parts[i - 1] === 'vertex' ? ('vertex' as const) : ('fragment' as const) }
      : [],
  );
}

/** Returns the shaders in one text. A failure's message completes “The file is …”. */
function sourcesOf({ name, text }: NamedText, repairs: Set<string>): Outcome<ShaderSource[]> {
  if (!text.trim()) return failure('empty');
  const isPage = /\.x?html?$/i.test(name) || looksLikeHtml(text);
  const found = isPage ? shadersInPage(text) : [{ name, text, stage: stageInName(name) }];
  if (!found.length)
    return failure(
      'a web page with no shader in a <script> element. Copy the shader out of its JavaScript, and paste that',
    );
  const pieces = found.flatMap((piece) => {
    // A shader above the size limit is not analysed. It opens with a problem that names the limit.
    if (piece.text.length > MAX_SHADER_SIZE) return { ...piece, stage: piece.stage ?? 'fragment' };
    const mended = mend(piece.text);
    for (const repair of mended.repairs) repairs.add(repair);
    const parts = mended.pieces.flatMap((part) => splitStages(piece.name, part));
    return parts.map((part) => ({
      ...part,
      stage: part.stage ?? (parts.length === 1 ? piece.stage : undefined) ?? stageInCode(part.text),
    }));
  });
  const kinds = pieces.map((piece) =>
    piece.text.length > MAX_SHADER_SIZE ? undefined : unsupportedShaderKind(piece.text, name),
  );
  const ours = pieces.filter(({ stage, text: code }, i) => !kinds[i] && (stage ?? looksLikeGlsl(code)));
  return ours.length
    ? success(ours)
    : failure(
        kinds.find(Boolean) ??
          'not a GLSL shader, an HTML page with shaders, a texture, a model or a Clipspace project',
      );
}

/**
 * Reads a project or shaders from some texts, and fails only if none of them can be used. `skipped` has messages about
 * files that were not text. `wanted` has the paths that the open project's samplers name.
 */
export function readTexts(
  given: readonly NamedText[],
  skipped: readonly string[] = [],
  wanted: readonly string[] = [],
): Outcome<Imported> {
  const texts = given.map(({ name, text }) => ({
    name,
    text: (FENCED_JSON.exec(text.trim()) ?? EXPORTED_PAGE.exec(text))?.[1] ?? text,
  }));
  const main = texts.find(isProject);
  const notes = [...skipped];
  if (main) {
    const parsed = parseJson(main.text, titleOf(main.name));
    if (!parsed.ok) return parsed;
    const shadertoy = main.text.includes('"renderpass"') && shadertoyFromJson(parsed.value, notes);
    return success({ kind: 'project', project: shadertoy || parsed.value, notes });
  }
  const shadertoy = shadertoyFromTexts(
    texts.map(({ name, text }) => ({
      name,
      text: text.length > MAX_SHADER_SIZE ? '' : mend(text).pieces.join('\n'),
    })),
    notes,
  );
  if (shadertoy) return success({ kind: 'project', project: shadertoy, notes });
  const pieces = texts.flatMap((text) => {
    const repairs = new Set<string>();
    const read = sourcesOf(text, repairs);
    if (!read.ok) notes.push(`${titleOf(text.name)} is ${describeConflict(text.text) ?? read.message}.`);
    else if (repairs.size)
      notes.push(describeRepairs([...repairs], text.name ? `in “${text.name}”` : 'as it was pasted'));
    return read.ok ? read.value : [];
  });
  if (!pieces.length) return failure(notes.slice(0, 5).join(' ') || 'No file was given.');
  if (pieces.length > MAX_SHADERS)
    return failure(`These files hold more than the limit of ${MAX_SHADERS} shaders at once.`);
  // A file that another one includes is not a stage, whatever its extension.
  const included = new Set(
    pieces.flatMap(({ text }) =>
      [...text.matchAll(/#[ \t]*include[ \t]*["<](?:[^">\n]*\/)?([^">\n]*)/g)].map(([, name]) => name),
    ),
  );
  const isInclude = ({ name, stage }: ShaderSource): boolean =>
    !stage || included.has(name) || wanted.some((path) => namesFile(path, name));
  const stages = pieces.filter((piece) => !isInclude(piece));
  // Nor is a shader that another one reads as a channel. Where all read each other, the first is the picture.
  const isChannel = (piece: ShaderSource): boolean =>
    stages.some(
      (other) =>
        other !== piece &&
        [...other.text.matchAll(/^[ \t]*#iChannel\d\s*["'](.*?)["']/gm)].some(([, path]) =>
          namesFile(path, piece.name),
        ),
    );
  const pictures = stages.filter((piece) => !isChannel(piece));
  const programs = pairShaders(pictures.length ? pictures : stages.slice(0, 1));
  const includes = Object.fromEntries(
    pieces
      .filter((piece) => isInclude(piece) || isChannel(piece))
      .map(({ name, text }) => [name && name !== '__proto__' ? name : 'pasted.glsl', text]),
  );
  if (programs.size > 1)
    notes.push(
      `There are ${programs.size} programs. The scene is drawn by “main”; choose another as a node’s program in the Scene tab.`,
    );
  return success({
    kind: 'shaders',
    title: texts.at(0)?.name.replace(/\.\w+$/, '') ?? '',
    programs,
    includes,
    notes,
  });
}

async function whyUnreadable(file: File): Promise<string | undefined> {
  if (file.size > MAX_FILE_BYTES) return FILE_TOO_LARGE;
  return bytesOf(file.slice(0, 1)).then(
    () => undefined,
    () => 'a folder, or cannot be read',
  );
}

const fileName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** Returns true for a zip, but not for an office document. Those are zips too, and get a message of their own. */
async function isZip(file: File): Promise<boolean> {
  const start = await file
    .slice(0, 4)
    .text()
    .catch(() => '');
  return (
    /\.zip$/i.test(file.name) ||
    (start === 'PK\x03\x04' && !/\.(docx|pptx|xlsx|od[tps]|3mf|usdz)$/i.test(file.name))
  );
}

async function readProjectFolder(find: (path: string) => Blob | undefined): Promise<Outcome<Imported>> {
  const notes: string[] = [];
  const read = await readFolder(find, notes);
  return read.ok ? success({ kind: 'project', project: read.value, notes }) : read;
}

/** Returns undefined if the files hold no sketch. */
async function readSketchFolder(files: readonly File[], work: Work): Promise<Outcome<Imported> | undefined> {
  const found = await findSketch(files);
  if (!found?.ok) return found;
  const opened = await (await import('./sketch-folder')).openSketch(found.value, files, work);
  if (work.signal.aborted) return failure(CANCELLED);
  return opened.ok ? success({ kind: 'project', ...opened.value }) : opened;
}

/**
 * Reads dropped or picked files. One from a folder has its path as its name. A zip or a folder may hold a project, a
 * sketch or loose files, and a zip also a backup.
 */
export async function readFiles(
  given: readonly File[],
  work: Work,
  wanted?: readonly string[],
): Promise<Outcome<Imported>> {
  const inFolders = projectFolderIn(
    new Map(given.flatMap((file) => (file.name.includes('/') ? [[file.name, file]] : []))),
  );
  if (inFolders) return readProjectFolder((path) => inFolders.get(path.normalize()));
  const placed: File[] = [];
  let inflated = 0;
  for (const file of given) {
    if (file.name.includes('/') || !(await isZip(file))) {
      placed.push(file);
      continue;
    }
    const { readZip, sizeOfFiles } = await import('../files/zip');
    const read = await readZip(file, work);
    if (!read.ok) return failure(`${titleOf(file.name)} is ${read.message}.`);
    const folder = projectFolderIn(read.value);
    if (!folder && read.value.has(BACKUP_INDEX))
      return success({ kind: 'backup', files: read.value, notes: [] });
    if ((inflated += sizeOfFiles(read.value)) > MAX_FILE_BYTES) return failure(PROJECT_TOO_LARGE);
    if (folder) return readProjectFolder((path) => folder.get(path.normalize()));
    for (const [path, blob] of read.value)
      if (!/^(\.|Thumbs\.db$)/.test(fileName(path))) placed.push(new File([blob], path));
  }
  const files = placed.map((file) =>
    file.name.includes('/') ? new File([file], fileName(file.name)) : file,
  );
  // Files that are dropped together come without their folders.
  const beside = (path: string): File | undefined => files.find(({ name }) => name === fileName(path));
  if (beside(PROJECT_FILE)) return readProjectFolder(beside);
  const sketch = await readSketchFolder(placed, work);
  if (sketch?.ok) return sketch;
  // The shaders and images of a sketch that cannot be read still open.
  const loose = sketch ? files.filter(({ name }) => !/\.(pde|m?js)$/i.test(name)) : files;
  const read = await readLooseFiles(loose, work, wanted);
  if (sketch && !read.ok) return sketch;
  if (sketch && read.ok) read.value.notes.unshift(sketch.message);
  if (!read.ok || read.value.kind !== 'project') return read;
  const { project } = read.value;
  return referencesOf(project).length
    ? readProjectFolder((path) =>
        path === PROJECT_FILE ? new Blob([JSON.stringify(project)]) : beside(path),
      )
    : read;
}

async function readLooseFiles(
  given: readonly File[],
  work: Work,
  wanted?: readonly string[],
): Promise<Outcome<Imported>> {
  const notes: string[] = [];
  const files: File[] = [];
  for (const file of given) {
    const reason = await whyUnreadable(file);
    if (reason) notes.push(`${titleOf(file.name)} is ${reason}.`);
    else files.push(file);
  }
  const sorted = await readMedia(files, notes, work);
  if (!sorted.ok) return sorted;
  const { media, others } = sorted.value;
  const texts: NamedText[] = [];
  for (const file of others) {
    const { name } = file;
    const foreign =
      unsupportedKind(name) ??
      (isSideFile(name) ? 'a side file of a model. Drop it together with that model' : undefined);
    const bytes = await bytesOf(file);
    const decoded = foreign ? failure(foreign) : decodeText(bytes);
    if (decoded.ok && isProject({ name, text: decoded.value })) notes.push(...encodingWarnings(name, bytes));
    if (decoded.ok) texts.push({ name, text: decoded.value });
    else notes.push(`${titleOf(name)} is ${decoded.message}.`);
  }
  const read = readTexts(texts, notes, wanted);
  const first = [...media.models, ...media.pictures].at(0);
  if (read.ok || !first || texts.some(isProject)) return read.ok ? success({ ...read.value, media }) : read;
  // Text that cannot be used is no failure here, since a licence or a read-me often comes with a model.
  return success({
    kind: 'shaders',
    title: first.name.replace(/\.\w+$/, ''),
    programs: new Map(),
    includes: {},
    notes,
    media,
  });
}
