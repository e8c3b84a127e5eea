import { copyText } from '../../files/clipboard';
import type { CodeTarget } from '../../project/types';
import type { Instance } from '../../scene/instances';
import { liveEvaluator } from '../drawing/evaluation';
import { confirmDone, notify } from '../state/store';
import { LABELS } from './labels';

/** Copies one node with its children, or else the whole scene. */
export async function copyAsCode(target: CodeTarget, instance?: Instance): Promise<void> {
  const { writeCode } = await import('../../codegen/write');
  const what = instance ? `“${instance.address}”` : 'The scene';
  const isCopied = await copyText(writeCode(liveEvaluator(), target, instance));
  if (isCopied) confirmDone(`${what} is on the clipboard, as code for ${LABELS.code[target]}.`);
  else notify('The browser did not allow copying. Show the scene as code, and copy it from there.');
}
