import { bytesOf } from '../base/bytes';
import { decodeText } from '../files/decode';
import { MAX_SHADER_SIZE } from '../glsl/diagnostic';
import { fileNameIn } from '../project/named-files';
import { failure, success, type Outcome } from '../project/outcome';
import { shadersInPage } from './html';
import { isWholeSketch, looksLikeSketch } from './sketch-signs';

// Finds the code of a Processing or p5 sketch among files whose names may be paths.

export interface SketchTab {
  name: string;
  text: string;
}

export interface SketchSources {
  /** The path of the sketch's folder, with a slash at its end unless it is empty. */
  folder: string;
  /** In the order in which the host reads them. */
  tabs: SketchTab[];
  /** The paths of other sketches that were given too. */
  others: string[];
}

const LIBRARY: RegExp = /(^|\/)(p5(\.[\w.]+)?\.js|[^/]*\.min\.js)$|(^|\/)(lib|libraries|addons)\//i;

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);
const isTab = (name: string): boolean => /\.pde$/i.test(name);
const isPage = (name: string): boolean => /\.html?$/i.test(name);

/** Returns a file's text. A failure's message completes “The file is …”. */
export async function textOfFile(file: File): Promise<Outcome<string>> {
  if (file.size > 2 * MAX_SHADER_SIZE)
    return failure(`larger than the limit of ${MAX_SHADER_SIZE / 2 ** 20} MB`);
  return bytesOf(file).then(decodeText, () => failure('a folder, or cannot be read'));
}

/** Returns a page's scripts: those that stand in it, and those of `beside` that it names. DOMParser runs nothing. */
function scriptsOf(page: SketchTab, beside: readonly SketchTab[]): SketchTab[] {
  const scripts = new DOMParser().parseFromString(page.text, 'text/html').querySelectorAll('script');
  return [...scripts].flatMap((script) => {
    const source = script.getAttribute('src');
    if (source !== null) return beside.find(({ name }) => fileNameIn(name) === fileNameIn(source)) ?? [];
    return /^$|javascript|module/i.test(script.type) ? { name: page.name, text: script.textContent } : [];
  });
}

/** Returns undefined if there is no sketch, and fails if a tab of one cannot be read. */
export async function findSketch(files: readonly File[]): Promise<Outcome<SketchSources> | undefined> {
  const texts: SketchTab[] = [];
  for (const file of files) {
    const { name } = file;
    if (!isTab(name) && (!/\.(m?js|html?)$/i.test(name) || LIBRARY.test(name))) continue;
    const read = await textOfFile(file);
    if (read.ok) texts.push({ name, text: read.value });
    else if (isTab(name) || fileNameIn(name) === 'sketch.js')
      return failure(`“${fileNameIn(name)}” is ${read.message}.`);
  }
  texts.sort((a, b) => a.name.localeCompare(b.name, 'en'));
  const scripts = texts.filter(({ name }) => !isPage(name));
  // A page that keeps shaders in its script elements opens as those shaders.
  const pages = texts.filter(({ name, text }) => isPage(name) && !shadersInPage(text).length);
  const inPages = pages.flatMap((page) => scriptsOf(page, []));
  const whole = [...scripts, ...inPages].filter(({ text }) => isWholeSketch(text));
  const starts = whole.length
    ? whole
    : scripts.filter(({ name, text }) => isTab(name) || looksLikeSketch(text));
  const rank = ({ name }: SketchTab): number =>
    2 * name.split('/').length - Number(/(^|\/)sketch\.js$|([^/]+)\/\2\.pde$/.test(name));
  const main = starts.toSorted((a, b) => rank(a) - rank(b)).at(0);
  if (!main) return undefined;
  const folder = folderOf(main.name);
  const page = pages
    .map((one) =>
      scriptsOf(
        one,
        scripts.filter(({ name }) => name.startsWith(folderOf(one.name))),
      ),
    )
    .find((listed) => listed.some(({ name }) => name === main.name));
  const beside = scripts.filter(
    (tab) => tab !== main && folderOf(tab.name) === folder && isTab(tab.name) === isTab(main.name),
  );
  const tabs = isTab(main.name)
    ? [main, ...beside]
    : (page ?? [...beside.filter((tab) => !whole.includes(tab)), main]);
  const others = whole.map(({ name }) => name).filter((name) => !tabs.some((tab) => tab.name === name));
  return success({ folder, tabs, others });
}
