import { copyText } from '../../files/clipboard';
import type { CodeTarget } from '../../project/types';
import type { Instance } from '../../scene/instances';
import type { ActionContext } from './context';
import { LABELS } from './labels';

/** Copies one node with its children, or else the whole scene. */
export async function copyAsCode(
  { store, preview }: ActionContext,
  target: CodeTarget,
  instance?: Instance,
): Promise<void> {
  const { writeCode } = await import('../../codegen/write');
  const what = instance ? `“${instance.address}”` : 'The scene';
  const isCopied = await copyText(writeCode(preview.evaluator(), target, instance));
  if (isCopied) store.confirmDone(`${what} is on the clipboard, as code for ${LABELS.code[target]}.`);
  else store.notify('The browser did not allow copying. Show the scene as code, and copy it from there.');
}
