import { FLIGHT_KEYS } from '../../app/actions/flight';
import type { Viewer } from '../../app/assembly/viewer';
import { KEY_CODES } from '../../glsl/dialects/key-codes';
import type { Project } from '../../project/types';
import { KEY_CHARACTERS } from '../../scene/keys';
import { element } from './element';

const ARROWS: Readonly<Record<number, string | undefined>> = { 37: '←', 38: '↑', 39: '→', 40: '↓' };
/** The arrows, W, A, S, D and Space. */
const USUAL_KEYS: readonly number[] = [37, 38, 39, 40, 87, 65, 83, 68, 32];
/** More keys would hide the picture. */
const MAX_KEYS = 18;

/** Returns the keys that the shaders name and use, as with `KEY_LEFT = 37` or `Key_A`, or else the usual ones. */
function keysInShaders({ programs, includes = {} }: Project): readonly number[] {
  const text = [...Object.values(programs).map(({ fragment }) => fragment), ...Object.values(includes)].join(
    '\n',
  );
  const words: readonly string[] = text.match(/\w+/g) ?? [];
  const isUsed = (name: string): boolean => words.indexOf(name) !== words.lastIndexOf(name);
  const codes = [
    ...[...text.matchAll(/\b(key\w+)[ =(]+(\d+)/gi)].flatMap(([, name, code]) =>
      isUsed(name) ? Number(code) : [],
    ),
    ...KEY_CODES.flatMap(([name, code]) => (words.includes(`Key_${name}`) ? code : [])),
  ];
  const known = codes.filter((code) => KEY_CODES.some(([, other]) => other === code));
  return known.length ? known : USUAL_KEYS;
}

function labelOf(code: number): string {
  const name = KEY_CODES.find(([, other]) => other === code)?.[0] ?? '';
  return ARROWS[code] ?? (KEY_CHARACTERS.get(code)?.trim() || name);
}

/** Returns the codes of the keys that the project and the fly camera take. */
export function takenKeys({ store, devices, flight }: Viewer): number[] {
  const { keys, readsKeyboard } = devices.status.getState();
  const flying = flight.isOn ? [...FLIGHT_KEYS.keys()].map((key) => key.charCodeAt(3)) : [];
  const all = new Set([...flying, ...keys, ...(readsKeyboard ? keysInShaders(store.project()) : [])]);
  return [...all].slice(0, MAX_KEYS);
}

/** Returns a button that holds a key for as long as a finger is on it. */
export function touchKey(
  { devices: { keyboard }, flight }: Viewer,
  code: number,
  signal: AbortSignal,
): HTMLElement {
  const label = labelOf(code);
  const button = element('button', { tabIndex: -1, oncontextmenu: (event) => event.preventDefault() }, label);
  const release = (): void => {
    button.ariaPressed = 'false';
    keyboard.release(code);
    flight.release(`Key${label}`);
  };
  button.onpointerdown = (event): void => {
    // The focus stays where it is, since the picture lets go of every key when it loses it.
    event.preventDefault();
    button.setPointerCapture(event.pointerId);
    button.ariaPressed = 'true';
    keyboard.press(code);
    flight.press(`Key${label}`);
  };
  button.addEventListener('lostpointercapture', release);
  signal.addEventListener('abort', () => button.ariaPressed === 'true' && release());
  return button;
}
