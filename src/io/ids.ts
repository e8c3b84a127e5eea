export const hexOfBytes = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

/** Not randomUUID, which a page on plain http does not have. */
export const newId = (bytes: number = 9): string => hexOfBytes(crypto.getRandomValues(new Uint8Array(bytes)));
