import { CANCELLED, type Work } from '../base/work';
import { failure, type Outcome } from '../project/outcome';
import type { ModelMessage, ModelRequest, PackedModel } from './worker';

/**
 * The approximate share of a model's loading time that is spent on parsing. The rest goes into building its triangles.
 */
const PARSING_SHARE = 0.6;

/** Reads a model in a worker. A failure's message is a whole sentence. */
export function loadModel(
  name: string,
  request: ModelRequest,
  { signal, ...work }: Work,
): Promise<Outcome<PackedModel>> {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  const label = `Reading “${name}”`;
  const listening = new AbortController();
  return new Promise<Outcome<PackedModel>>((resolve) => {
    if (signal.aborted) return resolve(failure(CANCELLED));
    signal.addEventListener('abort', () => resolve(failure(CANCELLED)), listening);
    worker.onerror = () =>
      resolve(
        failure(
          `“${name}” could not be read, because the model reader did not load. Check the connection, and try again.`,
        ),
      );
    worker.onmessage = ({ data }: MessageEvent<ModelMessage>) => {
      if ('progress' in data) work.report(label, PARSING_SHARE * data.progress);
      else resolve(data.outcome.ok ? data.outcome : failure(`“${name}” is ${data.outcome.message}.`));
    };
    work.report(label, 0);
    worker.postMessage(request);
  }).finally(() => {
    listening.abort();
    worker.terminate();
  });
}
