import { hexOfBytes } from './bytes';

/** Returns a random id in hexadecimal. It avoids `crypto.randomUUID`, which a page on plain http does not have. */
export const newId = (bytes: number = 9): string => hexOfBytes(crypto.getRandomValues(new Uint8Array(bytes)));
