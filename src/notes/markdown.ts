import MarkdownIt from 'markdown-it';
import { parseControl, type Control } from './controls';
import { addQuestions } from './questions';

// Renders notes as HTML. Nothing that their author wrote can become a tag, a script or a request.

export interface Formula {
  tex: string;
  isBlock: boolean;
}

export interface RenderedNotes {
  html: string;
  /** Each formula has an empty element, whose `data-formula` is its index here. */
  formulas: Formula[];
  /** A link or a button has its index here as `data-control`. A slider and a button have an empty element with it as `data-slot`. */
  controls: Control[];
  /** The blocks of changes, by name. */
  blocks: Map<string, string>;
}

const markdown = new MarkdownIt({ html: false, linkify: true }).disable('image').use(addQuestions);

markdown.validateLink = (url) =>
  /^(https?:\/\/|mailto:|#preset=[\w-]+$)/i.test(url.trim()) || parseControl(url) !== undefined;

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
type Rendering = Omit<RenderedNotes, 'html'> & { closingTags: string[] };

markdown.renderer.rules.maths = (tokens, index, _, rendering) =>
  `<span data-formula="${(rendering as Rendering).formulas.push(tokens[index].meta as unknown as Formula) - 1}"></span>`;

const decoded = (url: string): string => markdown.utils.lib.mdurl.decode(url, '');

/** Returns the tags that go before and after the text of a control. */
function tagsOf({ kind }: Control, index: number): [string, string] {
  const slot = `<span data-slot="${index}"></span>`;
  if (kind === 'slider') return ['<span class="inline-slider"><span>', `</span>${slot}</span>`];
  if (kind === 'set') return [`<button type="button" data-control="${index}">`, `</button>${slot}`];
  // A button element cannot break across lines, as a link in a sentence must.
  return [`<a role="button" tabindex="0" data-control="${index}">`, '</a>'];
}

markdown.renderer.rules.link_open = (tokens, index, options, rendering, renderer) => {
  const { controls, closingTags } = rendering as Rendering;
  const href = String(tokens[index].attrGet('href'));
  const control = parseControl(decoded(href), String(tokens[index].attrGet('title') ?? ''));
  if (control) {
    const [opening, closing] = tagsOf(control, controls.push(control) - 1);
    closingTags.push(closing);
    return opening;
  }
  closingTags.push('</a>');
  if (!href) tokens[index].attrs = null;
  else if (!href.startsWith('#')) {
    tokens[index].attrSet('target', '_blank');
    tokens[index].attrSet('rel', 'noopener noreferrer');
  }
  return renderer.renderToken(tokens, index, options);
};

markdown.renderer.rules.link_close = (_tokens, _index, _options, rendering) =>
  (rendering as Rendering).closingTags.pop() ?? '';

const renderFence = markdown.renderer.rules.fence;

markdown.renderer.rules.fence = (tokens, index, options, rendering, renderer) => {
  const name = /^set\s+(\S+)/.exec(tokens[index].info.trim())?.[1];
  if (name === undefined) return renderFence?.(tokens, index, options, rendering, renderer) ?? '';
  (rendering as Rendering).blocks.set(name, tokens[index].content);
  return '';
};

/** A browser may break the line between a formula and the punctuation after it, unless the two are wrapped together. */
const BEFORE_PUNCTUATION: RegExp = /<span data-formula="(\d+)"><\/span>[.,:;?!)]+/g;
/** A longer formula may not fit on one line. */
const UNBROKEN_LENGTH = 40;

export function renderMarkdown(text: string): RenderedNotes {
  const rendering: Rendering = { formulas: [], controls: [], blocks: new Map(), closingTags: [] };
  const html = markdown
    .render(text, rendering)
    .replace(BEFORE_PUNCTUATION, (whole: string, index: string) =>
      rendering.formulas[Number(index)].tex.length <= UNBROKEN_LENGTH
        ? `<span class="unbroken">${whole}</span>`
        : whole,
    );
  return { html, formulas: rendering.formulas, controls: rendering.controls, blocks: rendering.blocks };
}
