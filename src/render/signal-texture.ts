import type { Signal } from '../scene/signals';
import { createRenderTexture, type RenderTexture } from './render-textures';

type SignalTexture = RenderTexture & Partial<Pick<Signal, 'texels'>>;

/** Puts a signal into the texture that had it last, or into a new one. As on Shadertoy, it has only a red channel. */
export function signalTexture(
  gl: WebGL2RenderingContext,
  signal: Signal,
  old?: SignalTexture,
): SignalTexture {
  const { width, height, texels } = signal;
  const made: SignalTexture = old ?? createRenderTexture(gl, signal, gl.R8);
  if (made.texels === texels) return made;
  gl.bindTexture(gl.TEXTURE_2D, made.texture);
  gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, width, height, gl.RED, gl.UNSIGNED_BYTE, new Uint8Array(texels));
  made.version++;
  made.texels = texels;
  return made;
}
