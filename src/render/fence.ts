/** Milliseconds. */
const POLL = 4;

/** Settles once the GPU has done all that it was given, or the context is lost. `onWait` is called while it has not. */
export function gpuFinished(gl: WebGL2RenderingContext, onWait?: () => void): Promise<void> {
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  gl.flush();
  return new Promise((resolve) => {
    const poll = (): void => {
      if (fence && gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED) {
        onWait?.();
        setTimeout(poll, POLL);
        return;
      }
      gl.deleteSync(fence);
      resolve();
    };
    setTimeout(poll);
  });
}
