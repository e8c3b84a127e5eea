import { copyText } from '../io/clipboard';
import type { CodeTarget } from '../project/types';
import type { Instance } from '../scene/instances';
import { liveEvaluator } from './evaluation';
import { LABELS } from './labels';
import { notify } from './store';

/** The code writers are fetched when first needed. */
export const loadCodeWriter = (): Promise<typeof import('../io/code/write')> => import('../io/code/write');

/** Copies one node with its children, or else the whole scene. */
export async function copyAsCode(target: CodeTarget, instance?: Instance): Promise<void> {
  const { writeCode } = await loadCodeWriter();
  const what = instance ? `“${instance.address}”` : 'The scene';
  const isCopied = await copyText(writeCode(liveEvaluator(), target, instance));
  notify(
    isCopied
      ? `${what} is on the clipboard, as code for ${LABELS.code[target]}.`
      : 'The browser did not allow copying. Show the scene as code, and copy it from there.',
  );
}
