import type { Viewer } from '../../app/assembly/viewer';

/** Returns a key's place on the keyboard, whatever the layout. */
// eslint-disable-next-line baseline-js/use-baseline -- It is missing only for on-screen keyboards.
const placeOf = (event: KeyboardEvent): string => event.code;

/** Tab leaves the picture, and the function keys are the browser's, whatever a shader reads. */
const RESERVED_KEY: RegExp = /^(Tab|F\d+)$/;

/** Shaders know a key by this number. Firefox has numbers of its own for three of the keys. */
function codeOf(event: KeyboardEvent): number {
  const { keyCode } = event as { keyCode: number };
  return { 59: 186, 61: 187, 173: 189 }[keyCode] ?? keyCode;
}

/**
 * Tells the project and the fly camera which keys are held on a picture. A key that either of them takes has its
 * default prevented, so that it does nothing else. `flies` is false for a picture with a camera of its own.
 */
export function listenForHeldKeys(
  { devices, flight }: Viewer,
  element: HTMLElement,
  flies: boolean,
  signal: AbortSignal,
): void {
  const { keyboard } = devices;
  // A key's code can change while it is held, as the number pad's does with Shift.
  const codes = new Map<string, number>();
  const releaseAll = (): void => {
    codes.clear();
    keyboard.releaseAll();
    flight.end();
  };
  const press = (event: KeyboardEvent): void => {
    const { key, ctrlKey, altKey, metaKey } = event;
    // macOS sends no `keyup` for other keys while Command is down.
    if (metaKey) return releaseAll();
    const code = codes.get(placeOf(event)) ?? codeOf(event);
    const { keys, readsKeyboard } = devices.status.getState();
    const isRead = (other: number): boolean => keys.includes(other);
    // With Ctrl or Alt a key is a shortcut, unless the project reads that modifier by name.
    const isShortcut =
      (ctrlKey && key !== 'Control' && !isRead(17)) || (altKey && key !== 'Alt' && !isRead(18));
    if (isShortcut) return;
    codes.set(placeOf(event), code);
    keyboard.press(code);
    flight.isFast = event.shiftKey;
    const isFlown = flies && flight.press(placeOf(event));
    if (isFlown || (key !== 'Tab' && isRead(code)) || (readsKeyboard && !RESERVED_KEY.test(key)))
      event.preventDefault();
  };
  const release = (event: KeyboardEvent): void => {
    keyboard.release(codes.get(placeOf(event)) ?? codeOf(event));
    codes.delete(placeOf(event));
    flight.release(placeOf(event));
    flight.isFast = event.shiftKey;
  };
  element.addEventListener('keydown', press, { signal });
  element.addEventListener('keyup', release, { signal });
  element.addEventListener('blur', releaseAll, { signal });
  window.addEventListener('blur', releaseAll, { signal });
  signal.addEventListener('abort', releaseAll);
}
