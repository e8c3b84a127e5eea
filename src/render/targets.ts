import type { Size } from '../project/types';

type MakeTarget = (
  size: Size,
  options?: { hasDepth: boolean; samples: number; format?: GLenum },
) => WebGLFramebuffer;

/** The number of samples that browsers give an antialiased canvas. WebGL2 always supports this many. */
export const SAMPLES = 4;

const MAX_UNCHECKED_PIXELS = 2048 ** 2;

/** Lets `work` make off-screen framebuffers, and deletes them afterwards. Each is bound when it is made. */
export function withTargets<T>(gl: WebGL2RenderingContext, work: (make: MakeTarget) => T): T {
  const framebuffers: WebGLFramebuffer[] = [];
  const renderbuffers: WebGLRenderbuffer[] = [];
  try {
    return work(
      (
        { width, height },
        { hasDepth, samples, format: color = gl.RGBA8 } = { hasDepth: false, samples: 1 },
      ) => {
        const framebuffer = gl.createFramebuffer();
        framebuffers.push(framebuffer);
        gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
        const attach = (point: GLenum, format: GLenum): void => {
          const renderbuffer = gl.createRenderbuffer();
          renderbuffers.push(renderbuffer);
          gl.bindRenderbuffer(gl.RENDERBUFFER, renderbuffer);
          if (samples > 1) gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples, format, width, height);
          else gl.renderbufferStorage(gl.RENDERBUFFER, format, width, height);
          gl.framebufferRenderbuffer(gl.FRAMEBUFFER, point, gl.RENDERBUFFER, renderbuffer);
        };
        attach(gl.COLOR_ATTACHMENT0, color);
        if (hasDepth) attach(gl.DEPTH_STENCIL_ATTACHMENT, gl.DEPTH24_STENCIL8);
        // Checking the status blocks until the GPU is idle, and only a large target can fail.
        if (
          width * height > MAX_UNCHECKED_PIXELS &&
          gl.checkFramebufferStatus(gl.FRAMEBUFFER) !== gl.FRAMEBUFFER_COMPLETE &&
          !gl.isContextLost()
        )
          throw new Error(`The graphics card could not make a picture of ${width} × ${height} pixels.`);
        return framebuffer;
      },
    );
  } finally {
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    for (const renderbuffer of renderbuffers) gl.deleteRenderbuffer(renderbuffer);
    for (const framebuffer of framebuffers) gl.deleteFramebuffer(framebuffer);
  }
}

/** Returns the pixels of the bound framebuffer, bottom row first. */
export function readPixels(gl: WebGL2RenderingContext, { width, height }: Size): Uint8Array {
  const pixels = new Uint8Array(4 * width * height);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return pixels;
}
