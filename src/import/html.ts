import type { Stage } from '../glsl/diagnostic';
import { stageInCode } from './kinds';

export interface Piece {
  /** Of its file, or its element's id. */
  name: string;
  text: string;
  stage: Stage | undefined;
}

export const looksLikeHtml = (text: string): boolean =>
  /^\s*<(!doctype|!--|\?xml|html|head|body|meta|title|link|script|style|div|canvas)\b/i.test(text) ||
  /^\s*<!--/.test(text);

/** Takes off the page's indentation, and the blank lines around. */
function dedented(text: string): string {
  const lines = text
    .replace(/^\s*\n/, '')
    .trimEnd()
    .split('\n');
  const indent = lines.reduce(
    (least, line) =>
      line.trim() && !line.startsWith('#version') ? Math.min(least, line.search(/\S/)) : least,
    Infinity,
  );
  return `${lines.map((line) => line.slice(Math.min(indent, Math.max(0, line.search(/\S|$/))))).join('\n')}\n`;
}

const RUNS_IN_PAGE: RegExp = /^$|javascript|ecmascript|module|importmap|json|babel|template/;

/** The shaders in a page's `<script>` elements. Parsing a page this way runs and fetches nothing. */
export function shadersInPage(html: string): Piece[] {
  const scripts = [...new DOMParser().parseFromString(html, 'text/html').querySelectorAll('script')];
  return scripts.flatMap(({ type, id, textContent }, index) => {
    const text = dedented(textContent);
    const inCode = RUNS_IN_PAGE.test(type.toLowerCase()) ? undefined : stageInCode(text);
    if (!inCode && !(/shader|glsl/i.test(type) && text.trim())) return [];
    const named = /vert/i.test(type) ? 'vertex' : /frag/i.test(type) ? 'fragment' : undefined;
    // Pages often give a script the wrong type, since only its id is ever used.
    return { name: id || `shader ${index + 1}`, text, stage: inCode ?? named };
  });
}
