import type { Store } from '../state/store';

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

/** The code, while it is behind the inspector's tab. Going to it brings it to the front. */
const CODE_BEHIND = '.shared-column > .layers > [inert]';

const canReach = (element: Element): boolean =>
  element.getClientRects().length > 0 && (element.closest('[inert]')?.matches(CODE_BEHIND) ?? true);

function focusOn(store: Store, element: HTMLElement | undefined): void {
  if (!element?.closest(CODE_BEHIND)) return element?.focus();
  store.showCode(store.getState().codeView);
  // React renders first.
  queueMicrotask(() => element.focus());
}

/** Moves the focus to the next or previous part of the page. */
export function focusNextPart(store: Store, by: 1 | -1): void {
  const stops = STOPS.flatMap((selector) =>
    [...document.querySelectorAll<HTMLElement>(selector)]
      .filter(canReach)
      .slice(0, /monaco|viewport/.test(selector) ? 2 : 1),
  );
  const isAfter = (a: Node, b: Node): boolean =>
    Boolean(b.compareDocumentPosition(a) & Node.DOCUMENT_POSITION_FOLLOWING);
  const here = document.activeElement ?? document.body;
  stops.sort((a, b) => (isAfter(a, b) ? by : -by));
  focusOn(store, stops.find((stop) => (by > 0 ? isAfter(stop, here) : isAfter(here, stop))) ?? stops.at(0));
}

/** Where no editor is in sight, the next part takes the focus. */
export function focusCode(store: Store): void {
  const editor = [...document.querySelectorAll<HTMLElement>(EDITOR)].find(canReach);
  if (editor) focusOn(store, editor);
  else focusNextPart(store, 1);
}
