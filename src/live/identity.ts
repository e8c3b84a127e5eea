import { sha256 } from '@noble/hashes/sha2.js';
import { newId } from '../base/ids';
import { exerciseKey } from '../course/attempts';
import type { Project } from '../project/types';

// A room's id is a hash of its secret, and its code is the start of its id. So a relay needs no stored state to know
// who owns a room.

/** Crockford's base 32, which has no letter that looks like another. */
const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const ID_LENGTH = 24;
const CODE_LENGTH = 6;

export const newSecret = (): string => newId(16);

/** Returns the public id for the secret of a room or of a student. */
export function idOf(secret: string): string {
  const digest = sha256(new TextEncoder().encode(secret));
  return Array.from(digest.subarray(0, ID_LENGTH), (byte) => ALPHABET[byte % 32]).join('');
}

export const codeOf = (room: string): string => room.slice(0, CODE_LENGTH);

/** Returns a room's code in two groups, as it is shown and read aloud. */
export const spacedCode = (room: string): string => `${room.slice(0, 3)} ${room.slice(3, CODE_LENGTH)}`;

const isOfLength = (text: string, length: number): boolean =>
  text.length === length && [...text].every((sign) => ALPHABET.includes(sign));

export const isId = (text: string): boolean => isOfLength(text, ID_LENGTH);
export const isCode = (text: string): boolean => isOfLength(text, CODE_LENGTH);

/** Normalises a code or an id that was typed in any case, with gaps, or with O for 0 and I or L for 1. */
export const tidyCode = (typed: string): string =>
  typed
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[^\dA-Z]/g, '')
    .replaceAll('O', '0')
    .replace(/[IL]/g, '1');

/** Returns an id for the project's exercise, which is short however long the exercise's name is. */
export const exerciseIdOf = (project: Project): string | undefined =>
  project.exercise && idOf(exerciseKey(project));
