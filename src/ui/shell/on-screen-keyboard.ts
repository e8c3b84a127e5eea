import { isTouchScreen } from '../../app/state/media-queries';
import './typing.css';

/** The fields that take code or a number. */
const CODE_FIELDS = '.monaco-editor [role="textbox"], .expression textarea, input.number';
const TEXT_FIELDS = `${CODE_FIELDS}, textarea, input:not([type]), input[type="text"]`;

/** A keyboard takes at least this much of the height, and a browser's own bars take less. Pixels. */
const MIN_KEYBOARD_HEIGHT = 140;
/** No touch screen is this low without a keyboard. Pixels. */
const LOWEST_SCREEN = 250;

/** Safari on iOS zooms in on a focused field with small type. `maximum-scale` stops that, and still allows pinching there. */
function stopZoomOnFocus(): void {
  const meta = document.querySelector<HTMLMetaElement>('meta[name="viewport"]');
  if (meta && CSS.supports('-webkit-touch-callout', 'none')) meta.content += ', maximum-scale=1';
}

/**
 * Fits the page into what an on-screen keyboard leaves, and gives it the class `typing` meanwhile. Chrome on Android
 * shrinks the window, as the viewport's `interactive-widget` asks. Safari shrinks only the visual viewport, and scrolls it.
 * `onFocus` is told whether a field of code has the focus. Only touch screens are followed.
 */
export function followKeyboard(onFocus: (isInCode: boolean) => void, signal: AbortSignal): void {
  const { classList, style } = document.documentElement;
  /** The greatest height that the window has had at each width. */
  const fullHeights = new Map<number, number>();
  const update = (): void => {
    if (!isTouchScreen()) return;
    const { height = innerHeight, scale = 1, offsetTop = 0 } = window.visualViewport ?? {};
    const width = document.documentElement.clientWidth;
    const full = Math.max(fullHeights.get(width) ?? 0, innerHeight);
    fullHeights.set(width, full);
    const field = document.activeElement?.closest('main, [role="main"]') ? document.activeElement : undefined;
    // Pinching makes the visual viewport lower too.
    const left = height * scale;
    const isUp = field?.matches(TEXT_FIELDS) && (full - left >= MIN_KEYBOARD_HEIGHT || left < LOWEST_SCREEN);
    const isChanged = classList.contains('typing') !== Boolean(isUp);
    classList.toggle('typing', Boolean(isUp));
    style.setProperty('--visible-height', `${left}px`);
    style.setProperty('--visible-top', `${scale > 1 ? 0 : offsetTop}px`);
    onFocus(field?.matches(CODE_FIELDS) ?? false);
    // An editor scrolls to its caret by itself.
    if (isChanged && field && !field.closest('.monaco-editor'))
      requestAnimationFrame(() => field.scrollIntoView({ block: 'nearest' }));
  };
  let isPressed = false;
  // The layout must not change under a finger, or its tap would land on something else.
  const updateSoon = (): void => void setTimeout(() => isPressed || update());
  const release = (): void => {
    isPressed = false;
    updateSoon();
  };
  const listen = (target: EventTarget | null, types: string[], listener: () => void): void =>
    types.forEach((type) => target?.addEventListener(type, listener, { capture: true, signal }));
  listen(window, ['mousedown'], () => (isPressed = true));
  listen(window, ['mouseup', 'pointerup', 'pointercancel'], release);
  listen(window, ['focusin', 'focusout'], updateSoon);
  listen(window, ['resize'], update);
  listen(window.visualViewport, ['resize', 'scroll'], update);
  stopZoomOnFocus();
  update();
}
