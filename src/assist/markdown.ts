import MarkdownIt from 'markdown-it';
import { isFault, type Fault, type Value } from '../expression/value';
import { isMatrix } from '../glsl/types';
import { roundTo } from '../math/scalar';

// Renders notes as HTML. Nothing that their author wrote can become a tag, a script or a request.

export interface Formula {
  tex: string;
  isBlock: boolean;
}

const markdown = new MarkdownIt({ html: false, linkify: true }).disable('image');

markdown.validateLink = (url) => /^(https?:\/\/|mailto:|#preset=[\w-]+$)/i.test(url.trim());

/**
 * Matches a formula. A `$` with a space on its inner side, or a closing one with a digit after it, is a
 * currency sign.
 */
const MATHS: RegExp =
  /\$\$((?:\\[^]|[^\\$]){1,5000})\$\$|\$(?!\s)((?:\\[^]|[^\\$`]){1,2000})(?<!\s)\$(?!\d)|(\{\{ [^{}]{1,500} \}\})/y;

markdown.inline.ruler.before('escape', 'maths', (state, isLookahead) => {
  MATHS.lastIndex = state.pos;
  const [whole, block, inline, value] = MATHS.exec(state.src) ?? [];
  if (!whole || state.pos + whole.length > state.posMax) return false;
  if (!isLookahead)
    state.push('maths', '', 0).meta = { tex: block ?? inline ?? value, isBlock: block !== undefined };
  state.pos += whole.length;
  return true;
});

// A block formula needs a rule of its own, because its lines may start like a list or a heading.
markdown.block.ruler.before(
  'code',
  'maths',
  (state, start, end, isLookahead) => {
    const lineAt = (line: number): string =>
      state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]).trimEnd();
    if (lineAt(start) !== '$$') return false;
    let last = start + 1;
    while (last < end && lineAt(last) !== '$$') last++;
    if (last === end) return false;
    if (!isLookahead)
      state.push('maths', '', 0).meta = { tex: state.getLines(start + 1, last, 0, false), isBlock: true };
    if (!isLookahead) state.line = last + 1;
    return true;
  },
  { alt: ['paragraph'] },
);

/** The state of one rendering, which markdown-it passes to each rule. */
type Rendering = { formulas: Formula[] };

markdown.renderer.rules.maths = (tokens, index, _, rendering) =>
  `<span data-formula="${(rendering as Rendering).formulas.push(tokens[index].meta as unknown as Formula) - 1}"></span>`;

markdown.renderer.rules.link_open = (tokens, index, options, _, renderer) => {
  const href = String(tokens[index].attrGet('href'));
  if (!href) tokens[index].attrs = null;
  else if (!href.startsWith('#')) {
    tokens[index].attrSet('target', '_blank');
    tokens[index].attrSet('rel', 'noopener noreferrer');
  }
  return renderer.renderToken(tokens, index, options);
};

/**
 * Returns the HTML and its formulas. Each formula has an empty element, whose `data-formula` is its index in
 * the list.
 */
export function renderMarkdown(text: string): { html: string; formulas: Formula[] } {
  const rendering: Rendering = { formulas: [] };
  return { html: markdown.render(text, rendering), formulas: rendering.formulas };
}

const LIVE: RegExp = /\{\{ ([^{}]+) \}\}/g;

function numberTex(x: number): string {
  const size = Math.abs(x);
  if (size >= 1e6 || (size > 1e-9 && size < 0.005))
    return x.toExponential(1).replace(/e\+?(.*)/, String.raw`{\cdot}10^{$1}`);
  return String(roundTo(x, 2));
}

function valueTex({ type, data, length }: Value): string {
  const texts = data.map((x) =>
    type.base === 'bool' ? String.raw`\text{${x ? 'true' : 'false'}}` : numberTex(x),
  );
  if (!isMatrix(type) || length !== undefined)
    return texts.length > 1 ? `(${texts.slice(0, 16).join(',\\ ')})` : texts[0];
  const rows = Array.from({ length: type.rows }, (_, row) =>
    texts.filter((_text, i) => i % type.rows === row).join(' & '),
  );
  return String.raw`\begin{bmatrix} ${rows.join(String.raw` \\ `)} \end{bmatrix}`;
}

/**
 * Replaces each `{{ expression }}` by its value. `faults` has the error messages of the expressions that have
 * no value.
 */
export function withValues(
  tex: string,
  evaluate: (expression: string) => Value | Fault,
): { tex: string; faults: string[] } {
  const faults: string[] = [];
  const filled = tex.replace(LIVE, (_, expression: string) => {
    const value = evaluate(expression);
    if (isFault(value)) faults.push(`${expression}: ${value.message}`);
    return `{${isFault(value) ? '?' : valueTex(value)}}`;
  });
  return { tex: filled, faults };
}
