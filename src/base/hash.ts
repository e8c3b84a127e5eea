import { hexOfBytes, type Bytes } from './bytes';

export async function hashOf(bytes: Bytes): Promise<string> {
  // A page on plain http has no crypto.subtle.
  const subtle = crypto.subtle as SubtleCrypto | undefined;
  const digest = subtle
    ? new Uint8Array(await subtle.digest('SHA-256', bytes))
    : (await import('@noble/hashes/sha2.js')).sha256(bytes);
  return hexOfBytes(digest);
}
