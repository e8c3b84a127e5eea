import { STAGES } from '../glsl/diagnostic';

const KINDS = ['slider', ...STAGES, 'file', 'step', 'cell', 'set'] as const;

/** A link of the notes that acts on the project, written as `[text](kind:address "detail")`. */
export interface Control {
  kind: (typeof KINDS)[number];
  address: string;
  detail: string;
}

/** Returns the kind and the address of `kind:address`, or undefined if no control has that kind. */
export function parseControl(text: string, detail: string = ''): Control | undefined {
  const kind = KINDS.find((other) => text.startsWith(`${other}:`));
  return kind && { kind, address: text.slice(kind.length + 1).trim(), detail };
}

/** Splits `OWNER/PART` at its last slash. The owner is undefined if there is none. */
export function splitAddress(address: string): { owner: string | undefined; part: string } {
  const slash = address.lastIndexOf('/');
  return { owner: slash < 0 ? undefined : address.slice(0, slash), part: address.slice(slash + 1) };
}
