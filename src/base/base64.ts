import type { Bytes } from './bytes';

/** Newer browsers have these methods built in, and they are many times faster. */
interface NativeBase64 {
  toBase64?(): string;
  fromBase64?(text: string): Bytes;
}

export function toBase64(bytes: Uint8Array): string {
  const native = (bytes as NativeBase64).toBase64?.();
  if (native !== undefined) return native;
  let binary = '';
  for (let i = 0; i < bytes.length; i += 8192) binary += String.fromCharCode(...bytes.subarray(i, i + 8192));
  return btoa(binary);
}

/** Throws on text that is not base64. */
export function fromBase64(text: string): Bytes {
  const native = (Uint8Array as NativeBase64).fromBase64?.(text);
  if (native) return native;
  const binary = atob(text);
  return new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
}
