const POLL_INTERVAL_MS = 4;

/**
 * Resolves when the GPU has finished all earlier commands, or the context is lost. Until then, each poll calls
 * `onWait`.
 */
export function gpuFinished(gl: WebGL2RenderingContext, onWait?: () => void): Promise<void> {
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  gl.flush();
  return new Promise((resolve) => {
    const poll = (): void => {
      if (fence && gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED) {
        onWait?.();
        setTimeout(poll, POLL_INTERVAL_MS);
        return;
      }
      gl.deleteSync(fence);
      resolve();
    };
    setTimeout(poll);
  });
}
