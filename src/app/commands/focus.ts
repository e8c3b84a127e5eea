const EDITOR = '.monaco-editor [role="textbox"]';

/** What takes the focus in each part of the page, in the order of the page. */
const STOPS = [
  '.top-bar button',
  '.notes .page',
  EDITOR,
  '.problem:first-child > button',
  '.viewport',
  '[role="tab"][aria-selected="true"]',
  '.sliders input',
  '.variables button',
];

const isRendered = (element: Element): boolean =>
  element.getClientRects().length > 0 && !element.closest('[inert]');

/** Moves the focus to the next or previous part of the page. */
export function focusNextPart(by: 1 | -1): void {
  const stops = STOPS.flatMap((selector) =>
    [...document.querySelectorAll<HTMLElement>(selector)]
      .filter(isRendered)
      .slice(0, /monaco|viewport/.test(selector) ? 2 : 1),
  );
  const isAfter = (a: Node, b: Node): boolean =>
    Boolean(b.compareDocumentPosition(a) & Node.DOCUMENT_POSITION_FOLLOWING);
  const here = document.activeElement ?? document.body;
  stops.sort((a, b) => (isAfter(a, b) ? by : -by));
  (stops.find((stop) => (by > 0 ? isAfter(stop, here) : isAfter(here, stop))) ?? stops.at(0))?.focus();
}

/** Where no editor is in sight, the next part takes the focus. */
export function focusCode(): void {
  const editor = [...document.querySelectorAll<HTMLElement>(EDITOR)].find(isRendered);
  if (editor) editor.focus();
  else focusNextPart(1);
}
