import type { Stage } from '../glsl/diagnostic';
import { stageInCode } from './kinds';

export interface ShaderSource {
  /** The name of the shader's file, or the id of its `<script>` element. */
  name: string;
  text: string;
  stage: Stage | undefined;
}

export const looksLikeHtml = (text: string): boolean =>
  /^\s*<(!doctype|!--|\?xml|html|head|body|meta|title|link|script|style|div|canvas)\b/i.test(text) ||
  /^\s*<!--/.test(text);

/** Removes the page's indentation from a script, and the blank lines around it. */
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

/** Returns the shaders in a page's `<script>` elements. DOMParser runs and fetches nothing. */
export function shadersInPage(html: string): ShaderSource[] {
  const scripts = [...new DOMParser().parseFromString(html, 'text/html').querySelectorAll('script')];
  return scripts.flatMap(({ type, id, textContent }, index) => {
    const text = dedented(textContent);
    const inCode = RUNS_IN_PAGE.test(type.toLowerCase()) ? undefined : stageInCode(text);
    if (!inCode && !(/shader|glsl/i.test(type) && text.trim())) return [];
    const named = /vert/i.test(type) ? 'vertex' : /frag/i.test(type) ? 'fragment' : undefined;
    // The code decides before the type does. Pages often give a script the wrong type, since they use only its id.
    return { name: id || `shader ${index + 1}`, text, stage: inCode ?? named };
  });
}
